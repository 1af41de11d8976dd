import { folderOf } from '../../lambda/store/store.ts';

/** No cause needs more: a rescan of the largest library sends about two for each file and album. */
const MESSAGES_PER_CAUSE = 60;

/** Causes cannot be saved up beyond this, or a long run would hide a loop. */
const MOST_MESSAGES = 500;

/** What must hold at every moment of a run, and not only at its end. */
export class Invariants {
  broken;
  #time = 0;
  #settingsChangedAt = 0;
  /** When each album's publisher committed a record that says it is skipped. */
  #skippedAt = new Map();
  #messagesLeft = MESSAGES_PER_CAUSE;

  /** An event, a message that is delivered again, or damage. Each may set off new messages. */
  cause(count = 1) {
    this.#messagesLeft = Math.min(MOST_MESSAGES, this.#messagesLeft + count * MESSAGES_PER_CAUSE);
  }

  sent() {
    if (--this.#messagesLeft < 0) this.broken ??= 'more messages were sent than anything caused';
  }

  /** Some album may no longer be skipped, or its record no longer says so. */
  forgetSkips() {
    this.#settingsChangedAt = ++this.#time;
    this.#skippedAt.clear();
  }

  /** Gives the observer of a new worker's writes. One that began earlier could not have known. */
  newWorker() {
    const began = ++this.#time;
    return (store, key, content) => {
      if (store === 'state' && key.startsWith('albums/') && began > this.#settingsChangedAt) {
        const { album, summary, skipped, pending, stalled } = JSON.parse(content).data;
        // Nothing is left of the album. A later one of that name is new, and nothing is known of it.
        if (!summary) this.#skippedAt.delete(album);
        if (skipped && !pending && !stalled && !this.#skippedAt.has(album))
          this.#skippedAt.set(album, ++this.#time);
      }
      if (store !== 'target') return;
      const album = folderOf(key).replace(/_asb\/$/, '');
      if (this.#skippedAt.get(album) < began)
        this.broken ??= `${key} was written after its album was known to be skipped`;
    };
  }
}
