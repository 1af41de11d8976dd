import { formatNumber, plural } from '../../lambda/pages/wording.ts';
import { element, required } from '../dom.ts';
import { type Chosen, isUnsent, type Problem } from './chosen.ts';

/** The template's words, by the names of its data attributes. */
export type Words = (name: string) => string;

export interface Situation {
  files: Chosen[];
  isCutOff: boolean;
  isAlbumBehind: boolean;
  isLate: boolean;
}

const PROBLEM_WORDS: Record<Problem, string> = {
  kind: 'refusedKind',
  size: 'refusedSize',
  full: 'refusedFull',
  folder: 'refusedFolder',
  link: 'refusedLink',
  other: 'notSent',
};

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

/** A screen reader speaks each change of text, even to the same words. */
function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** Says how the upload stands as a whole, and which files were not added and why. */
export class Status {
  readonly #words: Words;
  readonly #lang = document.documentElement.lang;
  readonly #panel = required('.upload-status');
  readonly #headline = required('.upload-status h2');
  readonly #count = required('.upload-count');
  readonly #progress = required<HTMLProgressElement>('.upload-status progress');
  readonly #note = required('.upload-note');
  readonly #failures = required('.upload-failures');
  #listed = '';

  constructor(words: Words) {
    this.#words = words;
  }

  show(situation: Situation): void {
    const { files } = situation;
    const going = files.filter(({ state }) => state !== 'failed');
    const failed = files.filter(({ state }) => state === 'failed');
    this.#showFailures(failed);
    this.#panel.hidden = going.length === 0;
    this.#progress.max = sum(going.map(({ file }) => file.size)) || 1;
    this.#progress.value = sum(going.map(({ sentBytes }) => sentBytes));

    const words = this.#words;
    const sent = going.filter((chosen) => !isUnsent(chosen));
    const shown = going.filter(({ state }) => state === 'shown');
    const outOf = (some: Chosen[]) =>
      [some, going].map(({ length }) => formatNumber(length, this.#lang)).join(' / ');
    if (sent.length < going.length) {
      const note = words(situation.isCutOff ? 'offline' : 'keepOpen');
      this.#say('sending', words('sending'), outOf(sent), note);
    } else if (shown.length < going.length || situation.isAlbumBehind) {
      const headline = words(failed.length > 0 ? 'sent' : 'allSent');
      this.#say('sent', headline, outOf(sent), words(situation.isLate ? 'late' : 'updating'));
    } else {
      const places = new Set(shown.map(({ stored }) => `${stored?.album}${stored?.name}`));
      const note = shown.every(({ isRepeat }) => isRepeat) ? words('present') : '';
      this.#say('shown', plural(places.size, words('done'), this.#lang), '', note);
    }
  }

  #say(state: string, headline: string, count: string, note: string): void {
    this.#panel.dataset.state = state;
    setText(this.#headline, headline);
    setText(this.#count, count);
    setText(this.#note, note);
  }

  #showFailures(failed: Chosen[]): void {
    const listed = failed.map(({ file, problem }) => `${problem} ${file.name}`).join('\n');
    if (listed === this.#listed) return;
    this.#listed = listed;
    this.#failures.hidden = failed.length === 0;
    const headline = plural(failed.length, this.#words('failed'), this.#lang);
    required('.upload-failures h2').textContent = headline;
    const groups = Object.entries(PROBLEM_WORDS).flatMap(([problem, word]) => {
      const names = failed
        .filter((chosen) => chosen.problem === problem)
        .map(({ file }) => element('dd', {}, element('bdi', {}, file.name)));
      return names.length > 0 ? [element('dt', {}, this.#words(word)), ...names] : [];
    });
    required('.upload-failures dl').replaceChildren(...groups);
    required('.upload-retry').hidden = !failed.some(canBeRetried);
  }
}

export const canBeRetried = ({ problem }: Chosen): boolean => problem === 'other';
