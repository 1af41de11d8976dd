import { describe, expect, test } from 'vitest';
import { personsWords } from '../../lambda/media/tags/words.ts';
import { describeXmp } from '../../lambda/media/tags/xmp.ts';
import { jpeg, xmpPacket } from '../support/pictures.ts';
import { exifSegment, withSegments } from './containers.ts';
import { factsOf } from './derive.ts';
import { TAG, tiff } from './exif-blocks.ts';

const windows = (text) => Buffer.from(`${text}\0`, 'utf16le');
const factsWith = async (tags) => factsOf(withSegments(await jpeg(), exifSegment(tiff(tags))));

describe('captions', () => {
  test.each([
    ['EPSON DSC picture', 'SEIKO EPSON CORP.'],
    ['EPSON DSC Picture'],
    ['OLYMPUS DIGITAL CAMERA   \0'],
    ['KONICA MINOLTA DIGITAL CAMERA'],
    ['KODAK CX7530 ZOOM DIGITAL CAMERA'],
    ['Digital StillCamera'],
    ['TOSHIBA Exif JPEG'],
    ['Exif_JPEG_420'],
    ['NOVATEK CAMERA'],
    ['SAMSUNG'],
    ['Samsung', 'SAMSUNG TECHWIN'],
    ['SAMSUNG DIGIMAX 360', 'Samsung', 'Digimax 360'],
    ['VLUU L200  / Samsung L200', 'Samsung Techwin', '<VLUU L200  / Samsung L200>'],
    ['<KENOX S630  / Samsung S630>'],
    ['Taken with Lumia 800', 'Nokia', 'Lumia 800'],
    ['Back Camera'],
    ['DCF 1.0'],
    ['DSC00006'],
    ['DSC_2019'],
    ['P1010001'],
    ['100_0306'],
    ['IMG_20180725_163423'],
    ['beach.JPG'],
    ['DCIM\\100GOPRO\\GOPR0001.JPG'],
    ['C:\\Users\\Ann\\scan 1.tif'],
    ['Processed with MOLDIV'],
    ['Created with GIMP'],
    ['File written by Adobe Photoshop¨ 4.0'],
    ['LEAD Technologies Inc. V1.01'],
    ['Maker:L,Date:2017-8-27,Ver:6'],
    ['Type=N, Mode=P, DE=None'],
    ['{"MAPLatitude":51.5}'],
  ])("%j is a machine's", (text, ...names) => {
    expect(personsWords(text, names)).toBeUndefined();
  });

  test.each([
    ['My first digital camera'],
    ['MY NEW CAMERA'],
    ['Untitled'],
    ['Mount Olympus', 'OLYMPUS IMAGING CORP.'],
    ['Olympus 2019', 'OLYMPUS IMAGING CORP.'],
    ['Canon in D', 'Canon'],
    ['Kiss', 'Canon', 'Canon EOS Kiss X4'],
    ['M31 Galaxy', 'samsung', 'Galaxy S21'],
    ['Windows', 'Canon', 'EOS 5D', 'Adobe Photoshop 25.4 (Windows)'],
    ['Class photo'],
    ['Photo 1978'],
    ['Photo 🌅'],
    ['1978'],
    ['A380'],
    ['NGC7000'],
    ['XMAS2019'],
    ['E=mc2'],
    ['Made with love'],
    ['Created by Ann'],
    ['Photo by Ann'],
    ['Start: Oslo, End: Bergen'],
    ['See https://a.example and https://b.example'],
    ['<3 you'],
    ['<script>alert(1)</script>'],
    ['<img src=x onerror=alert(1)>'],
    ['Photo 12'],
    ['東京'],
  ])("%j is a person's", (text, ...names) => {
    expect(personsWords(text, names)).toBe(text);
  });

  test("Windows's comment serves where the description is boilerplate, but not a drone's", async () => {
    const tags = { [TAG.description]: 'SONY DSC', [TAG.windowsComment]: windows('By the lake') };
    expect((await factsWith(tags)).caption).toBe('By the lake');
    const drone = { [TAG.make]: 'DJI', [TAG.windowsComment]: windows('0.9.142') };
    expect((await factsWith(drone)).caption).toBeUndefined();
  });
});

const bag = (name, ...items) =>
  `<${name}><rdf:Bag>${items.map((item) => `<rdf:li>${item}</rdf:li>`).join('')}</rdf:Bag></${name}>`;

test.each([
  [[bag('lr:hierarchicalSubject', 'Places|Norway|Oslo')], ['Oslo']],
  [
    [bag('digiKam:TagsList', 'Places/Bergen', '_Digikam_Internal_Tags_/Color Label None')],
    ['Bergen'],
  ],
  [
    [bag('dc:subject', 'Pets/Cat', 'AC/DC'), bag('MicrosoftPhoto:LastKeywordXMP', 'Pets/Cat')],
    ['Cat', 'AC/DC'],
  ],
  [
    [
      bag('dc:subject', 'Norway', 'Oslo'),
      bag('lr:hierarchicalSubject', 'Norway|Oslo', 'People|Ann'),
    ],
    ['Norway', 'Oslo', 'Ann'],
  ],
  [
    [
      bag('dc:subject', 'Fjord', 'darktable', 'format', 'jpg'),
      bag('lr:hierarchicalSubject', 'Fjord', 'darktable|format|jpg'),
    ],
    ['Fjord'],
  ],
  [
    [bag('dc:subject', 'changed'), bag('lr:hierarchicalSubject', 'changed', 'darktable|changed')],
    ['changed'],
  ],
  [[bag('dc:subject', 'darktable|exported', 'geo:lat=59.91')], undefined],
])('the keywords of %j are %j', (properties, keywords) => {
  expect(describeXmp(xmpPacket(properties.join(''))).keywords).toEqual(keywords);
});

describe('ratings', () => {
  test.each([
    ['xmp:Rating="-1"', -1],
    ['xmp:Rating="-1.0"', -1],
    ['xmp:Rating="3" xmpDM:pick="-1"', -1],
    ['xmp:Rating="3" xmpDM:good="False"', -1],
    ['xmp:Rating="3" xmpDM:pick="1"', 3],
    ['xmp:Rating="3" digiKam:PickLabel="1"', -1],
    ['xmp:Rating="3" digiKam:PickLabel="3"', 3],
    ['MicrosoftPhoto:Rating="75"', 4],
  ])('%s is %i', async (attributes, rating) => {
    const xmp = xmpPacket('', attributes);
    expect(describeXmp(xmp).rating).toBe(rating);
    expect((await factsOf(await jpeg({ xmp }))).rating).toBe(rating);
  });

  test('a reject in EXIF beats the stars in XMP', async () => {
    const source = withSegments(
      await jpeg({ rating: 3 }),
      exifSegment(tiff({ [TAG.rating]: 0xffff })),
    );
    expect((await factsOf(source)).rating).toBe(-1);
  });
});
