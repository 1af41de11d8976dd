import { expect, test } from 'vitest';
import { allocate, free } from '../../lambda/media/buffers.ts';

test('memory is lent again only after it was freed, and never twice at once', () => {
  const first = allocate(100_000);
  expect(allocate(100_000).buffer).not.toBe(first.buffer);
  free(first);
  free(first);
  const again = allocate(90_000);
  expect([again.buffer === first.buffer, again.length]).toEqual([true, 90_000]);
  expect(allocate(90_000).buffer).not.toBe(first.buffer);
});

test('freeing a part of a buffer leaves the rest', () => {
  const whole = Buffer.alloc(100_000, 7);
  free(whole.subarray(0, 10));
  expect(whole.at(-1)).toBe(7);
});
