import { parseTaken } from '../../media/tags/dates.ts';
import { describeFaults, readSettings } from '../../options/settings.ts';
import { listOf, reading, text, wholeNumber, yesOrNo } from '../../options/values.ts';
import { codePageProblems } from '../../text/code-page.ts';
import { readYamlEntries } from '../../text/yaml.ts';
import type { Explanation } from '../left-out.ts';
import { roughText, sidecarText } from './content.ts';
import { splitFrontMatter } from './front-matter.ts';
import {
  askedBy,
  blankHiding,
  fileHidingAmong,
  hidingInText,
  inDoubt,
  isAboutHiding,
  mentionsHiding,
  showsHiding,
} from './hiding.ts';
import { type SidecarDescription, withoutBlanks } from './merge.ts';
import { extensionOf, isMarkdownName } from './names.ts';
import { readProse } from './prose.ts';
import { readTakeout } from './takeout.ts';

export interface SidecarReading {
  description: SidecarDescription;
  /** Without the sidecar's name. */
  problems: string[];
  /** Present if the sidecar asks to hide its file, or may do so and cannot be understood. */
  hides?: Explanation;
}

const moment = reading(
  'write the year first, as in 1962, 1962-07, 2024-05-01 or 2024-05-01 17:27',
  (typed) =>
    parseTaken(
      typed.replace(
        /^(\d{4})[-/.](\d\d?)$/,
        (_, year, month) => `${year}-${month.padStart(2, '0')}`,
      ),
    ),
);

const RATING_ADVICE = 'write a whole number from 0 to 5, or -1 for a reject';
const stars = wholeNumber(0, 5, RATING_ADVICE);
const rating = reading(RATING_ADVICE, (typed) =>
  /^([-−]1|reject(ed)?)$/i.test(typed) ? -1 : stars.safeParse(typed).data,
);

const KINDS = {
  title: text,
  caption: text,
  description: text,
  keywords: listOf(text),
  tags: listOf(text),
  rating,
  taken: moment,
  date: moment,
  skip: yesOrNo,
  unlisted: yesOrNo,
};

/** Reads the sidecar of one file. What cannot be read is left out, and named in `problems`. */
export async function readFileSidecar(name: string, bytes: Uint8Array): Promise<SidecarReading> {
  const extension = extensionOf(name);
  const { text: source, refusal } = sidecarText(bytes, extension);
  if (refusal) {
    const mayHide = isMarkdownName(name) || showsHiding(roughText(bytes));
    return { description: {}, problems: [refusal], ...(mayHide && { hides: inDoubt(name) }) };
  }
  if (source.trim() === '') return { description: {}, problems: [] };
  const read = await readKind(name, source);
  return { ...read, problems: [...describeFaults(codePageProblems(bytes)), ...read.problems] };
}

function readKind(name: string, source: string): SidecarReading | Promise<SidecarReading> {
  if (isMarkdownName(name)) return readMarkdown(name, source);
  switch (extensionOf(name)) {
    case 'xmp':
      return readXmp(name, source);
    case 'json':
      return readTakeout(name, source);
    case 'txt':
      return readPlain(name, source);
    default:
      return readYaml(name, source);
  }
}

function readPlain(name: string, source: string): SidecarReading {
  const lines = source.split('\n').map((line) => line.trimEnd());
  const asking = hidingInText(source);
  return {
    description: { caption: lines.join('\n').trim() },
    problems: [],
    ...(asking && { hides: askedBy(name, asking) }),
  };
}

/** Another program's sidecar, of which only a wish to hide is of use. */
function readYaml(name: string, source: string): SidecarReading {
  const asking = fileHidingAmong(readYamlEntries(source).entries) ?? hidingInText(source);
  return { description: {}, problems: [], ...(asking && { hides: askedBy(name, asking) }) };
}

async function readMarkdown(name: string, source: string): Promise<SidecarReading> {
  const { entries, faults: unreadable, body } = splitFrontMatter(source);
  const { known, faults } = readSettings(entries, KINDS);
  const description = withoutBlanks({
    title: known.title,
    ...(await readProse(body.trim() ? body : (known.caption ?? known.description ?? ''))),
    keywords: [...new Set([...(known.keywords ?? []), ...(known.tags ?? [])])],
    rating: known.rating,
    taken: known.taken ?? known.date,
  });
  const mistakes = [...unreadable, ...faults, ...blankHiding(entries)];
  const isDoubtful =
    mistakes.some(isAboutHiding) ||
    (unreadable.length > 0 && (mentionsHiding(source) || showsHiding(source)));
  const asking = fileHidingAmong(entries) ?? hidingInText(source);
  const hides = isDoubtful ? inDoubt(name) : asking && askedBy(name, asking);
  return { description, problems: describeFaults(mistakes), ...(hides && { hides }) };
}

async function readXmp(name: string, xml: string): Promise<SidecarReading> {
  const { describeXmp } = await import('../../media/tags/xmp.ts');
  try {
    return { description: withoutBlanks(describeXmp(xml)), problems: [] };
  } catch (error) {
    const problems = [error instanceof Error ? error.message : String(error)];
    return { description: {}, problems, ...(showsHiding(xml) && { hides: inDoubt(name) }) };
  }
}
