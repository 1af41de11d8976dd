// Any page with a grid: fits its rows, loads more on scrolling, and opens the viewer and the
// selection, whose scripts load when they are first wanted.
import { absolute, hasModifier, isFromFiles, loadBundle, settings } from '../dom.ts';
import { AlbumPages } from '../grid/album-pages.ts';
import { FittedGrid } from '../grid/fit.ts';
import { RESULTS_SHOWN } from '../grid/listing.ts';
import { keepPosition, restorePosition } from '../grid/position.ts';
import { pageOf, type Tile, tileAt } from '../grid/tile.ts';
import { settlePictures } from '../pictures.ts';
import { type SelectionTools, selectionKey } from '../selection/contract.ts';
import { recall } from '../storage.ts';
import { listAddress, pageInView, ViewerAddress } from '../viewer/address.ts';

const words = settings();
const template = document.querySelector<HTMLTemplateElement>('template#selection');
let grid: FittedGrid | undefined;
let selection: Promise<SelectionTools | undefined> | undefined;

const albumPages = new AlbumPages(fitGrid);
const listing = () => window.asbResults ?? albumPages;

/** An album whose first page holds only sub-albums gets its grid later. */
function fitGrid(): void {
  const found = document.querySelector<HTMLElement>('.grid');
  if (grid) grid.fit();
  else if (found) grid = new FittedGrid(found, () => listing().hasNext);
}

async function loadSelection(): Promise<SelectionTools | undefined> {
  if (!template) return undefined;
  selection ??= loadBundle(template.dataset).then(
    () => window.asbSelection?.({ template, key: selectionKey(template), base: absolute('') }),
    // The next press tries again.
    () => (selection = undefined),
  );
  return selection;
}

const toggleSelected = async (tile: Tile) => (await loadSelection())?.toggle(tile);
const viewer = new ViewerAddress(() => ({
  listing: listing(),
  words,
  toggleSelected: template ? toggleSelected : undefined,
}));

document.addEventListener('click', (event) => {
  const button = (event.target as Element).closest<HTMLElement>('[data-action]');
  if (button) loadSelection().then((tools) => tools?.act(button));
  const tile = tileAt(event.target);
  if (!tile || hasModifier(event) || event.defaultPrevented) return;
  event.preventDefault();
  viewer.open(pageOf(tile));
});
for (const type of ['pointerover', 'focusin']) {
  document.addEventListener(type, ({ target }) => tileAt(target) && viewer.load());
}
addEventListener('pagehide', () => pageInView() || keepPosition(listAddress(), listing()));

// A browser looks for the icon again whenever the address changes.
for (const icon of document.querySelectorAll<HTMLLinkElement>('link[rel~=icon]')) {
  icon.setAttribute('href', icon.href);
}
if (isFromFiles()) {
  document.querySelector<HTMLElement>('[data-action=download-album]')?.remove();
}

fitGrid();
document.documentElement.classList.add('arranged');
settlePictures();
if (template && recall(selectionKey(template), 'localStorage')) loadSelection();

history.scrollRestoration = 'manual';
const restore = () => restorePosition(listAddress(), listing());
if (document.querySelector('#results')) {
  document.addEventListener(RESULTS_SHOWN, restore, { once: true });
} else {
  restore();
}
viewer.follow();
