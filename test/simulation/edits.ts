import { nameOf } from '../../lambda/store/store.ts';

const ALBUMS = ['', 'A/', 'A/', 'A/B/', 'A/B/C/', 'D/'];
const NAMES = ['a.jpg', 'a.jpg', 'b.jpg', 'c.jpg', 'a.mov', 'b.dng', 'index', 'a-edited.jpg'];

const image = (day, more = {}) =>
  JSON.stringify({ kind: 'image', type: 'Jpeg', taken: `2024-05-0${day}T10:00:00`, ...more });

/** With `mark`, the picture holds a caption and a latitude that no other has. */
function contentFor(name, random, mark) {
  if (random.chance(0.1)) return random.pick(['broken', 'plain']);
  const day = 1 + random.below(3);
  const caption = mark && `mark${mark}`;
  if (name.endsWith('.mov'))
    return image(day, { kind: 'film', type: 'H264', duration: 2, caption });
  if (name.endsWith('.dng')) return image(day, { type: 'Raw', caption });
  const rating = random.pick([undefined, undefined, undefined, 3, -1]);
  return image(day, { gps: { lat: mark ?? day, lon: 1 }, rating, caption });
}

const isPicture = (key) => NAMES.includes(nameOf(key));

const front = (text) => `---\n${text}\n---\nWords`;

const ALBUM_SETTINGS = [
  'title: One',
  'title: Two',
  'skip: true',
  'skip: true',
  'unlisted: true',
  'sort: name-desc',
  'cover: B/b.jpg',
  'skip: perhaps',
].map(front);

const OPTIONS = [
  'title: Other',
  'sizes: [10]',
  'sizes: [10, 20]\nquality: 50',
  'big: true',
  'big: true\nlocation: true',
  'page_size: 1',
  'location: true',
  'min_rating: 2',
  'min_rating: -1\nshow_originals: true',
];

const OVERRIDES = [
  ['head', 'mine'],
  ['head', 'mine {{#out.copy_to_target}}look.css{{/out.copy_to_target}}'],
  ['look.css', 'mine'],
  ['ASB__Item__File__Image.txt', '{{item.name}} {{item.next.name}}'],
  ['ASB__Item__File__Film.dev_null', ''],
  ['ASB__Item__File.html', '{{#unclosed}}'],
];

/** The one edit whose result is meant to differ from a clean build: the last good pages stay. */
export const BROKEN_TEMPLATE = { store: 'userDir', key: 'template/default/ASB__Item__File.html' };

export const LIBRARY = [
  { key: 'A/c.jpg', content: image(1) },
  { key: 'A/index.md', content: front('title: First') },
  { key: 'A/B/c.jpg', content: image(2) },
  { key: 'D/c.jpg', content: image(3) },
];

/** Each gives changes `{ store, key, content }`, where no content is a deletion. */
export const EDITS = {
  upload(_world, random, mark) {
    const name = random.pick(NAMES);
    return [
      { store: 'source', key: random.pick(ALBUMS) + name, content: contentFor(name, random, mark) },
    ];
  },
  replace(world, random, mark) {
    return someKey(world, random).flatMap((key) =>
      isPicture(key) ? [{ store: 'source', key, content: contentFor(key, random, mark) }] : [],
    );
  },
  uploadAgain: (world, random) =>
    someKey(world, random).map((key) => ({
      store: 'source',
      key,
      content: world.source.objects.get(key).bytes,
    })),
  remove: (world, random) => someKey(world, random).map((key) => ({ store: 'source', key })),
  removeAlbum(world, random) {
    const album = random.pick(ALBUMS.slice(1));
    const keys = [...world.source.objects.keys()].filter((key) => key.startsWith(album));
    return keys.map((key) => ({ store: 'source', key }));
  },
  moveOrCopy(world, random) {
    const to = random.pick(ALBUMS) + random.pick(NAMES);
    return someKey(world, random)
      .filter((key) => isPicture(key) && key !== to)
      .flatMap((key) => [
        { store: 'source', key: to, content: world.source.objects.get(key).bytes },
        ...(random.chance(0.7) ? [{ store: 'source', key }] : []),
      ]);
  },
  hide: (world, random) =>
    someKey(world, random)
      .filter(isPicture)
      .map((key) => ({ store: 'source', key: `${key}.md`, content: front('skip: true') })),
  caption: (_world, random) => [
    {
      store: 'source',
      key: `${random.pick(ALBUMS)}a.jpg.txt`,
      content: random.pick(['one', 'two', undefined]),
    },
  ],
  albumSettings: (_world, random) => [
    {
      store: 'source',
      key: random.pick(ALBUMS) + random.pick(['index.md', 'index.md', 'Index.MD', 'index.md.txt']),
      content: maybe(random, ALBUM_SETTINGS),
    },
  ],
  options: (_world, random) => [
    { store: random.pick(['source', 'userDir']), key: 'asb.yaml', content: maybe(random, OPTIONS) },
  ],
  template(_world, random) {
    const [name, text] = random.pick(OVERRIDES);
    return [{ store: 'userDir', key: `template/default/${name}`, content: maybe(random, [text]) }];
  },
};

export const FILE_EDITS = { upload: 3, replace: 1, uploadAgain: 1, remove: 2 };

/** A seed's own weights. Turning most edits off finds what a fair mix rarely reaches. */
export function mixOfEdits(random) {
  const weights = Object.keys(EDITS).map((name) => [name, random.pick([0, 0, 1, 1, 3])]);
  return { ...Object.fromEntries(weights), upload: random.pick([2, 4, 8]) };
}

export function pickEdit(weights, random) {
  return random.pick(Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name)));
}

const maybe = (random, values) => (random.chance(0.35) ? undefined : random.pick(values));

function someKey({ source }, random) {
  return source.objects.size > 0 ? [random.pick([...source.objects.keys()])] : [];
}

/** Makes a change, and gives the S3 event that tells of it. */
export function applyChange(world, { store, key, content }, mtime) {
  if (content === undefined) world[store].objects.delete(key);
  else world[store].put(key, content, mtime);
  const name = world[store].location.slice('s3://'.length);
  return { Records: [{ s3: { bucket: { name }, object: { key: encodeURIComponent(key) } } }] };
}
