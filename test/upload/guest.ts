// A guest's side of the protocol without a browser, and the service in its two homes.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { UPLOADER_HEADER, uploaderHeader } from '../../lambda/access/link.ts';
import { handler } from '../../lambda/access/upload/function.ts';
import { localUploads } from '../../lambda/access/upload/local.ts';
import { PART_BYTES } from '../../lambda/access/upload/protocol.ts';
import { S3Store } from '../../lambda/store/s3.ts';
import { readBucket } from '../support/aws.ts';
import { readTree, scratch, writeTree } from '../support/scratch.ts';

export const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');

export const partsOf = (bytes) =>
  Array.from({ length: Math.ceil(bytes.length / PART_BYTES) }, (_, index) =>
    bytes.subarray(index * PART_BYTES, (index + 1) * PART_BYTES),
  );

function etagOf(bytes) {
  const parts = partsOf(bytes);
  if (parts.length < 2) return md5(bytes);
  return `${md5(Buffer.from(parts.map(md5).join(''), 'hex'))}-${parts.length}`;
}

/** `ask(path, init)` reaches the service, as the gate would pass a request on. */
export function guestOf(ask, link = {}) {
  const uploader = { id: 'a1', folder: 'Party/', files: 100, bytes: 1e9, ...link };
  const gateHeaders = { [UPLOADER_HEADER]: uploaderHeader(uploader) };
  const guest = {
    async call(name, request = {}, headers = {}) {
      const response = await ask(`/_asb/api/${name}`, {
        method: 'POST',
        headers: { ...gateHeaders, 'content-type': 'application/json', ...headers },
        body: JSON.stringify(request),
      });
      return { status: response.status, ...(await response.json()) };
    },
    room: async () => (await guest.call('link')).room,
    begin: (name, content, folders = []) => {
      const bytes = Buffer.from(content);
      return guest.call('begin', { folders, name, size: bytes.length, etag: etagOf(bytes) });
    },
    sign: ({ upload }, step, more) => guest.call('sign', { id: upload.id, step, ...more }),
    send({ url, headers }, method, body) {
      if (!url.startsWith('/')) return fetch(url, { method, headers, body });
      return ask(url, { method, headers: { ...gateHeaders, ...headers }, body });
    },
    put: async (begun, content) => guest.send(await guest.sign(begun, 'put'), 'PUT', content),
    async putPart(begun, number, part) {
      return guest.send(await guest.sign(begun, 'part', { number, md5: md5(part) }), 'PUT', part);
    },
    async complete(begun, parts, signed) {
      const listed = parts.map(
        (part, n) => `<Part><PartNumber>${n + 1}</PartNumber><ETag>${md5(part)}</ETag></Part>`,
      );
      const xml = `<CompleteMultipartUpload>${listed.join('')}</CompleteMultipartUpload>`;
      const { url, headers } = signed ?? (await guest.sign(begun, 'complete'));
      const typed = { ...headers, 'content-type': 'application/xml' };
      return guest.send({ url, headers: typed }, 'POST', xml);
    },
    /** All of one upload. Gives the answer to `begin`, with the storage's last status as `stored`. */
    async add(name, content, folders = []) {
      const begun = await guest.begin(name, content, folders);
      if (!begun.upload) return begun;
      if (!begun.upload.multipartId) {
        return { ...begun, stored: (await guest.put(begun, content)).status };
      }
      const parts = partsOf(content);
      for (const [index, part] of parts.entries()) await guest.putPart(begun, index + 1, part);
      return { ...begun, stored: (await guest.complete(begun, parts)).status };
    },
  };
  return guest;
}

/** `asb serve`'s service on a port of its own. `settings` is given the folder that holds it all. */
export async function overFolders(privateFolders = [], settings = (_home) => ({})) {
  const home = scratch({ 'photos/.keep': '' });
  const [source, state] = [join(home, 'photos'), join(home, 'state')];
  const respond = await localUploads({
    sources: [source],
    state,
    privateFolders,
    ...settings(home),
  });
  const server = createServer(respond);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const ask = (path, init) => fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
  return {
    home,
    source,
    state,
    guest: (link) => guestOf(ask, link),
    ownerAdds: async (files) => writeTree(source, files),
    async photos() {
      const { '.keep': _, ...files } = readTree(source);
      return files;
    },
  };
}

/** Calls `invoke` with the event that a function URL makes of a request. */
export const throughFunctionUrl =
  (invoke) =>
  async (rawPath, { method, headers, body }) => {
    const result = await invoke({
      rawPath,
      headers,
      requestContext: { http: { method } },
      body: Buffer.from(body).toString('base64'),
      isBase64Encoded: true,
    });
    return new Response(result.body, { status: result.statusCode });
  };

/** The function, with its photos and its ledger below one location. */
export function overBucket(location, privateFolders = []) {
  const source = `${location}/our photos`;
  vi.stubEnv('ASB_SOURCE', source);
  vi.stubEnv('ASB_LEDGER', `${location}/ledger`);
  vi.stubEnv('ASB_PRIVATE_FOLDERS', JSON.stringify(privateFolders));
  return {
    guest: (link) => guestOf(throughFunctionUrl(handler), link),
    async ownerAdds(files) {
      for (const [key, content] of Object.entries(files)) {
        await new S3Store(source).write(key, Buffer.from(content), { contentType: 'image/jpeg' });
      }
    },
    photos: () => readBucket(source),
  };
}
