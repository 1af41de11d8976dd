import type PhotoSwipe from 'photoswipe';
import { element } from '../dom.ts';

/** Swaps in the full-size file once a visitor zooms past what the largest rendition holds. */
export function zoomIntoFullSize(viewer: PhotoSwipe): void {
  const asked = new WeakSet<HTMLElement>();
  viewer.on('imageSizeChange', async ({ slide, width }) => {
    const { fullSize } = slide.data;
    const image = slide.content.element;
    if (!fullSize || !(image instanceof HTMLImageElement) || asked.has(image)) return;
    // PhotoSwipe resizes the picture before it notes the new zoom.
    const isZoomed = width > slide.width * slide.zoomLevels.initial + 1;
    if (!isZoomed || width * devicePixelRatio <= fullSize.beyond) return;
    asked.add(image);
    try {
      // The rendition stays in view until then, and for good where this browser cannot show the file.
      await element('img', { src: fullSize.url }).decode();
    } catch {
      return;
    }
    image.srcset = `${fullSize.url} ${Math.round(slide.width)}w`;
  });
}
