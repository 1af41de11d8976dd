import '../upload/upload.css';
import { required, settings } from '../dom.ts';
import { whenChosen } from '../upload/choosing.ts';
import { type Chosen, isUnsent } from '../upload/chosen.ts';
import { showAlbum, showRoom } from '../upload/heading.ts';
import { OnShow } from '../upload/on-show.ts';
import { Sender } from '../upload/sender.ts';
import { canBeRetried, Status } from '../upload/status.ts';
import { stayAwake } from '../upload/stay-awake.ts';
import { Tile } from '../upload/tile.ts';

const given = settings();
const words = (name: string) => given[name] ?? '';
const pageNames = { album: words('albumPage'), fileSuffix: words('pageSuffix') };

let files: Chosen[] = [];
const tiles = new Map<Chosen, Tile>();
const status = new Status(words);
const albumLink = required<HTMLAnchorElement>('.upload-see');
const updateWakeLock = stayAwake(() => files.some(isUnsent));
const onShow = new OnShow(pageNames, changed);
const sender = new Sender((chosen) => {
  changed(chosen);
  if (chosen.state === 'sent') onShow.watch(chosen);
  if (chosen.state !== 'waiting' && !files.some(isUnsent)) void showRoom(words);
});

const DRAW_EVERY_MS = 100;
let isDrawDue = false;

/** A tile is drawn at once. The whole is drawn a little later, since a folder makes many changes. */
function changed(chosen?: Chosen): void {
  if (chosen) {
    const word = chosen.isRepeat && !isUnsent(chosen) ? 'present' : chosen.state;
    tiles.get(chosen)?.show(chosen, chosen.state === 'failed' ? '' : words(word));
  }
  if (!isDrawDue) setTimeout(draw, DRAW_EVERY_MS);
  isDrawDue = true;
}

function draw(): void {
  isDrawDue = false;
  const { isAlbumBehind, isLate } = onShow;
  status.show({ files, isCutOff: sender.isCutOff || !navigator.onLine, isAlbumBehind, isLate });
  updateWakeLock();

  // The shortest address is the outermost album that the guest added to.
  const albums = files.flatMap(({ state, stored }) =>
    state === 'shown' && stored ? stored.album : [],
  );
  const [outermost] = albums.sort((a, b) => a.length - b.length);
  if (outermost !== undefined && !isAlbumBehind) offerAlbum(outermost);
}

function offerAlbum(album: string): void {
  albumLink.href = `/${album}${pageNames.album}`;
  albumLink.hidden = false;
}

function retry(): void {
  for (const chosen of files.filter(canBeRetried)) sender.add(chosen);
}

whenChosen((added) => {
  // A file that is chosen again is no longer listed with its earlier failure.
  const nameOf = ({ file }: Chosen) => `${file.size} ${file.name}`;
  const again = new Set(added.map(nameOf));
  files = files.filter((chosen) => chosen.state !== 'failed' || !again.has(nameOf(chosen)));
  const newTiles = document.createDocumentFragment();
  for (const chosen of added) {
    files.push(chosen);
    if (chosen.state === 'failed') continue;
    const tile = new Tile(chosen);
    tiles.set(chosen, tile);
    newTiles.append(tile.element);
    sender.add(chosen);
  }
  required('.upload-files').prepend(newTiles);
  document.body.classList.add('has-files');
  changed();
});
required('.upload-retry').addEventListener('click', retry);
addEventListener('online', retry);
for (const event of ['online', 'offline']) addEventListener(event, () => changed());

void showRoom(words).then(async (details) => {
  const hasPage = details && (await showAlbum(details, `/${details.album}${pageNames.album}`));
  if (hasPage && albumLink.hidden) offerAlbum(details.album);
});
