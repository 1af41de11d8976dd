// Selecting pictures, and taking them home. album.ts loads it when it is first wanted.
import { plural } from '../../lambda/pages/wording.ts';
import { copyText } from '../clipboard.ts';
import { isFromFiles, required } from '../dom.ts';
import { type Download, tileAt } from '../grid/tile.ts';
import { filesOfAlbum } from '../selection/album-files.ts';
import type { SelectionRequest, SelectionTools } from '../selection/contract.ts';
import { Dialog } from '../selection/dialog.ts';
import { Selection } from '../selection/selection.ts';
import { saveAs, Transfer } from '../selection/transfer.ts';
import '../selection/selection.css';

const buttonsFor = (action: string) => [
  ...document.querySelectorAll<HTMLButtonElement>(`[data-action="${action}"]`),
];

function canShareFiles(): boolean {
  const sample = new File([''], 'a.jpg', { type: 'image/jpeg' });
  return navigator.canShare?.({ files: [sample] }) ?? false;
}

window.asbSelection = ({ template, key, base }: SelectionRequest): SelectionTools => {
  const words = template.dataset;
  template.after(template.content.cloneNode(true));
  const bar = required('.selection');
  const count = required('.selection-count');
  const frame = required<HTMLDialogElement>('dialog.transfer');
  const selection = new Selection(key, base, showBar);

  /** A selection may be days old, and the album's files may have new addresses by now. */
  async function selectedFiles(dialog: Dialog): Promise<Download[]> {
    const { href } = new URL(words.list ?? '', base);
    const options = { signal: dialog.signal, withSubalbums: false };
    const current = await dialog.persist(() => filesOfAlbum(href, options));
    return selection.files.map(({ page, download }) => current.get(page) ?? download);
  }

  function showBar(): void {
    const { size, isChoosing } = selection;
    const hadFocus = bar.contains(document.activeElement);
    bar.hidden = size === 0 && !isChoosing;
    count.textContent = plural(size, words.selected ?? '', document.documentElement.lang);
    for (const button of bar.querySelectorAll<HTMLButtonElement>('.selection-uses button')) {
      button.disabled = size === 0;
    }
    for (const button of buttonsFor('done')) button.hidden = !isChoosing;
    for (const button of buttonsFor('select')) {
      button.setAttribute('aria-pressed', String(isChoosing));
      if (hadFocus && !isChoosing) button.focus({ preventScroll: true });
    }
  }

  async function inDialog(work: (transfer: Transfer, dialog: Dialog) => Promise<void>) {
    if (frame.open) return;
    const dialog = new Dialog(frame, words);
    try {
      await work(new Transfer(dialog), dialog);
    } catch (error) {
      if (dialog.signal.aborted) return;
      dialog.say(words.failed);
      throw error;
    }
  }

  const actions: Record<string, (button: HTMLElement) => unknown> = {
    select() {
      selection.isChoosing = !selection.isChoosing;
    },
    done() {
      selection.isChoosing = false;
    },
    clear: () => selection.clear(),
    async 'copy-names'() {
      const names = selection.files.map(({ name }) => name).join('\n');
      if (await copyText(names, words.copyNames ?? '', bar)) {
        count.textContent = words.namesCopied ?? '';
      }
    },
    'download-album': ({ dataset }) =>
      inDialog(async (transfer, dialog) => {
        const { href } = new URL(dataset.album ?? '', base);
        const options = { signal: dialog.signal, withSubalbums: true };
        const files = await dialog.persist(() => filesOfAlbum(href, options));
        await transfer.asZips([...files.values()], words.title ?? '');
      }),
    'download-selection': () =>
      inDialog(async (transfer, dialog) => {
        const files = await selectedFiles(dialog);
        if (!files[0] || files.length > 1) return transfer.asZips(files, words.title ?? '');
        saveAs(files[0]);
        dialog.close();
      }),
    'save-to-photos': () =>
      inDialog(async (transfer, dialog) => transfer.toPhotos(await selectedFiles(dialog))),
  };

  // These come before the click that would open the viewer.
  function choose(event: MouseEvent | KeyboardEvent): void {
    const tile = tileAt(event.target);
    if (!tile || !selection.isChoosing) return;
    event.preventDefault();
    selection.toggle(tile, event.shiftKey);
  }
  document.addEventListener('click', choose, true);
  document.addEventListener('keydown', (event) => {
    if (event.key === ' ') choose(event);
    const isCovered = frame.open || bar.closest('[inert]');
    if (event.key === 'Escape' && selection.isChoosing && !isCovered) selection.isChoosing = false;
  });

  const hasTiles = ({ addedNodes }: MutationRecord) =>
    [...addedNodes].some((node) => node instanceof Element && node.matches('.tile, .grid'));
  new MutationObserver((changes) => changes.some(hasTiles) && selection.mark()).observe(
    document.body,
    { childList: true, subtree: true },
  );

  for (const button of buttonsFor('save-to-photos')) {
    button.hidden = isFromFiles() || !canShareFiles();
  }
  for (const button of buttonsFor('download-selection')) button.hidden = isFromFiles();
  selection.mark();
  return {
    toggle: (tile) => selection.toggle(tile),
    act: (button) => actions[button.dataset.action ?? '']?.(button),
  };
};
