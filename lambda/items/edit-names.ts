import { foldName, stemOf } from './sidecars/names.ts';

// Takeout writes "edited" in the account's language, and so do Lightroom, osxphotos and people.
// The first line is known from real exports. The rest are model-translated, or other editors' words.
const WORDS =
  `edited,bearbeitet,modifié,editado,ha editado,editat,modificato,bewerkt,edytowane,編集済み,
  modifie,modifiée,editada,modificata,redigerad,redigerat,redigeret,redigert,muokattu,upraveno,
  upravené,szerkesztve,szerkesztett,uređeno,urejeno,redaguota,rediģēts,muudetud,düzenlendi,
  düzenlenmiş,diedit,đã chỉnh sửa,изменено,измененный,изменённый,отредактировано,змінено,
  відредаговано,редактирано,измењено,επεξεργασμένο,επεξεργασμένη,ערוך,נערך,معدلة,معدّلة,
  تم التعديل,संपादित,แก้ไข,แก้ไขแล้ว,已修改,已编辑,已編輯,수정됨,편집됨,
  edit,editted,modified,cropped,modifier,modifica,editar,bewerken,編集`
    .split(/,\s*/)
    .map(foldName);

// As in `-edited`, `_edited-1`, `-Edit-2` and ` (edited)`.
const SUFFIX = new RegExp(`(?: ?[-_] ?| \\(?)(?:${WORDS.join('|')})\\)?(?:[-_ ]?\\d{1,2})?$`, 'u');
// Google Photos on a phone saves an edit as a copy, under the camera's name and `~2`.
const SAVED_COPY = /(?<=\d{8}_\d{6}.{0,40})~\d{1,2}$/;
// `ABCD0001` is how an iPhone names a picture that came from elsewhere.
const APPLE = /^(.*?(?<![a-z])img_|(?!image)[a-z]{4})([eo]?)(\d{4}(?!\d).*)$/;

/** Takeout cuts the stem of a long name to this length, or to one character more. */
export const CUT_LENGTH = 46;

/** Parts `a(1)` or `a (1)` into `a` and `(1)`. */
export function splitCounter(stem: string): [base: string, counter: string] {
  const [ending = '', counter = ''] = / ?(\(\d+\))$/.exec(stem) ?? [];
  return [stem.slice(0, stem.length - ending.length), counter];
}

/** A name's stem in the form in which namesakes are compared. */
export const stemKey = (name: string): string => splitCounter(foldName(stemOf(name))).join('');

/** A folded stem without the word that marks it as an edit, or undefined if it has none. */
export function withoutEditWord(stem: string): string | undefined {
  const start = stem.search(SUFFIX);
  if (start > 0) return stem.slice(0, start);
  // Takeout adds the word before it cuts the name, so `-edi` or just `-` may be all that is left.
  const dash = stem.length >= CUT_LENGTH ? stem.lastIndexOf('-') : -1;
  const rest = stem.slice(dash + 1);
  return dash > 0 && WORDS.some((word) => word.startsWith(rest)) ? stem.slice(0, dash) : undefined;
}

/**
 * The stems that an edit's originals may have, one list for each step back: `a-Edit-Edit` is from
 * `a-Edit` and from `a`. In each list the likelier stem comes first.
 */
export function originalStemsOf(name: string): string[][] {
  const [base, counter] = splitCounter(foldName(stemOf(name)));
  const stepBack = (stem: string) =>
    SAVED_COPY.test(stem) ? stem.replace(SAVED_COPY, '') : withoutEditWord(stem);
  const steps: string[][] = [];
  for (let stem = stepBack(base); stem !== undefined; stem = stepBack(stem)) {
    const plain = splitCounter(stem).join('');
    steps.push(counter ? [plain + counter, plain] : [plain]);
  }
  return steps;
}

/** What Apple's versions of one picture share, and which this is: `IMG_O` 0, `IMG_` 1, `IMG_E` 2. */
export function appleVersionOf(name: string): { picture: string; version: number } | undefined {
  const [, prefix, letter = '', rest] = APPLE.exec(splitCounter(foldName(stemOf(name)))[0]) ?? [];
  return prefix ? { picture: prefix + rest, version: ['o', '', 'e'].indexOf(letter) } : undefined;
}

export function isEditName(name: string): boolean {
  return appleVersionOf(name)?.version === 2 || originalStemsOf(name).length > 0;
}
