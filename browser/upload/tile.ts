import { promisedBy } from '../../lambda/media/kinds.ts';
import { element } from '../dom.ts';
import type { Chosen } from './chosen.ts';

const PREVIEW_PIXELS = 192;

/** Draws a small copy on a canvas, since the site's security policy allows no `blob:` pictures. */
async function previewOf(file: File): Promise<HTMLCanvasElement> {
  const bitmap = await createImageBitmap(file, {
    resizeWidth: PREVIEW_PIXELS,
    resizeQuality: 'medium',
  });
  const scale = PREVIEW_PIXELS / Math.min(bitmap.width, bitmap.height);
  const [width, height] = [bitmap.width * scale, bitmap.height * scale];
  const canvas = element('canvas', { width: PREVIEW_PIXELS, height: PREVIEW_PIXELS });
  canvas
    .getContext('2d')
    ?.drawImage(bitmap, (PREVIEW_PIXELS - width) / 2, (PREVIEW_PIXELS - height) / 2, width, height);
  bitmap.close();
  return canvas;
}

const withoutPreview = new WeakMap<Element, File>();
let previews = Promise.resolve();

/** Only pictures in sight are decoded, and one at a time, to spare a phone's memory. */
const inSight = new IntersectionObserver((entries) => {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    inSight.unobserve(target);
    const file = withoutPreview.get(target);
    if (!file) continue;
    // A picture that this browser cannot decode keeps its name in place of a preview.
    previews = previews.then(() => previewOf(file)).then(target.append.bind(target), () => {});
  }
});

/** One file's square in the grid, with its progress. */
export class Tile {
  readonly element: HTMLLIElement;
  readonly #progress: HTMLProgressElement;
  readonly #status = element('span', { className: 'unseen' });

  constructor({ file }: Chosen) {
    this.#progress = element('progress', { max: file.size || 1, value: 0 });
    this.#progress.setAttribute('aria-label', file.name);
    const name = element('bdi', {}, file.name);
    this.element = element('li', {}, name, this.#status, this.#progress);
    this.element.dataset.kind = promisedBy(file.name);
    if (promisedBy(file.name) === 'picture') {
      withoutPreview.set(this.element, file);
      inSight.observe(this.element);
    }
  }

  show({ file, state, sentBytes }: Chosen, status: string): void {
    this.element.dataset.state = state;
    this.element.hidden = state === 'failed';
    this.element.title = `${file.name}: ${status}`;
    this.#status.textContent = status;
    this.#progress.value = sentBytes;
  }
}
