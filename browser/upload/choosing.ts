import { getDroppedFiles } from '@uppy/core/utils';
import { isIgnored } from '../../lambda/items/sidecars/names.ts';
import { EXTENSIONS } from '../../lambda/media/kinds.ts';
import { required } from '../dom.ts';
import { type Chosen, choose } from './chosen.ts';

/** Uppy adds the path within a dropped folder. */
type Dropped = File & { relativePath?: string | null };

/** Calls `onChosen` with the files that the guest picks, or drops anywhere on the page. */
export function whenChosen(onChosen: (files: Chosen[]) => void): void {
  const input = required<HTMLInputElement>('input[type="file"]');
  const newAlbum = required<HTMLDetailsElement>('.upload-album');
  const albumName = required<HTMLInputElement>('.upload-album input');

  const take = (files: Dropped[]) => {
    const typed = newAlbum.open ? albumName.value.trim() : '';
    const chosen = files.flatMap((file) => {
      const folders = (file.relativePath ?? '').split('/').slice(0, -1).filter(Boolean);
      // Nobody meant to send the hidden files that systems leave in a folder.
      if (folders.length > 0 && [...folders, file.name].some(isIgnored)) return [];
      return [choose(file, typed ? [typed, ...folders] : folders)];
    });
    if (chosen.length > 0) onChosen(chosen);
  };
  const takePicked = () => {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same files again would do nothing.
    input.value = '';
    take(files);
  };
  input.addEventListener('change', takePicked);
  // On a slow connection the guest may have chosen before this script arrived.
  takePicked();

  // A computer may not count RAW files as pictures. A phone's picker is best left as it is.
  if (matchMedia('(pointer: fine)').matches) {
    const extensions = [...EXTENSIONS.picture, ...EXTENSIONS.raw, ...EXTENSIONS.film];
    input.accept += extensions.map((extension) => `,.${extension}`).join('');
  }

  const highlight = (isOver: boolean) => document.body.classList.toggle('dropping', isOver);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener('dragleave', () => highlight(false));
  addEventListener('drop', async (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    highlight(false);
    take(await getDroppedFiles(event.dataTransfer));
  });
}
