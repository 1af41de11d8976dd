// Any bytes are valid Windows-1252, so only the look of the result shows another code page.

/** The accented letters of each language that Windows-1252 was made for. */
const ALPHABETS = [
  'àâæçéèêëîïôœùûüÿ', // French
  'äöüßéè', // German
  'áéíóúüñ', // Spanish
  'áàâãçéêíóôõúü', // Portuguese
  'àçèéíïòóúü', // Catalan
  'àèéìòù', // Italian and Gaelic
  'áéíóúäëïöüèêôû', // Dutch and Afrikaans
  'æøåäöéèêóòô', // Danish, Norwegian and Swedish
  'äöõüšžå', // Finnish and Estonian
  'áðéíóúýþæöø', // Icelandic and Faroese
  'àáéíóúšž', // Slavic names
];

const WORD = /[a-zà-öø-ÿßœšž]+/gi;
const SIGNS_OF_OTHER_CODE_PAGES = [
  // Bytes that Windows-1252 does not use, and signs that nobody types.
  /[\x80-\x9fƒˆ˜¤¦¨¯¸]/,
  // A sign inside a word, where another code page has a letter: `Wroc³aw`.
  /[£¥¬±³¶¹‰‡÷][a-zà-ÿ]|[a-zà-ÿ][£¥¹‚]|[a-zà-ÿœšž][¡¿©ªº²¼½¾†‹›][a-zà-ÿœšž]/i,
  // A sign run together with another or with an accent, which is half of a Chinese character.
  /[¢£¥§¬±¶¹¼½¾÷‰†‡‚][¡-ª¬-ÿ]|[¡-ª¬-ÿ][¢¥§¬±¶¼½¾÷‰‡]/,
  // Western words have no capital after a small letter, where either has an accent.
  /Ÿ[a-z]|[a-zà-öø-ÿ][ŒŸŠŽ]|[à-öø-ÿœšž][À-ÖØ-Þ]|\b[a-z]{2,}[À-ÖØ-Þ]/,
  // These stand where Central Europe has `ń`, `ś` and `č`, before letters that they never precede.
  /[a-z]ñ(?![aeiouáéíóúàã])|œ(?![cdeilnstu])|è[aiou]/i,
  // No word starts with `ð`, and only Icelandic's compounds have `þ` inside, before a vowel.
  /(?<![a-zà-ÿ])ð|[a-zà-ÿ]þ(?![aeiouáéíóúæöjrv])/i,
];

/** Whether a line that was decoded as Windows-1252 reads as a Western language would. */
export function looksWestern(line: string): boolean {
  return (
    !SIGNS_OF_OTHER_CODE_PAGES.some((sign) => sign.test(line)) &&
    (line.match(WORD) ?? []).every(isWesternWord)
  );
}

function isWesternWord(word: string): boolean {
  const accented = [...word.toLowerCase().replace(/[a-z]/g, '')];
  const isAllAccents = word.length > 1 && accented.length === word.length;
  // Icelandic, Estonian and French have a few such words: `þú`, `áð`, `öö` and `çà`.
  if (isAllAccents) return /^(þ.ð?|.ð|öö|çà)$/i.test(word);
  return ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)));
}
