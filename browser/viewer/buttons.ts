import type PhotoSwipe from 'photoswipe';
import { element } from '../dom.ts';

const NOTE_MS = 2500;

/** Makes a button or a link into one of the viewer's round controls. */
export function asControl<Control extends HTMLElement>(control: Control, icon: string, label = '') {
  control.className = `pswp__button icon-${icon}`;
  control.title = label;
  control.setAttribute('aria-label', label);
  return control;
}

export function buttonOf(icon: string, label: string | undefined, onclick: () => void) {
  return asControl(element('button', { type: 'button', onclick }), icon, label);
}

export function setPressed(button: HTMLElement, isPressed: boolean): void {
  button.setAttribute('aria-pressed', String(isPressed));
}

/** A control that vanishes hands the focus to the viewer, so that the keyboard keeps working. */
export function setShown(viewer: PhotoSwipe, control: HTMLElement, isShown: boolean): void {
  if (!isShown && control.contains(document.activeElement)) viewer.element?.focus();
  control.hidden = !isShown;
}

/** Gives a function that shows a few words for a moment. */
export function addNote(viewer: PhotoSwipe): (text?: string) => void {
  const note = element('p', { className: 'viewer-note' });
  note.setAttribute('role', 'status');
  viewer.element?.append(note);
  let timer: number | undefined;
  return (text = '') => {
    note.textContent = text;
    clearTimeout(timer);
    timer = setTimeout(() => note.replaceChildren(), NOTE_MS);
  };
}
