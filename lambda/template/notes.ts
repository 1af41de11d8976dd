// Notes are about what is probably a mistake, though it stops no page.
import { isHash } from './members.ts';
import { runningContext } from './running.ts';
import { locationOf, type Position } from './source.ts';
import { isTextless, toText } from './values.ts';

export interface Note {
  file: string;
  /** From 1. It is 0 where no template was running. */
  line: number;
  /** What is wrong, and the remedy. */
  message: string;
}

const MOST_NOTES = 100;

export function noteAt(position: Position | undefined, message: string): Note {
  const { file, line } = position ? locationOf(position) : { file: '', line: 0 };
  return { file, line, message };
}

/** The notes of one render, each once. */
export class Notes {
  readonly all: Note[] = [];
  readonly #seen = new Map<Position | undefined, Set<string>>();

  add(note: Note): void {
    const isSame = ({ file, line, message }: Note) =>
      file === note.file && line === note.line && message === note.message;
    if (this.all.length < MOST_NOTES && !this.all.some(isSame)) this.all.push(note);
  }

  /** Finding a position's line is slow, so a loop that repeats a mistake does it once. */
  addAt(position: Position | undefined, message: string): void {
    const messages = this.#seen.get(position) ?? new Set();
    if (messages.has(message) || this.all.length >= MOST_NOTES) return;
    this.#seen.set(position, messages.add(message));
    this.add(noteAt(position, message));
  }
}

/** A value as text that is meant for a page. One that has no text gets a note. */
export function shownText(value: unknown): string {
  if (typeof value === 'string') return value;
  const text = toText(value);
  if (typeof value !== 'number' && isTextless(text)) runningContext()?.note(adviceOn(value, text));
  return text;
}

function adviceOn(value: unknown, text: string): string {
  if (Array.isArray(value)) return `a list is printed as ${text}: loop over it, or join it`;
  const kind = isHash(value) ? 'a hash' : text === 'CODE' ? 'a function' : 'an object';
  return `${kind} is printed as ${text}: name one of its fields, which "| dump" shows`;
}
