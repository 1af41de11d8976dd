// search.html?q=…, and the results of the timeline (?month=…) and of a keyword (?keyword=…).
import { formatDate } from '../../lambda/pages/wording.ts';
import { absolute, element, required, settings } from '../dom.ts';
import { FilterFile } from '../library/filters.ts';
import { loadCatalog, loadPreloadedCatalog, partsOf } from '../library/indexes.ts';
import { Query } from '../library/query.ts';
import { oldestFirst, Results } from '../library/results.ts';
import { monthLinks, suggestionsFrom } from '../library/suggestions.ts';
import { chipOf } from '../library/tiles.ts';

const TYPING_PAUSE_MS = 250;
const MAX_ALBUMS = 12;

const { lang } = document.documentElement;
const results = new Results();
const { catalog: catalogUrl = '', terms: termsUrl = '', film, filmTerms = '' } = results.words;
const filters = new FilterFile(absolute(termsUrl), Number(settings().rowBytes) || 0);
const input = required<HTMLInputElement>('input[name=q]');
const address = new URLSearchParams(location.search);
const keyword = address.get('keyword') ?? '';
const month = address.get('month') ?? '';
const advice = element('p', { className: 'advice' }, results.words.advice ?? '');
const months = element('nav', { className: 'months' });
months.setAttribute('aria-label', results.words.months ?? '');
let latest: Query | undefined;
let pause: number | undefined;

async function search(): Promise<void> {
  const wish = { text: input.value, keyword, month, filmTerms: `${film} ${filmTerms}` };
  const query = new Query(wish, lang);
  latest = query;
  results.clear();
  advice.remove();
  if (query.isEmpty) return;
  // A month's links will stand above this line, and must push nothing away.
  if (!month) results.say(results.words.searching);
  const loadingCatalog = loadCatalog(catalogUrl);
  // All that can be done without the filters is done while they are on their way.
  const loading = Promise.all([
    loadingCatalog.then((catalog) => ({
      catalog,
      albums: catalog.albums.filter((album) => query.namesAlbum(album)).slice(0, MAX_ALBUMS),
      allParts: partsOf(catalog),
    })),
    filters.load(query.terms, loadingCatalog),
  ]);
  query.loadCalendar();
  const [{ catalog, albums, allParts }, mayFind] = await loading;
  if (query !== latest) return;

  if (month && !months.isConnected) {
    months.append(...monthLinks(catalog, month, lang));
    results.frame.prepend(months);
  }
  results.onNothing = () => {
    if (albums.length > 0) return;
    results.chips.before(advice);
    results.chips.append(...suggestionsFrom(catalog, film));
  };
  const parts = allParts.filter((part) => query.mayMatch(part, mayFind));
  // A month reads like an album, from its first day on.
  if (month) parts.reverse();
  const shown = results.show(
    parts,
    (found) => query.matches(found),
    month ? oldestFirst : undefined,
  );
  results.chips.append(
    ...albums.map(({ page, title }) => chipOf(page, title, { className: 'icon-album' })),
  );
  await shown;
}

function searchAsTyped(): void {
  clearTimeout(pause);
  // The visitor has opened one of the earlier results meanwhile.
  if (history.state?.viewing) return;
  if (input.value) address.set('q', input.value);
  else address.delete('q');
  history.replaceState(null, '', `${location.pathname}?${address}`.replace(/\?$/, ''));
  results.attempt(search);
}

input.form?.addEventListener('submit', (event) => {
  event.preventDefault();
  searchAsTyped();
});
input.addEventListener('input', () => {
  clearTimeout(pause);
  // One or two letters match only whole words, so they wait for Enter or for more.
  const isUnfinished = /(^|\s)\p{LC}{1,2}$/u.test(input.value);
  if (!isUnfinished) pause = setTimeout(searchAsTyped, TYPING_PAUSE_MS);
});
// The indexes arrive while the visitor is still typing.
const fetchAhead = async () => {
  filters.fetchAhead();
  await loadCatalog(catalogUrl);
};
input.addEventListener('input', () => results.attempt(fetchAhead), { once: true });

if (document.querySelector(`link[rel=preload][href="${CSS.escape(catalogUrl)}"]`)) {
  results.attempt(() => loadPreloadedCatalog(catalogUrl));
}

const unknown = month.length === 'YYYY'.length && results.words.monthUnknown;
const subject = keyword || [formatDate(month, lang), unknown].filter(Boolean).join(' · ');
if (subject) {
  required('h1').textContent = subject;
  document.title = `${subject} · ${document.title}`;
}
input.value = address.get('q') ?? '';
if (!subject && !input.value) input.focus();
results.attempt(search);
