// What the upload service does over any storage. `start(privateFolders)` gives a new, empty one.
import { expect, test } from 'vitest';
import { PART_BYTES } from '../../lambda/access/upload/protocol.ts';
import { md5, partsOf } from './guest.ts';

const texts = (files) =>
  Object.fromEntries(Object.entries(files).map(([key, bytes]) => [key, bytes.toString()]));

const times = (count, make) => Promise.all(Array.from({ length: count }, (_, n) => make(n)));

/** Two parts, the second of 100 bytes. */
export const film = (fill = 'film') => Buffer.alloc(PART_BYTES + 100, fill);

export function uploadContract(start) {
  test('a file lands in a folder that did not exist, under its own name', async () => {
    const site = await start();
    const guest = site.guest({ folder: 'Año 1+1/' });
    expect(await guest.call('link')).toMatchObject({
      name: 'Año 1+1',
      album: 'A%C3%B1o%201%2B1/',
      isEmpty: true,
      room: { files: 100, bytes: 1e9 },
    });
    expect(await guest.add("a #%+&' é.JPG", 'one')).toMatchObject({ stored: 200 });
    expect(texts(await site.photos())).toEqual({ "Año 1+1/a #%+&' é.JPG": 'one' });
    expect(await guest.room()).toEqual({ files: 99, bytes: 1e9 - 3 });
  });

  test('a second image.jpg gets a new name, even in another case or from another link', async () => {
    const site = await start();
    await site.ownerAdds({ 'Party/IMAGE.jpg': 'own' });
    await site.guest().add('image.jpg', 'one');
    await times(6, (n) => site.guest({ id: `b${n}` }).add('new.jpg', `guest ${n}`));
    const photos = texts(await site.photos());
    expect(photos).toMatchObject({
      'Party/IMAGE.jpg': 'own',
      [`Party/image-${md5('one').slice(0, 6)}.jpg`]: 'one',
      'Party/new.jpg': expect.stringMatching(/^guest/),
    });
    expect(new Set(Object.values(photos)).size).toBe(8);
  });

  test('a repeat is neither stored nor counted, whatever its name and whoever added it', async () => {
    const site = await start();
    await site.ownerAdds({ 'Party/own.jpg': 'own' });
    await site.guest().add('a.jpg', 'one');
    const other = site.guest({ id: 'b2' });
    const repeats = [
      await site.guest().add('a.jpg', 'one'),
      await other.add('b.jpg', 'one'),
      await other.add('c.jpg', 'own'),
    ];
    expect(repeats.map(({ name, upload }) => [name, upload])).toEqual([
      ['a.jpg', undefined],
      ['a.jpg', undefined],
      ['own.jpg', undefined],
    ]);
    expect(Object.keys(await site.photos())).toHaveLength(2);
    expect([(await site.guest().room()).files, (await other.room()).files]).toEqual([99, 100]);
  });

  test('retries, even at once and under other names, are one upload counted once', async () => {
    const site = await start();
    const guest = site.guest({ files: 1 });
    const answers = await times(8, (n) => guest.begin(`${n}.jpg`, 'one'));
    answers.push(await guest.begin('late.jpg', 'one'));
    expect(answers).toEqual(Array(9).fill(answers[0]));
    expect((await guest.put(answers[0], 'one')).status).toBe(200);
    expect(await guest.begin('a.jpg', 'one')).toMatchObject({ status: 200, name: answers[0].name });
  });

  test.each([
    ['files', { files: 5 }],
    ['bytes', { bytes: 59 }],
  ])('the cap on %s holds under parallel requests', async (_, caps) => {
    const site = await start();
    const guest = site.guest(caps);
    const answers = await times(16, (n) => guest.add(`${n}.jpg`, String(n).padStart(10)));
    expect(answers.filter(({ stored }) => stored === 200)).toHaveLength(5);
    expect(answers.filter(({ error }) => error === 'full')).toHaveLength(11);
    expect(Object.keys(await site.photos())).toHaveLength(5);
  });

  test('a file whose name the owner takes meanwhile moves aside, and is counted once', async () => {
    const site = await start();
    const guest = site.guest({ files: 1 });
    const begun = await guest.begin('a.jpg', 'guest');
    await site.ownerAdds({ 'Party/a.jpg': 'own' });
    expect((await guest.put(begun, 'guest')).status).toBe(412);
    const { name } = await guest.add('a.jpg', 'guest');
    expect(texts(await site.photos())).toEqual({
      'Party/a.jpg': 'own',
      [`Party/${name}`]: 'guest',
    });
  });

  test('a signed request cannot be used again', async () => {
    const guest = (await start()).guest();
    const signed = await guest.sign(await guest.begin('a.jpg', 'one'), 'put');
    expect((await guest.send(signed, 'PUT', 'one')).status).toBe(200);
    expect((await guest.send(signed, 'PUT', 'one')).status).toBe(412);
  });

  test('sub-albums are made, or joined in any spelling, but a private one is shut', async () => {
    const site = await start(['Party/', 'Party/Us/']);
    await site.ownerAdds({ 'Party/Zoe\u0308/own.jpg': 'own' });
    const guest = site.guest();
    await guest.add('a.jpg', 'one', ['zoë']);
    await guest.add('b.jpg', 'two', ['Table 1/2', 'Late']);
    for (const folders of [['Us'], ['us', 'Deep'], ['..'], ['']]) {
      expect(await guest.add('c.jpg', 'three', folders)).toMatchObject({ error: 'folder' });
    }
    await site.guest({ id: 'b2', folder: 'Party/Us/' }).add('d.jpg', 'four');
    expect(Object.keys(await site.photos())).toEqual([
      'Party/Table 1-2/Late/b.jpg',
      'Party/Us/d.jpg',
      'Party/Zoe\u0308/a.jpg',
      'Party/Zoe\u0308/own.jpg',
    ]);
  });

  test("nothing is signed for another link's upload, or for a step that the file has not", async () => {
    const site = await start();
    const begun = await site.guest().begin('a.jpg', 'one');
    const answers = [
      await site.guest({ id: 'b2' }).sign(begun, 'put'),
      await site.guest().sign(begun, 'complete'),
      await site.guest().sign(begun, 'part', { number: 1, md5: md5('one') }),
    ];
    expect(answers.map(({ error }) => error)).toEqual(['request', 'request', 'request']);
  });
}

