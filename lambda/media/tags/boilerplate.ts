// Tells what a camera or program wrote as a title or caption from what a person did. A machine
// knows nothing of the scene, so it can only name itself, name the file, or store its own data.

import { kindOf } from '../kinds.ts';
import { isBrand } from './camera.ts';

const setOf = (words: string) => new Set(words.split(' '));

/** What any picture or camera could be called. */
const GENERIC = setOf(
  'cam camcorder camera csc dcf dcim default digicam digital dsc exif image images imaging img jpeg jpg photo pic pict picture pictures scan screenshot vid video',
);
/** These say nothing beside the words above, though alone they might. */
const FILLERS = setOf(
  'back by co corp corporation file front inc ltd mobile on phone rear scanned shot still taken using v ver version with zoom',
);
/** Next to these, a word or two in capitals is a maker's name, even one that the tags lack. */
const DEVICE_LABEL = /digital ?(still ?)?camera|\b(dsc|exif)\b/i;
/** `NOVATEK CAMERA`, though not `MY NEW CAMERA`. */
const MAKERS_CAMERA = /^[A-Z]{5,} (CAMERA|Camera)$/;

const FILE_NAMES = [
  // The camera standard's four characters and a counter, though not `XMAS2019`.
  /^(?![A-Z]{4}(19|20)\d\d)(?!\d{8})[A-Z\d_]{4}\d{4}([-_ ]\d{1,3})?$/,
  // A date and time run together.
  /^([A-Z]{1,4}[-_])?(\d{8}[-_]?\d{6}\w*|\d{8}-WA\d{4})$/,
  /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i,
  /^(DCIM[\\/@]|[A-Z]:\\\S|\\\\\w|\/(\w+\/){2})/i,
];

/** Records that apps keep for themselves, which may hold GPS coordinates. */
const DATA = [
  /^\{ ?".*\}$|^(<\?xml |<MetaData>|ImageJ=)/,
  /^[a-z][\w-]*(=|:(?![\s/]))[^=:]{0,80}[,;| ][a-z][\w-]*(=|:(?![\s/]))/i,
  /^[\s_.\ufffd-]*$/,
];

/** A program's signature. `Made with love` and `Created by Ann` are not. */
const SIGNATURES = [
  /^(Created (with|using)|(Processed|Generated|Optimi[sz]ed|Compressed|Encoded|File written) (with|by|using)) (the )?[A-Z]/,
  /^(Software|CREATOR): \S|^converted [A-Z]+ file$|^(created|processed) with (the )?(gimp|vsco)/i,
  // A list of model names in angle brackets: `<KENOX S630 / Samsung S630>`.
  /^<[A-Za-z]{4,} [^<>=]*\d[^<>=]*>$/,
  // A company or a product, and a version.
  /^([A-Z][\w().-]* ){1,4}([Vv]|[Vv]ersion )\d+(\.\d+)+$/,
];

/** Fixed texts that read like a person's, so that no rule can find them. */
const PLACEHOLDERS = [
  /^(\(null\)|binary comment|My beautiful picture|x-default)$|^(autosave-file |lead technologies inc\b)/i,
  // Huawei's names for its shooting modes.
  /^(cof|dav|sdr|hdr|mde|nor|edf|fbt|rpt|rbt|btr|bty|ptr|rhdr|oznor\w*|ozedf|smacap_\w+)$/,
];

/** Machines write little, and their records show in the first part. */
const LONGEST_LABEL = 200;

/** `names` are the make, the model and the software in the file's own tags. */
export function isBoilerplate(text: string, names: string[]): boolean {
  const line = text.replace(/\s+/g, ' ');
  if (DATA.some((pattern) => pattern.test(line))) return true;
  if (line.length > LONGEST_LABEL) return false;
  return (
    [...FILE_NAMES, ...SIGNATURES, ...PLACEHOLDERS].some((pattern) => pattern.test(line)) ||
    (!line.includes(' ') && kindOf(line) !== undefined) ||
    onlyNamesTheMachine(line, names)
  );
}

/** Whether nothing is left once the machine's names, generic words and model numbers are out. */
function onlyNamesTheMachine(line: string, names: string[]): boolean {
  // A make's first word is the company: `SAMSUNG` of `SAMSUNG TECHWIN`.
  const labels = [...names, names[0]?.split(' ')[0]].map((name) => name?.toLowerCase());
  if (labels.includes(line.toLowerCase())) return true;
  // People number their pictures too.
  if (/^(photo|picture|image|scan|video) \d{1,3}$/i.test(line)) return false;
  const own = new Set(names.flatMap(wordsOf).map((word) => word.toLowerCase()));
  const words = wordsOf(line);
  const among = (set: Set<string>) => (word: string) => set.has(word.toLowerCase());
  const isName = (word: string) => among(own)(word) || isBrand(word);
  const isYear = (word: string) => /^(18|19|20)\d\d$/.test(word);
  // In `DSC_2019` the four digits are a counter.
  const isNumber = (word: string) => /^\d+$/.test(word) && !(isYear(word) && line.includes(' '));
  const isModelNumber = (word: string) => /^[A-Z]{1,3}\d+[A-Za-z]{0,2}$/.test(word);

  const rest = words.filter(
    (word) =>
      ![among(GENERIC), among(FILLERS), isName, isNumber, isModelNumber].some((is) => is(word)),
  );
  if (rest.length > 0) {
    const isMaker = rest.length <= 2 && rest.every((word) => /^[A-Z]{2,}$/.test(word));
    return isMaker && (DEVICE_LABEL.test(words.join(' ')) || MAKERS_CAMERA.test(line));
  }
  // One word of a name is not enough: `Kiss` and `M31 Galaxy` are captions, whatever the model.
  const isBrandAlone = words.length === 1 && isBrand(line) && line === line.toUpperCase();
  return words.some(among(GENERIC)) || words.filter(isName).length >= 2 || isBrandAlone;
}

/** `DigitalCamera` and `IMG1234` are two words each. An emoji is a word, and a person's. */
function wordsOf(text: string): string[] {
  const spaced = text.replace(/(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z]{3})(?=\d{4})/g, ' ');
  return spaced.match(/[\p{L}\p{M}\p{N}]+|[!?\p{Emoji_Presentation}]/gu) ?? [];
}
