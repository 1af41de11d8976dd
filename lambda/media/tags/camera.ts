/** Makers as they name themselves in tags, and as people know them. */
const BRANDS: [RegExp, string][] = [
  [/^nikon/i, 'Nikon'],
  [/^olympus/i, 'Olympus'],
  [/^om digital/i, 'OM System'],
  [/^(eastman )?kodak|^jk imaging/i, 'Kodak'],
  [/^fuji/i, 'Fujifilm'],
  [/^konica minolta/i, 'Konica Minolta'],
  [/^minolta/i, 'Minolta'],
  [/^(asahi|pentax)/i, 'Pentax'],
  [/^ricoh/i, 'Ricoh'],
  [/^sony$/i, 'Sony'],
  [/^samsung/i, 'Samsung'],
  [/^sanyo/i, 'Sanyo'],
  [/^casio/i, 'Casio'],
  [/^leica/i, 'Leica'],
  [/^lg(e$| )/i, 'LG'],
  [/^huawei/i, 'Huawei'],
  [/^motorola/i, 'Motorola'],
  [/^hewlett/i, 'HP'],
];
/** Brands that one company makes for another, so that the model says it all. */
const LICENSED = /^(pentax|nokia|kodak|leica)\b/i;
const COMPANY_SUFFIX = /[\s,]+(co|corp|corporation|company|inc|ltd|limited|gmbh|ag)\b.*$/i;

/** `Canon EOS 5D`, `Apple iPhone 5`: the model, after the brand where it does not name it. */
export function cameraName(make?: string, model?: string): string | undefined {
  const maker = tidy(make);
  const name = tidy(model);
  const brand =
    BRANDS.find(([pattern]) => pattern.test(maker))?.[1] ?? maker.replace(COMPANY_SUFFIX, '');
  const [firstWord = ''] = brand.toLowerCase().split(' ');
  const namesBrand = name.toLowerCase().includes(firstWord) || LICENSED.test(name);
  return (namesBrand ? name : `${brand} ${name}`.trim()) || undefined;
}

export function isBrand(word: string): boolean {
  return BRANDS.some(([, brand]) => brand.toLowerCase() === word.toLowerCase());
}

function tidy(text = ''): string {
  return text.replaceAll('\0', '').trim();
}