/** For a storage that can list the parts of an upload, which fauxqs cannot. */
export function multipartContract(start) {
  test('a film goes on after its first part, and is stored and counted once', async () => {
    const site = await start();
    const guest = site.guest({ files: 1 });
    const [first, second] = partsOf(film());
    const [begun, twin] = await times(2, () => guest.begin('a.mp4', film()));
    expect(twin).toEqual(begun);
    await guest.putPart(begun, 1, first);

    expect(await guest.begin('a.mp4', film())).toEqual(begun);
    const listing = await guest.send(await guest.sign(begun, 'list'), 'GET');
    expect(await listing.text()).toContain(md5(first));
    expect((await guest.putPart(begun, 2, Buffer.concat([second, second]))).status).toBe(403);
    expect(await guest.sign(begun, 'part', { number: 3, md5: md5('') })).toMatchObject({
      error: 'request',
    });
    await guest.putPart(begun, 2, second);
    expect((await guest.complete(begun, [first, second])).status).toBe(200);

    expect(md5((await site.photos())['Party/a.mp4'])).toBe(md5(film()));
    const repeat = await site.guest({ id: 'b2' }).begin('b.mp4', film());
    expect([repeat.name, repeat.upload]).toEqual(['a.mp4', undefined]);
  });

  test('a film whose name the owner takes meanwhile starts again under another', async () => {
    const site = await start();
    const guest = site.guest({ files: 1 });
    const begun = await guest.begin('a.mp4', film());
    const signed = await guest.sign(begun, 'list');
    await site.ownerAdds({ 'Party/a.mp4': 'own' });
    const { name, stored } = await guest.add('a.mp4', film());
    expect(stored).toBe(200);
    expect(Object.keys(await site.photos())).toEqual([`Party/${name}`, 'Party/a.mp4']);
    expect((await guest.send(signed, 'GET')).status).toBe(404);
  });
}
