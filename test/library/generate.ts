import { hash32 } from '../../lambda/pages/library/filter.ts';
import { photo } from './render.ts';

const VOCABULARY = 20_000;
const KEYWORDS = 600;
const CAMERAS = ['Canon EOS R6', 'Nikon Z 6', 'Apple iPhone 15', 'Google Pixel 8', 'Sony ILCE-7M4'];
const SYLLABLES = [...'bcdfghklmnprstvw'].flatMap((first) =>
  [...'aeiou'].map((next) => first + next),
);

/** The made-up word of a rank. Common words are short. */
export function word(rank) {
  const length = rank < 200 ? 2 : 3 + (rank % 2);
  return Array.from(
    { length },
    (_, at) => SYLLABLES[hash32(`${rank}`, at) % SYLLABLES.length],
  ).join('');
}

/**
 * Albums of one trip each. Of the photos, 30% have a caption of eight words and 40% have three
 * keywords, both by Zipf's law. All have a camera and a date, and half have a place.
 */
export function generateLibrary(albums, photosEach) {
  let draws = 0;
  const random = () => hash32(`${draws++}`) / 2 ** 32;
  const words = (count, ranks) =>
    Array.from({ length: count }, () => word(Math.floor(ranks ** random())));

  return Array.from({ length: albums }).flatMap((_, album) => {
    const start = Date.UTC(2005, 0, 1) + (album / albums) * 20 * 365 * 86_400_000;
    const folder = `${new Date(start).getUTCFullYear()}/Trip ${album} ${word(album + 1000)}`;
    const [lat, lon] = [random() * 110 - 45, random() * 340 - 170];
    return Array.from({ length: photosEach }, (_, index) => {
      const number = String((album * photosEach + index) % 10_000).padStart(4, '0');
      return photo(`${folder}/IMG_${number}.jpg`, {
        taken: new Date(start + index * 3_600_000).toJSON().slice(0, 19),
        camera: CAMERAS[album % CAMERAS.length],
        caption: random() < 0.3 ? words(8, VOCABULARY).join(' ') : undefined,
        keywords: random() < 0.4 ? words(3, KEYWORDS) : undefined,
        gps: random() < 0.5 ? { lat: lat + random() / 3, lon: lon + random() / 3 } : undefined,
      });
    });
  });
}
