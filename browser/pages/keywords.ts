import { formatNumber } from '../../lambda/pages/wording.ts';
import { settings } from '../dom.ts';
import { loadCatalog } from '../library/indexes.ts';
import { Results } from '../library/results.ts';
import { chipOf } from '../library/tiles.ts';

const { search, noKeywords } = settings();
const { lang } = document.documentElement;
const results = new Results();

results.attempt(async () => {
  const { keywords } = await loadCatalog(results.words.catalog ?? '');
  if (keywords.length === 0) return results.say(noKeywords);
  const { compare } = new Intl.Collator(lang, { numeric: true });
  for (const [keyword, count] of keywords.sort(([a], [b]) => compare(a, b))) {
    const href = `${search}?${new URLSearchParams({ keyword })}`;
    results.chips.append(chipOf(href, keyword, { note: formatNumber(count, lang) }));
  }
});
