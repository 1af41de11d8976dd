import { readFileSync } from 'node:fs';
import { corpus } from '../support/corpora.ts';

/** What the corpus says of each file, by its path. */
export const EXPECTED = JSON.parse(readFileSync(corpus('photos/expected.json'), 'utf8'));

// The corpus lists this film's container time. `exiftool -DateTimeOriginal` shows the better one.
Object.assign(EXPECTED['Films/Issue 515 (java).mp4'], {
  taken: '2020-11-20T15:04:02',
  offset: '+01:00',
  takenIsUtc: false,
});
