import type { Exif } from 'sharp';
import type { Album, Picture } from './pictures.ts';

// No real camera took these pictures, so none is named.
const CAMERA = { Make: 'Sample', Model: 'Sample One' };

const EXPOSURES = {
  bright: { ExposureTime: '1/500', FNumber: '8/1', ISOSpeedRatings: '100' },
  low: { ExposureTime: '1/60', FNumber: '56/10', ISOSpeedRatings: '200' },
  dark: { ExposureTime: '6/1', FNumber: '28/10', ISOSpeedRatings: '1600' },
};

const FOCAL_LENGTHS = { wide: 35, tall: 70, square: 50, screen: 28, panorama: 24 };

export function exifOf(album: Album, picture: Picture): Exif {
  const [, , light, shape, taken] = picture;
  const isLow = ['dawn', 'gold', 'sunset', 'dusk'].includes(light);
  // A few hundred metres apart, so that each has its own place on the map.
  const step = album.pictures.indexOf(picture);
  const lat = album.place[0] + Math.sin(step * 2) * 0.006;
  const lon = album.place[1] + step * 0.005;
  return {
    IFD0: CAMERA,
    IFD2: {
      DateTimeOriginal: `${taken.replaceAll('-', ':')}:00`,
      OffsetTimeOriginal: album.offset,
      ColorSpace: '1',
      LensModel: '24-70mm F2.8',
      FocalLength: `${FOCAL_LENGTHS[shape]}/1`,
      ...EXPOSURES[light === 'night' ? 'dark' : isLow ? 'low' : 'bright'],
    },
    IFD3: {
      GPSLatitudeRef: lat < 0 ? 'S' : 'N',
      GPSLatitude: sexagesimal(lat),
      GPSLongitudeRef: lon < 0 ? 'W' : 'E',
      GPSLongitude: sexagesimal(lon),
    },
  };
}

export function xmpOf(album: Album, [title, , light, , , caption]: Picture): string {
  const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const words = (text: string) =>
    `<rdf:Alt><rdf:li xml:lang="x-default">${escaped(text)}</rdf:li></rdf:Alt>`;
  const hour = ['dawn', 'sunset', 'dusk', 'night'].includes(light) ? [light] : [];
  const keywords = [...album.keywords, ...hour].map((word) => `<rdf:li>${escaped(word)}</rdf:li>`);
  return `<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title>${words(title)}</dc:title>
<dc:description>${words(caption)}</dc:description>
<dc:subject><rdf:Bag>${keywords.join('')}</rdf:Bag></dc:subject>
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>`;
}

function sexagesimal(degrees: number): string {
  const seconds = Math.round(Math.abs(degrees) * 3600);
  return `${Math.floor(seconds / 3600)}/1 ${Math.floor(seconds / 60) % 60}/1 ${seconds % 60}/1`;
}
