import { element } from '../dom.ts';

/** The dialog of partials/selection.html, for one download. Closing it cancels the download. */
export class Dialog {
  readonly words: DOMStringMap;
  readonly #dialog: HTMLDialogElement;
  readonly #cancelled = new AbortController();
  readonly #status: HTMLElement;
  readonly #progress: HTMLProgressElement;
  readonly #stop: HTMLElement;
  readonly #go: HTMLElement;

  constructor(dialog: HTMLDialogElement, words: DOMStringMap) {
    const part = (selector: string) =>
      dialog.querySelector<HTMLElement>(selector) ?? element('div');
    this.words = words;
    this.#dialog = dialog;
    this.#status = part('[role=status]');
    this.#progress = part('progress') as HTMLProgressElement;
    this.#stop = part('.transfer-stop');
    this.#go = part('.transfer-go');
    this.#stop.textContent = words.cancel ?? '';
    this.#stop.onclick = () => this.close();
    dialog.oncancel = () => this.close();
    this.#go.hidden = true;
    this.#progress.removeAttribute('value');
    this.say(words.preparing);
    dialog.showModal();
  }

  get signal(): AbortSignal {
    return this.#cancelled.signal;
  }

  say(text = ''): void {
    this.#status.textContent = text;
  }

  /** From 0 to 1. */
  showProgress(share: number): void {
    this.#progress.value = share;
  }

  /** Waits for a press of the button. Throws where the visitor cancels. */
  async ask(text = '', label = ''): Promise<void> {
    this.signal.throwIfAborted();
    this.say(text);
    this.#go.textContent = label;
    this.#go.hidden = false;
    this.#go.focus();
    await new Promise((resolve, reject) => {
      this.#go.onclick = resolve;
      this.signal.addEventListener('abort', () => reject(this.signal.reason));
    });
    this.#stop.focus();
    this.#go.hidden = true;
  }

  /** Does some work, and again for as long as it fails and the visitor asks for that. */
  async persist<T>(work: () => Promise<T>): Promise<T> {
    const status = this.#status.textContent ?? '';
    for (;;) {
      try {
        return await work();
      } catch {
        await this.ask(this.words.failed, this.words.tryAgain);
        this.say(status);
      }
    }
  }

  finish(text: string): void {
    this.say(text);
    this.showProgress(1);
    this.#stop.textContent = this.words.close ?? '';
  }

  close(): void {
    this.#cancelled.abort();
    this.#dialog.close();
  }
}
