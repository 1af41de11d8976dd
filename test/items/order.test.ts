import { expect, test } from 'vitest';
import { inOrder } from '../../lambda/items/order.ts';

const day = (time) => `2024-05-01T${time}`;

test.each([
  [
    'names read naturally',
    'name',
    [['a.jpg'], ['a 2.jpg'], ['Ä1.jpg'], ['img2.jpg'], ['IMG10.jpg'], ['img011.jpg']],
  ],
  [
    'undated files come last',
    'date',
    [['z', day('09:00:00')], ['y', day('10:00:00')], ['a2'], ['a10']],
  ],
  [
    'and stay last when the dates run back',
    'date-desc',
    [['y', day('10:00:00')], ['z', day('09:00:00')], ['a2'], ['a10']],
  ],
  [
    'offsets count',
    'date',
    [
      ['z', day('12:00:00+09:00')],
      ['y', day('08:00:00+02:00')],
    ],
  ],
  [
    'a camera without a zone and a film in UTC join the phone',
    'date',
    [
      ['z', day('12:00:00+09:00')],
      ['y', day('03:10:00Z')],
      ['x', day('12:20:00')],
      ['w', day('12:30:00+09:00')],
    ],
  ],
  [
    'a film in UTC goes by its longitude',
    'date',
    [
      ['z', day('12:00:00')],
      ['y', day('03:10:00Z'), { lon: 139 }],
      ['x', day('12:20:00')],
    ],
  ],
])('%s', (_name, sort, rows) => {
  const items = rows.map(([name, taken, where]) => ({ name, taken, where }));
  expect(inOrder(items.toReversed(), sort)).toEqual(items);
});
