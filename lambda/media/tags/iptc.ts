import { decodeBytes } from '../../text/decode.ts';
import { startsWith } from '../containers/bytes.ts';
import type { Description } from '../types.ts';
import { parseTaken } from './dates.ts';
import { keywordsOf } from './keywords.ts';

const DATASET = { title: 5, keyword: 25, date: 55, time: 60, caption: 120 };
const DATASET_START = 0x1c;
const APPLICATION_RECORD = 2;
const IPTC_RESOURCE = 0x0404;

/** Reads IPTC datasets, bare or among Photoshop's resources. */
export function describeIptc(block: Buffer): Description {
  const datasets = datasetsOf(block[0] === DATASET_START ? block : iptcResource(block));
  const text = (number: number) => datasets.get(number)?.[0];
  const date = text(DATASET.date) ?? '';
  return {
    title: text(DATASET.title),
    caption: text(DATASET.caption),
    keywords: keywordsOf(datasets.get(DATASET.keyword) ?? []),
    taken: parseTaken(`${date} ${text(DATASET.time) ?? ''}`) ?? parseTaken(date),
  };
}

function iptcResource(block: Buffer): Buffer {
  const even = (length: number) => length + (length % 2);
  let at = block.indexOf('8BIM');
  while (at >= 0 && startsWith(block, '8BIM', at)) {
    const lengthAt = at + 6 + even(1 + (block[at + 6] ?? 0));
    if (lengthAt + 4 > block.length) break;
    const start = lengthAt + 4;
    const length = block.readUInt32BE(lengthAt);
    if (block.readUInt16BE(at + 4) === IPTC_RESOURCE) return block.subarray(start, start + length);
    at = start + even(length);
  }
  return Buffer.alloc(0);
}

function datasetsOf(iptc: Buffer): Map<number, string[]> {
  const datasets = new Map<number, string[]>();
  for (let at = 0; at + 5 <= iptc.length && iptc[at] === DATASET_START; ) {
    const end = at + 5 + iptc.readUInt16BE(at + 3);
    if (iptc[at + 1] === APPLICATION_RECORD) {
      const number = iptc.readUInt8(at + 2);
      const values = datasets.get(number) ?? [];
      // The declared character set is too often missing or wrong to go by.
      values.push(decodeBytes(iptc.subarray(at + 5, end)));
      datasets.set(number, values);
    }
    at = end;
  }
  return datasets;
}
