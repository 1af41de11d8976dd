import { readFileSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { parseAvchd } from '../../lambda/media/film/tags/avchd.ts';
import { takenOf } from '../../lambda/media/film/tags/clock.ts';
import { parsePosition } from '../../lambda/media/film/tags/position.ts';
import { looksLikeMedia, withName } from '../../lambda/media/index.ts';
import {
  appendBox,
  box,
  derive,
  film,
  frameSums,
  H264,
  HEVC,
  listing,
  withUserData,
} from '../support/films.ts';

const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const factsOf = async (path, options = {}) => (await derive(path, options)).facts;

const IPHONE = {
  creation_time: '2024-05-01T15:31:00Z',
  'com.apple.quicktime.creationdate': '2024-05-01T17:27:03+0200',
  'com.apple.quicktime.location.ISO6709': '-33.4567-070.6543+026.756/',
  'com.apple.quicktime.make': 'Apple',
  'com.apple.quicktime.model': 'iPhone 15',
  'com.apple.quicktime.content.identifier': 'LIVE-1234',
  'com.apple.quicktime.author': 'Private Owner',
  'com.apple.quicktime.title': 'Zoë; a=b #1 \\ 東京',
  'com.apple.quicktime.description': 'Two\nlines',
  'com.apple.quicktime.keywords': '007, sea',
  'com.apple.quicktime.rating.user': '4',
};

const CAMCORDER_UUID = '17ee8c60f84d11d98cd60800200c9a66';

describe('words, dates and places', () => {
  test("an iPhone's keys", async () => {
    const path = film('a.mov', { options: `${H264} -movflags use_metadata_tags`, tags: IPHONE });
    expect(await factsOf(path)).toMatchObject({
      taken: '2024-05-01T17:27:03+02:00',
      gps: { lat: -33.4567, lon: -70.6543 },
      camera: 'Apple iPhone 15',
      liveId: 'LIVE-1234',
      title: 'Zoë; a=b #1 \\ 東京',
      caption: 'Two\nlines',
      keywords: ['007', 'sea'],
      rating: 4,
    });
  });

  test.each(['a.mp4', 'a.mov', 'a.mkv'])('the plain tags of %s', async (name) => {
    const tags = {
      title: 'Größe',
      comment: 'At the lake',
      location: '+48.5000+002.2500/',
      creation_time: '2024-05-01T15:31:00Z',
    };
    expect(await factsOf(film(name, { tags }))).toMatchObject({
      title: 'Größe',
      caption: 'At the lake',
      gps: { lat: 48.5, lon: 2.25 },
      taken: '2024-05-01T15:31:00Z',
    });
  });

  test.each([
    'FUJIFILM DIGITAL CAMERA X-T2',
    'DE=None, Type=Normal, HQ=Normal',
    'vid:v09044g40000',
    'N48.85837 E2.29448',
  ])('the comment "%s" is no caption, and an unset clock no date', async (comment) => {
    const facts = await factsOf(
      film('a.mp4', { tags: { comment, location: '+00.0000+000.0000/' } }),
    );
    expect([facts.caption, facts.taken, facts.gps]).toEqual([undefined, undefined, undefined]);
  });

  test('XMP wins over tags, and broken XMP is passed over', async () => {
    const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/">
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" dc:title="From XMP"
        xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:CreateDate="2020-01-02T03:04:05-08:00"/>
      </rdf:RDF></x:xmpmeta>`;
    const withXmp = (packet) => {
      const tags = { title: 'From tags', creation_time: '2020-01-02T11:04:05Z' };
      const path = film('a.mp4', { tags });
      appendBox(path, 'uuid', hex('be7acfcb97a942e89c71999491e3afac'), packet);
      return factsOf(path);
    };
    expect(await withXmp(xmp)).toMatchObject({
      title: 'From XMP',
      taken: '2020-01-02T03:04:05-08:00',
    });
    expect((await withXmp(xmp.replace('"/>', '">'))).title).toBe('From tags');
  });

  test("an AVI's date is the wall clock, and its text may be Windows-1252", async () => {
    const tags = { date: '2003-03-10', title: 'M_laga' };
    const path = film('a.avi', { options: '-c:v mjpeg', tags });
    expect((await factsOf(path)).taken).toBe('2003-03-10');

    // ffmpeg writes no IDIT chunk, so one takes the place of its padding.
    const bytes = Buffer.from(readFileSync(path, 'latin1').replace('M_l', 'Mál'), 'latin1');
    const padding = bytes.lastIndexOf('JUNK');
    const size = bytes.readUInt32LE(padding + 4);
    bytes.write('IDIT\x1a\0\0\0Mon Mar 10 15:04:43 2003\n\0JUNK', padding, 'latin1');
    bytes.writeUInt32LE(size - 34, padding + 38);
    writeFileSync(path, bytes);
    expect(await factsOf(path)).toMatchObject({ taken: '2003-03-10T15:04:43', title: 'Málaga' });
  });
});

test.each([
  ['a.dv', '-s 720x576 -r 25 -pix_fmt yuv420p', '2001-02-03T04:05:06'],
  ['a.flv', '-c:v flv', undefined],
  ['a.ogv', '-c:v libtheora', undefined],
  ['a.mxf', '-r 25 -c:v mpeg2video', undefined],
  ['a.rm', '-c:v rv20', undefined],
  ['a.h264', H264, undefined],
])('%s is published', async (name, options, taken) => {
  const tags = taken ? { creation_time: `${taken}Z` } : {};
  const path = film(name, { picture: 'testsrc=s=96x64:r=25:d=0.2', options, tags });
  expect(looksLikeMedia(readFileSync(path), 'unnamed')).toBe(true);
  const { facts, video } = await derive(path);
  expect([facts.taken, facts.note]).toEqual([taken, undefined]);
  expect(frameSums(video.content.path)).toHaveLength(5);
});

describe("makers' notes", () => {
  async function withNotes(...boxes) {
    const path = film('a.mov', { tags: { creation_time: '2021-06-05T10:00:00Z' } });
    writeFileSync(path, withUserData(path, ...boxes));
    return factsOf(path);
  }

  test("the EXIF in Canon's thumbnail", async () => {
    const thumbnail = await sharp({
      create: { width: 8, height: 8, channels: 3, background: 'red' },
    })
      .withExif({
        IFD0: { Make: 'Canon', Model: 'Canon EOS 80D' },
        IFD2: { DateTimeOriginal: '2021:06:05 12:00:00' },
      })
      .jpeg()
      .toBuffer();
    expect(await withNotes(box('CNTH', box('CNDA', thumbnail)))).toMatchObject({
      camera: 'Canon EOS 80D',
      taken: '2021-06-05T12:00:00',
    });
  });

  test('Nikon', async () => {
    const model = [hex('00000002 0002 000b'), 'NIKON D750\0'];
    const date = [hex('00000012 0002 0014'), '2021:06:05 12:00:00\0'];
    expect(await withNotes(box('NCDT', box('NCTG', ...model, ...date)))).toMatchObject({
      camera: 'NIKON D750',
      taken: '2021-06-05T12:00:00',
    });
  });

  test.each([
    ['3GPP', box('dscp', hex('00000000 55c4'), Buffer.from('Été\0'))],
    ['3GPP in UTF-16', box('dscp', hex('00000000 55c4 feff 00c9 0074 00e9 0000'))],
    ['QuickTime', box('©des', hex('0005 55c4'), Buffer.from('Été'))],
    [
      'an item list',
      box(
        'meta',
        hex('00000000'),
        box('ilst', box('©des', box('data', hex('00000001 00000000'), Buffer.from('Été')))),
      ),
    ],
  ])('a description in %s', async (_, description) => {
    expect((await withNotes(description)).caption).toBe('Été');
  });

  test("the date of shooting beats the container's, which is weak", async () => {
    const facts = await withNotes(box('IDIT', '2020-11-20T15:04:02+01:00'));
    expect([facts.taken, facts.takenIsWeak]).toEqual(['2020-11-20T15:04:02+01:00', undefined]);
    expect(await withNotes()).toMatchObject({ taken: '2021-06-05T10:00:00Z', takenIsWeak: true });
  });

  test('Samsung', async () => {
    const facts = await withNotes(box('smta', '\0\0\0\0', box('mdln', 'SM-G991B')));
    expect(facts.camera).toBe('Samsung SM-G991B');
  });

  test('Windows Explorer', async () => {
    const sized = (...parts) => box('', ...parts);
    const field = (name, ...values) =>
      sized(
        hex(`0000 00${name.length.toString(16).padStart(2, '0')}`),
        name,
        hex(`0000000${values.length}`),
        ...values,
      );
    const text = (value) => sized(hex('0008'), Buffer.from(`${value}\0`, 'utf16le'));
    const stars = sized(hex('0013 4b00000000000000'));
    const fields = [
      field('WM/Category', text('été'), text('sea')),
      field('WM/SharedUserRating', stars),
    ];
    expect(await withNotes(box('Xtra', ...fields))).toMatchObject({
      keywords: ['été', 'sea'],
      rating: 4,
    });
  });

  test("Sony's XML", async () => {
    const path = film('a.mp4');
    const xml = `<NonRealTimeMeta><CreationDate value="2021-06-05T12:00:00+02:00"/>
      <Device manufacturer="Sony" modelName="ILCE-7M3" serialNo="4294967295"/></NonRealTimeMeta>`;
    appendBox(path, 'meta', '\0\0\0\0', box('xml ', '\0\0\0\0', xml));
    expect(await factsOf(path)).toMatchObject({
      camera: 'Sony ILCE-7M3',
      taken: '2021-06-05T12:00:00+02:00',
    });
  });

  test('notes that are cut short say nothing', async () => {
    const stubs = ['NCDT', 'Xtra', 'smta'].map((type) => box(type, 'Exif\0\0NCTG\0\0\0\x09'));
    expect((await withNotes(...stubs)).taken).toBe('2021-06-05T10:00:00Z');
  });

  test.each([
    ['2a', '2012-07-14T09:05:30-05:00'],
    ['0b', '2012-07-14T09:05:30+05:30'],
    ['44', '2012-07-14T09:05:30+02:00'],
    ['ff', '2012-07-14T09:05:30'],
  ])('an AVCHD frame in zone %s', (zone, date) => {
    const clock = `18 ${zone}201207 19 14090530`;
    const lat = 'b1 53000003 00 b2 00210001 b3 001e0001 b4 000003 0001';
    const lon = 'b5 45000003 00 b6 00970001 b7 000f0001 b8 00240001';
    const frame = hex(`${CAMCORDER_UUID} 4d44504d 0b ${clock} ${lat} ${lon} e0 0108ffff`);
    expect(parseAvchd(frame)).toEqual({ date, gps: { lat: -33.5, lon: 151.26 }, make: 'Sony' });
  });
});

describe('privacy', () => {
  const SECRETS = /33\.4567|070\.6543|Private Owner|LIVE-1234|iPhone|loci|©xyz|MDPM|x264 - core/;

  test.each([
    ['copied', `${H264} -movflags use_metadata_tags`],
    ['converted', `${HEVC} -movflags use_metadata_tags`],
    ['copied from plain tags', H264],
  ])('a film %s keeps no tag and no other track', async (_, codec) => {
    const path = film('a.mov', {
      sound: 'sine=d=0.5',
      options: `${codec} -timecode 01:00:00:00 -metadata:s handler_name=LIVE-1234`,
      tags: { ...IPHONE, location: '-33.4567-070.6543/', artist: 'Private Owner' },
    });
    expect(readFileSync(path, 'latin1')).toMatch(SECRETS);
    expect(listing(path).match(/Stream #/g)).toHaveLength(3);

    const { video, renditions } = await derive(path);
    expect(readFileSync(video.content.path, 'latin1')).not.toMatch(SECRETS);
    expect(renditions[0].content.toString('latin1')).not.toMatch(SECRETS);
    expect(listing(video.content.path).match(/Stream #/g)).toHaveLength(2);
    expect(listing(video.content.path)).not.toContain('creation_time');
  });

  test.each(['a.mts', 'a.mp4'])(
    "a camcorder's notes in the frames of %s are dropped",
    async (name) => {
      const note = `${CAMCORDER_UUID}+MDPM${'_'.repeat(11)}-33.4567`;
      const path = film(name, { options: `${H264} -bsf:v h264_metadata=sei_user_data=${note}` });
      const clock = hex('02 18 04201207 19 14090530').toString('latin1');
      writeFileSync(path, readFileSync(path, 'latin1').replace('_'.repeat(11), clock), 'latin1');
      expect(readFileSync(path, 'latin1')).toContain('-33.4567');

      const { facts, video } = await derive(path);
      expect(facts.taken).toBe(name === 'a.mts' ? '2012-07-14T09:05:30+02:00' : undefined);
      expect(video.variant).toMatch(/^copy/);
      expect(readFileSync(video.content.path, 'latin1')).not.toMatch(SECRETS);
      expect(frameSums(video.content.path)).toEqual(frameSums(path));
    },
  );
});

describe('the wall clock', () => {
  const utc = '2023-04-28T23:52:17Z';
  test.each([
    [[utc], 'a.mp4', undefined, utc],
    [[utc], 'a.mp4', '+0545', '2023-04-29T05:37:17+05:45'],
    [[utc], 'a.mp4', '-0330', '2023-04-28T20:22:17-03:30'],
    [[utc], 'VID_20230429_015216.mp4', undefined, '2023-04-29T01:52:16+02:00'],
    [[utc], '20230428_164715.mp4', undefined, '2023-04-28T16:47:15-07:00'],
    [[utc], 'DJI_20230428235217_0001.MP4', undefined, '2023-04-28T23:52:17'],
    [[utc], 'PXL_20230428_235217123.mp4', undefined, utc],
    [[utc], 'VID_20230429_015900.mp4', undefined, utc],
    [[utc], 'VID_20230420_015217.mp4', undefined, utc],
    [[utc, '2023-04-29T01:50:00'], 'a.mp4', undefined, '2023-04-29T01:50:00'],
    [['2023-04-29', utc], 'a.mp4', undefined, utc],
    [['1987-08-01', utc], 'a.mp4', undefined, '1987-08-01'],
    [['1987', utc], 'a.mp4', undefined, '1987'],
    [['2023', utc], 'a.mp4', undefined, utc],
    [['1904-01-01T00:00:00Z'], 'a.mp4', '+0100', undefined],
    [['1970-01-01T00:03:20Z'], 'a.mp4', undefined, undefined],
  ])('%j in %s at %s is %s', (dates, name, offset, taken) => {
    const facts = { kind: 'film', taken: takenOf({ dates, offset }), duration: 300 };
    expect(withName(facts, name).taken).toBe(taken);
  });
});

test.each([
  ['+51.5932-0.2431/', { lat: 51.5932, lon: -0.2431 }],
  ['+4830-00215/', { lat: 48.5, lon: -2.25 }],
  ['-483036.0+0021500.0+12/', { lat: -48.51, lon: 2.25 }],
  ['+00.0000+000.0000/', undefined],
  ['+95.0000+002.0000/', undefined],
  ['Paris', undefined],
])('the position %s', (text, position) => {
  expect(parsePosition(text)).toEqual(position);
});
