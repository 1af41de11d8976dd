/** How much larger than its `sizes` a thumbnail may be drawn before it needs a larger rendition. */
const MAX_STRETCH = 1.8;

function settle(image: HTMLImageElement): void {
  // The placeholder colour would show through a transparent picture.
  image.style.background = 'none';
  if (!image.matches(':is(.tile, .cover) img')) return;
  // A cropped picture, such as a panorama on a card, is drawn larger than the page could foresee.
  const { clientWidth, clientHeight, naturalWidth, naturalHeight } = image;
  const drawn = Math.round(Math.max(clientWidth, (clientHeight * naturalWidth) / naturalHeight));
  const isStretched = drawn > MAX_STRETCH * naturalWidth;
  if (isStretched && !/^\d+px$/.test(image.sizes)) image.sizes = `${drawn}px`;
}

export function settlePictures(): void {
  for (const image of document.images) {
    if (image.complete && image.naturalWidth > 0) settle(image);
  }
  const onLoad = ({ target }: Event) => target instanceof HTMLImageElement && settle(target);
  document.addEventListener('load', onLoad, true);
}
