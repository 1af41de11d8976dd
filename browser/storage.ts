// What a page keeps in the browser. One that blocks storage throws on any use of it, and the page
// then forgets, and works otherwise.

type Lifetime = 'sessionStorage' | 'localStorage';

export function remember(key: string, value: unknown, where: Lifetime = 'sessionStorage'): void {
  try {
    if (value === undefined) window[where].removeItem(`asb:${key}`);
    else window[where].setItem(`asb:${key}`, JSON.stringify(value));
  } catch {}
}

export function recall<T>(key: string, where: Lifetime = 'sessionStorage'): T | undefined {
  try {
    return JSON.parse(window[where].getItem(`asb:${key}`) ?? '');
  } catch {
    return undefined;
  }
}
