import type PhotoSwipe from 'photoswipe';
import { copyText } from '../clipboard.ts';
import { element } from '../dom.ts';
import { downloadOf, pageOf } from '../grid/tile.ts';
import { stopMotion, toggleMotion } from '../motion.ts';
import { addNote, asControl, buttonOf, setPressed, setShown } from './buttons.ts';
import type { ViewerRequest } from './contract.ts';
import { addInfo } from './info.ts';
import type { Sequence } from './sequence.ts';
import { captionOf, tileOf } from './slides.ts';
import { slideshowButton } from './slideshow.ts';

/** The counter, the caption, and the buttons beside PhotoSwipe's zoom and close. */
export function addControls(viewer: PhotoSwipe, sequence: Sequence, request: ViewerRequest): void {
  const counter = element('div', { className: 'pswp__counter' });
  const caption = element('div', { className: 'viewer-caption pswp__hide-on-close' });
  caption.setAttribute('aria-live', 'polite');
  const actions = element(
    'div',
    { className: 'viewer-actions' },
    shareButton(viewer, request),
    selectButton(viewer, request),
    downloadLink(viewer, request),
    addInfo(viewer, request),
    slideshowButton(viewer, request.words.slideshow),
  );
  const bar = viewer.topBar;
  bar?.prepend(counter);
  bar
    ?.querySelector('.pswp__button--zoom')
    ?.before(liveButton(viewer, request), actions, fullScreenButton(viewer, request));
  viewer.scrollWrap?.append(...arrows(viewer, request));
  viewer.element?.append(caption);

  let shown: HTMLElement | undefined;
  viewer.on('change', () => {
    const tile = tileOf(viewer.currSlide);
    counter.textContent = sequence.position;
    if (tile !== shown) caption.replaceChildren(...captionOf(tile));
    shown = tile;
    viewer.element?.classList.toggle('viewer-on-film', Boolean(tile?.dataset.film));
  });
}

/** PhotoSwipe's own arrows are disabled at the ends, and a disabled button drops the focus. */
function arrows(viewer: PhotoSwipe, { words }: ViewerRequest): HTMLElement[] {
  const previous = buttonOf('previous', words.previous, () => viewer.prev());
  const next = buttonOf('next', words.next, () => viewer.next());
  previous.className += ' pswp__button--arrow pswp__button--arrow--prev pswp__hide-on-close';
  next.className += ' pswp__button--arrow pswp__button--arrow--next pswp__hide-on-close';
  viewer.on('change', () => {
    previous.setAttribute('aria-disabled', String(viewer.currIndex === 0));
    next.setAttribute('aria-disabled', String(viewer.currIndex >= viewer.getNumItems() - 1));
  });
  return [previous, next];
}

function shareButton(viewer: PhotoSwipe, { words, absolute }: ViewerRequest): HTMLElement {
  const say = addNote(viewer);
  return buttonOf('share', words.share, async () => {
    const tile = tileOf(viewer.currSlide);
    if (!tile || !viewer.element) return;
    const url = absolute(pageOf(tile));
    try {
      await navigator.share({ url, title: tile.dataset.title });
    } catch (error) {
      // The visitor closed the sheet. Any other error means that this browser cannot share.
      if ((error as Error).name === 'AbortError') return;
      if (await copyText(url, words.share ?? '', viewer.element)) say(words.linkCopied);
    }
  });
}

function selectButton(viewer: PhotoSwipe, { words, toggleSelected }: ViewerRequest): HTMLElement {
  const update = () => setPressed(button, Boolean(tileOf(viewer.currSlide)?.matches('.selected')));
  const button = buttonOf('select', words.select, () => {
    const tile = tileOf(viewer.currSlide);
    if (tile) toggleSelected?.(tile).then(update);
  });
  button.hidden = !toggleSelected;
  viewer.on('change', update);
  return button;
}

/** A site that has turned downloads off gives the viewer no word for them. */
function downloadLink(viewer: PhotoSwipe, { words, absolute }: ViewerRequest): HTMLElement {
  const link = asControl(element('a'), 'download', words.download);
  viewer.on('change', () => {
    const tile = words.download ? tileOf(viewer.currSlide) : undefined;
    setShown(viewer, link, tile !== undefined);
    if (!tile) return;
    const { url, name } = downloadOf(tile, absolute(''));
    Object.assign(link, { href: url, download: name });
  });
  return link;
}

function liveButton(viewer: PhotoSwipe, { words, absolute }: ViewerRequest): HTMLElement {
  const motion = () => tileOf(viewer.currSlide)?.dataset.live;
  const button = buttonOf('live', words.playLive, () => {
    const [still, url] = [viewer.currSlide?.content.element, motion()];
    if (still && url) toggleMotion(still, absolute(url));
  });
  viewer.on('change', () => setShown(viewer, button, Boolean(motion())));
  viewer.on('contentDeactivate', stopMotion);
  viewer.on('imageSizeChange', ({ slide }) => slide === viewer.currSlide && stopMotion());
  return button;
}

function fullScreenButton(viewer: PhotoSwipe, { words }: ViewerRequest): HTMLElement {
  const button = buttonOf('full-screen', words.fullScreen, () => {
    if (document.fullscreenElement) document.exitFullscreen();
    else viewer.element?.requestFullscreen().catch(() => {});
  });
  const update = () => setPressed(button, Boolean(document.fullscreenElement));
  // An iPhone has it only for films.
  button.hidden = !document.fullscreenEnabled;
  viewer.element?.addEventListener('fullscreenchange', update);
  viewer.on('close', () => document.fullscreenElement && document.exitFullscreen());
  update();
  return button;
}
