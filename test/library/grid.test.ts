import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rowsOf } from '../../browser/grid/rows.ts';
import { partsOf, storable, withDistinctNames } from '../../browser/selection/parts.ts';
import { periodsOf } from '../../lambda/pages/headings.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('rows', () => {
  const frames = [
    { width: 320, gap: 2, height: 99 },
    { width: 650, gap: 4, height: 184 },
    { width: 1342, gap: 4, height: 242 },
    { width: 3648, gap: 4, height: 486 },
  ];

  test('are full and within 1.5 times each other’s height, for any mix of shapes', () => {
    const shape = fc.constantFrom(0.05, 0.45, 0.667, 0.75, 1, 1.333, 1.5, 1.778, 3, 6, 40);
    const ratios = fc.array(shape, { minLength: 1, maxLength: 60, size: 'max' });
    const property = fc.property(ratios, fc.constantFrom(...frames), (all, frame) => {
      const rows = rowsOf(all, frame);
      const heights = rows.map(({ height }) => height);
      expect(rows.flatMap(({ widths }) => widths)).toHaveLength(all.length);
      expect(Math.max(...heights) / Math.min(...heights)).toBeLessThanOrEqual(1.5);
      for (const { widths, isFull } of rows) {
        const width = sum(widths) + frame.gap * (widths.length - 1);
        if (isFull) expect(width).toBeCloseTo(frame.width);
        else expect(width).toBeLessThan(frame.width);
      }
      expect(rows.slice(0, -1).every(({ isFull }) => isFull)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('crop a panorama and not the picture beside it', () => {
    const [{ widths, height }] = rowsOf([0.667, 12], frames[2]);
    expect(widths[0] / height).toBeCloseTo(0.667);
  });

  test('end flush where more pictures will follow', () => {
    expect(rowsOf(Array(7).fill(1.5), frames[1], true).at(-1).isFull).toBe(true);
  });
});

describe('headings', () => {
  const times = (count, ...dates) => dates.flatMap((date) => Array(count).fill(date));
  const days = (month) => Array.from({ length: 15 }, (_, day) => `${month}-${day + 10}T10:00:00`);

  test.each([
    ['a trip', times(12, '2024-05-01T10:00', '2024-05-02T10:00'), ['2024-05-01', '2024-05-02']],
    ['a picture a day', [...days('2024-06'), ...days('2024-05')], ['2024-06', '2024-05']],
    ['scans', times(10, '1978', '1979-07', ''), ['1978', '1979-07', '']],
    ['one day', times(50, '2024-05-01'), []],
    ['a short album', times(10, '2024-05-01', '2024-05-02'), []],
    ['another order', times(12, '2024-05-01', '2023-01-01', '2024-05-01', '2023-01-01'), []],
    ['no dates', times(50, ''), []],
  ])('of %s', (_, dates, headings) => {
    expect([...new Set(periodsOf(dates))]).toEqual(headings);
  });
});

describe('a download', () => {
  test('comes in parts of under 150 MB, but for a larger file by itself', () => {
    const sizes = fc.array(fc.integer({ min: 0, max: 200e6 }), { maxLength: 30 });
    const property = fc.property(sizes, (all) => {
      const files = all.map((size, name) => ({ name, size }));
      const parts = partsOf(files, 5);
      expect(parts.flat().sort((a, b) => a.name - b.name)).toEqual(files);
      for (const part of parts.filter(({ length }) => length > 1)) {
        expect(sum(part.map(({ size }) => size))).toBeLessThan(150e6);
        expect(part.length).toBeLessThanOrEqual(5);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  test('loses no file to another of the same name', () => {
    const files = ['a.webp', 'A.webp', 'a (2).webp', 'b/a.webp'].map((name) => ({ name }));
    expect(withDistinctNames(files).map(({ name }) => name)).toEqual([
      'a.webp',
      'A (3).webp',
      'a (2).webp',
      'b/a.webp',
    ]);
  });

  test('has no name that leaves its folder', () => {
    expect(['..', 'a\\..\\b', 'é: "x"'].map(storable)).toEqual(['_', 'a_.._b', 'é_ _x_']);
  });
});
