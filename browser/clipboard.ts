import { element } from './dom.ts';

/** Copies text, or else shows it under `label` for the visitor to copy. True where it was copied. */
export async function copyText(text: string, label: string, within: Element): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A site on plain HTTP has no clipboard API, and a visitor may have refused it.
    const focused = document.activeElement as HTMLElement | null;
    const field = within.appendChild(element('textarea', { value: text, readOnly: true }));
    field.select();
    const isCopied = document.execCommand('copy');
    field.remove();
    focused?.focus();
    if (!isCopied) prompt(label, text.replaceAll('\n', ', '));
    return isCopied;
  }
}
