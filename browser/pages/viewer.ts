// The full-screen viewer. album.ts loads it when it is first wanted.
import PhotoSwipe, { type SlideData } from 'photoswipe';
import 'photoswipe/style.css';
import type { Viewer, ViewerRequest } from '../viewer/contract.ts';
import { addControls } from '../viewer/controls.ts';
import { playFilms } from '../viewer/films.ts';
import { holdPage, keepFocusInside } from '../viewer/focus.ts';
import { zoomIntoFullSize } from '../viewer/full-size.ts';
import { Sequence } from '../viewer/sequence.ts';
import { tileOf } from '../viewer/slides.ts';
import '../viewer/icons.css';
import '../viewer/viewer.css';

/** For a user's own partials/viewer.html that was written before these controls were. */
const ENGLISH = {
  moreDetails: 'More details',
  fileName: 'File',
  camera: 'Camera',
  share: 'Share',
  linkCopied: 'Link copied',
  slideshow: 'Slideshow',
  fullScreen: 'Full screen',
  select: 'Select',
  tryAgain: 'Try again',
};

// These agree with viewer.css.
const BAR = 56;
const NARROW = 600;
const SHORT = 560;

const icon = (name: string) => `<span class="icon-${name}"></span>`;

/** On a small screen a picture takes all the room. A film's controls stay clear of the viewer's. */
function paddingOf(screen: { x: number; y: number }, { type, element }: SlideData) {
  const [isNarrow, isShort] = [screen.x <= NARROW, screen.y <= SHORT];
  const { title, caption } = element?.dataset ?? {};
  const padding = { top: 0, bottom: 0, left: 0, right: 0 };
  const isRoomy = screen.x > 760 && !isShort;
  if (isRoomy || (type === 'film' && !isShort)) {
    padding.top = BAR;
    padding.bottom = BAR + (title ? 22 : 0) + (caption ? 40 : 0);
  }
  if (isNarrow && type === 'film') padding.bottom += BAR;
  if (isRoomy) padding.left = padding.right = 72;

  const info = document.querySelector<HTMLElement>('.viewer-info:not([hidden])');
  if (!info) return padding;
  if (isNarrow) return { ...padding, top: BAR, bottom: screen.y - info.offsetTop };
  return { ...padding, right: padding.right + info.offsetWidth };
}

window.asbViewer = (asked: ViewerRequest): Viewer => {
  const request: ViewerRequest = { ...asked, words: { ...ENGLISH, ...asked.words } };
  const { words, onShow, onClose } = request;
  const viewer = new PhotoSwipe({
    loop: false,
    counter: false,
    arrowPrev: false,
    arrowNext: false,
    bgOpacity: 1,
    returnFocus: false,
    clickToCloseNonZoomable: false,
    showAnimationDuration: 240,
    hideAnimationDuration: 240,
    paddingFn: paddingOf,
    closeTitle: words.close,
    zoomTitle: words.zoom,
    errorMsg: words.notShown,
    closeSVG: icon('close'),
    zoomSVG: icon('zoom'),
  });
  const releasePage = holdPage();
  const sequence = new Sequence(viewer, request);
  let shown = request.tile;
  let isClosing = false;

  viewer.addFilter('thumbEl', (thumb, { element }) => element ?? (thumb as HTMLElement));
  viewer.addFilter('placeholderSrc', (_, { data }) => data.msrc || false);
  viewer.on('firstUpdate', () => addControls(viewer, sequence, request));
  playFilms(viewer);
  zoomIntoFullSize(viewer);
  keepFocusInside(viewer);

  viewer.on('change', () => {
    const tile = tileOf(viewer.currSlide);
    if (!tile || isClosing) return;
    shown = tile;
    onShow(tile);
    // So that the picture shrinks back into a tile that is on the screen.
    if (viewer.opener.isOpen) tile.scrollIntoView({ block: 'nearest' });
  });
  viewer.on('afterInit', () => {
    viewer.element?.setAttribute('aria-label', words.viewer ?? '');
    viewer.element?.setAttribute('aria-modal', 'true');
    viewer.element?.focus();
  });
  // PhotoSwipe neither listens nor closes while it opens, which would swallow a quick Back or key.
  const early = (event: KeyboardEvent) => {
    if (event.key === 'Escape') whenOpen(() => viewer.close());
    if (event.key === 'ArrowLeft') whenOpen(() => viewer.prev());
    if (event.key === 'ArrowRight') whenOpen(() => viewer.next());
  };
  document.addEventListener('keydown', early);
  viewer.on('bindEvents', () => document.removeEventListener('keydown', early));
  viewer.on('destroy', () => {
    releasePage();
    shown.scrollIntoView({ block: 'nearest' });
    shown.focus();
    onClose();
  });

  function whenOpen(act: () => void): void {
    if (viewer.opener.isOpen) act();
    else viewer.on('openingAnimationEnd', () => setTimeout(act));
  }

  function close(): void {
    isClosing = true;
    whenOpen(() => viewer.close());
  }

  viewer.init();
  return { close };
};
