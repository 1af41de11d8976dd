import type PhotoSwipe from 'photoswipe';
import { element } from '../dom.ts';
import { nameOf, pageOf, type Tile } from '../grid/tile.ts';
import { buttonOf, setShown } from './buttons.ts';
import type { ViewerRequest } from './contract.ts';
import { captionOf, tileOf } from './slides.ts';

/** Adds the panel with the whole caption, the file's name and the camera, and gives its button. */
export function addInfo(viewer: PhotoSwipe, request: ViewerRequest): HTMLElement {
  const { words } = request;
  const panel = element('section', { className: 'viewer-info', dir: document.dir, tabIndex: 0 });
  panel.setAttribute('aria-label', words.details ?? '');
  const button = buttonOf('details', words.details, () => show(Boolean(panel.hidden)));

  function show(isShown: boolean): void {
    if (!isShown && panel.contains(document.activeElement)) button.focus();
    panel.hidden = !isShown;
    button.setAttribute('aria-expanded', String(isShown));
    viewer.element?.classList.toggle('viewer-with-info', isShown);
    if (viewer.opener.isOpen) viewer.updateSize(true);
  }

  let described: Tile | undefined;
  viewer.on('change', () => {
    const tile = tileOf(viewer.currSlide);
    if (tile === described) return;
    described = tile;
    if (panel.contains(document.activeElement)) panel.focus();
    panel.replaceChildren(...(tile ? contentOf(tile, request) : []));
  });
  viewer.on('keydown', (event) => {
    const { key, target } = event.originalEvent;
    if (panel.hidden) return;
    if (key === 'Escape') show(false);
    if (key === 'Escape' || (target === panel && /Up|Down/.test(key))) event.preventDefault();
  });
  // PhotoSwipe would take the wheel to move the picture.
  panel.addEventListener('wheel', (event) => event.stopPropagation(), { passive: true });
  viewer.on('openingAnimationEnd', () => panel.hidden || viewer.updateSize(true));
  viewer.on('close', () => setShown(viewer, panel, false));
  viewer.element?.append(panel);
  show(false);
  return button;
}

function contentOf(tile: Tile, { words, absolute }: ViewerRequest): HTMLElement[] {
  const facts = [
    [words.fileName, nameOf(tile)],
    [words.camera, tile.dataset.camera],
  ].flatMap(([label = '', value]) =>
    value ? [element('dt', {}, label), element('dd', {}, element('bdi', {}, value))] : [],
  );
  const href = absolute(pageOf(tile));
  return [
    ...captionOf(tile),
    element('dl', {}, ...facts),
    element('a', { className: 'button', href }, words.moreDetails ?? ''),
  ];
}
