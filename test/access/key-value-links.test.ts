import { expect, test } from 'vitest';
import { KeyValueLinks } from '../../lambda/access/key-value-links.ts';
import { createLink, listLinks, revokeLink } from '../../lambda/access/link-store.ts';
import { STORE_ARN, startKeyValueStore } from './key-value-store.ts';

test('links are made, listed over several pages and revoked, and no secret is sent', async () => {
  const store = await startKeyValueStore();
  for (let number = 0; number < 60; number++) store.values.set(`${number}`, '{"folder":"Old/"}');
  const links = new KeyValueLinks(STORE_ARN);
  const link = { folder: 'Été/notes.txt/', label: '東京', expires: 5 };
  const { id, path } = await createLink(links, link);

  expect((await listLinks(links)).links).toHaveLength(61);
  expect((await listLinks(links)).links.at(-1)).toEqual({ id, ...link });
  expect(await revokeLink(links, id)).toBe(id);
  expect(store.values.size).toBe(60);
  expect(JSON.stringify(store.requests)).not.toContain(path.split('/').at(-1));
  for (const { authorization } of store.requests)
    expect(authorization).toMatch(/^AWS4-ECDSA-P256-SHA256 /);
});

test('commands that run at once all keep their links', async () => {
  const store = await startKeyValueStore();
  const share = (folder) => createLink(new KeyValueLinks(STORE_ARN), { folder });
  await Promise.all(['A/', 'B/', 'C/'].map(share));
  expect(store.values.size).toBe(3);
  expect(store.requests.filter(({ method }) => method === 'PUT').length).toBeGreaterThan(3);
});

test.each([
  [409, 'ConflictException', 6, /Others are changing it/],
  [403, 'AccessDeniedException', 1, /SharePolicyArn/],
  [402, 'ServiceQuotaExceededException', 1, /revoke old links/],
])('%i %s is tried %i times, and then explained', async (status, name, tries, advice) => {
  const store = await startKeyValueStore();
  store.refuse = ({ method }) => (method === 'PUT' ? [status, name, 'No.'] : undefined);
  await expect(createLink(new KeyValueLinks(STORE_ARN), { folder: '' })).rejects.toThrow(advice);
  expect(store.requests.filter(({ method }) => method === 'PUT')).toHaveLength(tries);
});
