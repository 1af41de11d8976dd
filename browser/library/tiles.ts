import { formatDate, formatDuration } from '../../lambda/pages/wording.ts';
import { absolute, element } from '../dom.ts';
import type { Found } from './indexes.ts';

/** The same markup as partials/tile.html, so that the styles and the viewer serve both. */
export function tileOf({ album, entry }: Found, words: DOMStringMap): HTMLAnchorElement {
  const { page, name, title, caption, taken, renditions, video, duration } = entry;
  const [thumb, large] = [renditions[0], renditions.at(-1)];
  if (!thumb || !large) return element('a', { className: 'tile plain', href: page }, title ?? name);

  const [, width, height] = large;
  const ratio = (width / height).toPrecision(4);
  const image = element('img', {
    // A browser acts on `src` at once, so these come first.
    loading: 'lazy',
    sizes: `(max-width:600px) calc(${ratio}*110px), (max-width:2000px) calc(${ratio}*250px), calc(${ratio}*12vw)`,
    srcset: renditions.map(([url, wide]) => `${absolute(url)} ${wide}w`).join(', '),
    src: absolute(thumb[0]),
    width,
    height,
    alt: title ?? caption ?? name,
  });
  image.style.setProperty('--color', entry.color ?? null);

  const tile = element('a', { className: 'tile', href: page }, image);
  tile.style.setProperty('--ratio', ratio);
  const isFilm = duration !== undefined;
  const date = taken && formatDate(taken, document.documentElement.lang);
  const data = {
    title,
    caption,
    date,
    name,
    camera: entry.camera,
    big: entry.big,
    bigWidth: entry.bigWidth,
    size: entry.size,
    album: album.title,
    [isFilm ? 'film' : 'live']: video,
  };
  for (const [key, value] of Object.entries(data)) {
    if (value) tile.dataset[key] = String(value);
  }

  if (isFilm) {
    const kind = element('span', { className: 'unseen' }, `${words.film} `);
    tile.append(element('span', { className: 'badge icon-play' }, kind, formatDuration(duration)));
  } else if (video) {
    tile.append(element('span', { className: 'badge icon-live' }, words.live ?? ''));
  }
  return tile;
}

export function chipOf(href: string, label: string, { note = '', className = '' }): HTMLElement {
  const small = note ? [' ', element('small', {}, note)] : [];
  return element('li', {}, element('a', { href, className }, element('bdi', {}, label), ...small));
}
