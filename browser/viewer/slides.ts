import type { SlideData } from 'photoswipe';
import { element } from '../dom.ts';
import { renditionsOf, type Tile } from '../grid/tile.ts';

/** A film is worth enlarging to the screen, and a picture is not. */
const FILM_SCALE = 8;

export const tileOf = (slide?: { data: SlideData }) => slide?.data.element as Tile | undefined;

export function slideOf(tile: Tile, absolute: (url: string) => string): SlideData {
  const image = tile.querySelector('img');
  const { film, big, bigWidth } = tile.dataset;
  const [width, height] = ['width', 'height'].map((name) => Number(image?.getAttribute(name)));
  const renditions = renditionsOf(tile).map(([url = '', wide = '']) => [absolute(url), wide]);
  const scale = film ? FILM_SCALE : Math.max(Number(bigWidth) / Number(width) || 1, 1);
  return {
    type: film ? 'film' : 'image',
    element: tile,
    src: renditions.at(-1)?.[0],
    srcset: renditions.map((rendition) => rendition.join(' ')).join(', '),
    msrc: image?.currentSrc,
    width: Number(width) * scale,
    height: Number(height) * scale,
    alt: image?.alt,
    film: film && absolute(film),
    fullSize: big && !film && scale > 1 ? { url: absolute(big), beyond: width } : undefined,
  };
}

/** A slide that holds one link or button in place of a picture. */
export function messageSlide(...children: HTMLElement[]): SlideData {
  return { html: element('div', { className: 'viewer-message' }, ...children).outerHTML };
}

/** A line for each text that is not empty, by its class. */
export function paragraphs(lines: Record<string, string | undefined>): HTMLElement[] {
  return Object.entries(lines).flatMap(([className, text]) =>
    text ? [element('p', { className, dir: 'auto' }, text)] : [],
  );
}

export function captionOf(tile: Tile | undefined): HTMLElement[] {
  const { title, caption, date, album } = tile?.dataset ?? {};
  return paragraphs({
    'viewer-title': title,
    'viewer-text': caption === title ? '' : caption,
    'viewer-date': [album, date].filter(Boolean).join(' · '),
  });
}
