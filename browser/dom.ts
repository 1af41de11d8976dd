/** A new element. Text goes in as text, never as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function required<Found extends HTMLElement>(selector: string): Found {
  const found = document.querySelector<Found>(selector);
  if (!found) throw new Error(`The page's template has no ${selector}`);
  return found;
}

/** The data attributes of the running script, by which a template hands over words and URLs. */
export function settings(): DOMStringMap {
  return document.currentScript?.dataset ?? {};
}

/** Whether a visitor asks the browser for something else, such as a new tab. */
export function hasModifier(event: MouseEvent | KeyboardEvent): boolean {
  return event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
}

// The viewer puts other pages into the address bar, which changes what a relative URL means.
const loadedAt = globalThis.document?.baseURI;

/** A URL of this page's markup or indexes, in a form that holds whatever the address bar says. */
export const absolute = (url: string): string => new URL(url, loadedAt).href;

/** Adds a script and its style sheet to the page. */
export function loadBundle({ script = '', styles = '' }: DOMStringMap): Promise<unknown> {
  const parts = [
    element('link', { rel: 'stylesheet', href: absolute(styles) }),
    element('script', { src: absolute(script) }),
  ];
  const loaded = (part: HTMLElement) =>
    new Promise((onload, onerror) => {
      document.head.append(Object.assign(part, { onload, onerror }));
    });
  return Promise.all(parts.map(loaded));
}

/** Pages opened from files can fetch nothing, and cannot put another file in the address bar. */
export const isFromFiles = (): boolean => location.protocol === 'file:';
