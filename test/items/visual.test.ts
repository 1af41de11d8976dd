import { expect, test } from 'vitest';
import { Dir, Film, Image } from '../../lambda/items/classes.ts';

const file = (path) => ({ path, size: 1 });
const data = { name: 'a.1.HEIC', renditions: [file('s.webp'), file('l.webp')] };

test.each([
  [Image, {}, 'l.webp', 'a.1.webp'],
  [Image, { video: file('v.mp4') }, 'l.webp', 'a.1.webp'],
  [Image, { big: file('b.jpg') }, 'b.jpg', 'a.1.jpg'],
  [Film, { video: file('v.mp4') }, 'v.mp4', 'a.1.mp4'],
])('a visitor saves the best that is published (%#)', (Class, more, path, name) => {
  expect(new Class({ ...data, ...more }).download).toEqual({ path, name, size: 1 });
});

test.each([
  [{}, null],
  [{ preview: file('p.jpg') }, file('p.jpg')],
  [{ renditions: [file('s.jpg')] }, file('s.jpg')],
])("preview_jpeg is a JPEG or nothing, and an album has its cover's (%#)", (more, expected) => {
  const cover = new Image({ ...data, ...more });
  expect([cover.preview_jpeg, new Dir({ cover }).preview_jpeg]).toEqual([expected, expected]);
});
