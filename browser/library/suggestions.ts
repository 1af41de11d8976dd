import type { Catalog } from '../../lambda/pages/library/formats.ts';
import { formatDate } from '../../lambda/pages/wording.ts';
import { element } from '../dom.ts';
import { chipOf } from './tiles.ts';

const OF_EACH_KIND = 4;
const LONGEST_KEYWORD = 24;

const searchFor = (wish: Record<string, string>) => `?${new URLSearchParams(wish)}`;

/** Every month that has pictures, ascending. */
function monthsOf({ albums }: Catalog): string[] {
  return [...new Set(albums.flatMap(({ parts }) => parts.flatMap(({ months }) => months)))].sort();
}

/** Searches that do find something: the commonest keywords, the latest years, films and albums. */
export function suggestionsFrom(catalog: Catalog, filmWord = ''): HTMLElement[] {
  const { albums, keywords } = catalog;
  const commonest = keywords
    .filter(([keyword]) => keyword.length <= LONGEST_KEYWORD)
    .sort(([, a], [, b]) => b - a)
    .slice(0, OF_EACH_KIND);
  const years = [...new Set(monthsOf(catalog).map((month) => month.slice(0, 4)))].reverse();
  const hasFilms = albums.some(({ parts }) => parts.some((part) => part.hasFilms));
  const texts = [...years.slice(0, OF_EACH_KIND), ...(hasFilms && filmWord ? [filmWord] : [])];
  const withFiles = albums.filter(({ parts }) => parts.length > 0).slice(-OF_EACH_KIND);
  return [
    ...commonest.map(([keyword]) => chipOf(searchFor({ keyword }), keyword, {})),
    ...texts.map((q) => chipOf(searchFor({ q }), q, {})),
    ...withFiles.map(({ page, title }) => chipOf(page, title, { className: 'icon-album' })),
  ];
}

/** Links to the nearest months before and after this one that have pictures. */
export function monthLinks(catalog: Catalog, month: string, lang: string): HTMLElement[] {
  const months = monthsOf(catalog);
  const link = (other: string | undefined, rel: string, icon: string) => {
    if (!other) return [];
    const href = searchFor({ month: other });
    return [element('a', { className: `button ${icon}`, rel, href }, formatDate(other, lang))];
  };
  const earlier = months.filter((other) => other < month).at(-1);
  const later = months.find((other) => other > month);
  return [...link(earlier, 'prev', 'icon-previous'), ...link(later, 'next', 'icon-next')];
}
