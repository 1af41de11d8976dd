import { assignSidecars, selectFiles } from '../../lambda/items/index.ts';
import { readFileSidecar } from '../../lambda/items/sidecars/index.ts';
import { mergeOptions } from '../../lambda/options/index.ts';

export const still = (more = {}) => ({ media: { kind: 'image', type: 'Jpeg', ...more } });
export const raw = (more = {}) => still({ type: 'Raw', ...more });
export const film = (more = {}) => ({ media: { kind: 'film', duration: 3, ...more } });
export const PLAIN = {};
export const BROKEN = { error: 'cut short' };
export const UNREAD = undefined;
export const DENIED = null;

export const front = (lines) => `---\n${lines}\n---\n`;
export const takeout = (more = {}) => JSON.stringify({ title: 'a.jpg', ...more }, null, 2);
export const xmp = (attributes) =>
  `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:tiff="http://ns.adobe.com/tiff/1.0/"
${attributes}/></rdf:RDF></x:xmpmeta>`;

/** The verdicts on a folder, given as each file's facts or text. */
export async function verdictsOf(folder, options = {}) {
  const assignment = assignSidecars(Object.keys(folder));
  const sidecars = new Map();
  for (const name of assignment.toRead) {
    if (folder[name] === DENIED) continue;
    sidecars.set(name, await readFileSidecar(name, Buffer.from(folder[name])));
  }
  const files = Object.entries(folder)
    .filter(([name]) => !assignment.claimed.has(name))
    .map(([name, facts]) => ({
      name,
      facts: typeof facts === 'string' || facts === DENIED ? PLAIN : facts,
    }));
  const input = { album: 'A/', files, assignment, sidecars, options: mergeOptions([options]) };
  return Object.fromEntries(selectFiles(input));
}

/** Each verdict in a word. `out` needs no decoding, and `out once read` does. */
export async function outcomeOf(folder, options) {
  const word = (verdict) => {
    if (verdict.is === 'left-out') return verdict.needsFacts ? 'out once read' : 'out';
    return verdict.is === 'companion' ? `${verdict.role} of ${verdict.of}` : verdict.is;
  };
  const verdicts = Object.entries(await verdictsOf(folder, options));
  return Object.fromEntries(verdicts.map(([name, verdict]) => [name, word(verdict)]));
}

/** Takes `{ name: [facts or text, outcome] }`, where a sidecar has no outcome. */
export function rowsOf(table) {
  const rows = Object.entries(table);
  return {
    folder: Object.fromEntries(rows.map(([name, [content]]) => [name, content])),
    outcome: Object.fromEntries(rows.flatMap(([name, [, word]]) => (word ? [[name, word]] : []))),
  };
}
