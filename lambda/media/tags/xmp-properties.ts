import { SaxesParser, type SaxesTagNS } from 'saxes';
import { MediaError } from '../types.ts';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
/** Real packets nest a dozen elements. The parser's time grows with the square of the depth. */
const DEEPEST = 100;

export class XmpTooDeepError extends MediaError {}

/** A file may bind any prefix, so properties are named by the usual one for their namespace. */
const NAMESPACES = {
  rdf: RDF,
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  exif: 'http://ns.adobe.com/exif/1.0/',
  tiff: 'http://ns.adobe.com/tiff/1.0/',
  photoshop: 'http://ns.adobe.com/photoshop/1.0/',
  xmpDM: 'http://ns.adobe.com/xmp/1.0/DynamicMedia/',
  lr: 'http://ns.adobe.com/lightroom/1.0/',
  digiKam: 'http://www.digikam.org/ns/1.0/',
  MicrosoftPhoto: 'http://ns.microsoft.com/photo/1.0/',
  mediapro: 'http://ns.iview-multimedia.com/mediapro/1.0/',
  acdsee: 'http://ns.acdsee.com/iptc/1.0/',
  GCamera: 'http://ns.google.com/photos/1.0/camera/',
};
const PREFIXES = new Map(Object.entries(NAMESPACES).map(([prefix, uri]) => [uri, prefix]));

/** The values of the picture's own properties by name, such as `dc:title`, default language first. */
export function xmpProperties(xml: string): Map<string, string[]> {
  const properties = new Map<string, string[]>();
  const add = (name: string | undefined, value: string, isDefault = false) => {
    if (!name || !value.trim()) return;
    const values = properties.get(name) ?? [];
    values.splice(isDefault ? 0 : values.length, 0, value);
    properties.set(name, values);
  };

  // Depths below `rdf:RDF`: 1 is a description, 2 a property, 3 a list and 4 an item. Descriptions
  // that lie deeper are of other things: faces, ingredients, earlier versions.
  const open: SaxesTagNS[] = [];
  let depth = 0;
  let text = '';
  const parser = new SaxesParser({
    xmlns: true,
    // Some writers forget to declare a prefix.
    resolvePrefix: (prefix: string) =>
      (NAMESPACES as Record<string, string>)[prefix] ?? `urn:${prefix}`,
  });
  parser.on('opentag', (tag) => {
    if (++depth > DEEPEST) {
      throw new XmpTooDeepError(`the XMP is not read, as it nests over ${DEEPEST} elements deep`);
    }
    if (open.length > 0 || nameOf(tag) === 'rdf:RDF') open.push(tag);
    text = '';
    if (open.length !== 2) return;
    for (const attribute of Object.values(tag.attributes)) add(nameOf(attribute), attribute.value);
  });
  const append = (more: string) => {
    text += more;
  };
  parser.on('text', append);
  parser.on('cdata', append);
  parser.on('closetag', (tag) => {
    const property = open[2];
    const isItem = open.length === 5 && nameOf(tag) === 'rdf:li';
    if (property && (open.length === 3 || isItem)) {
      add(nameOf(property), text, tag.attributes['xml:lang']?.value.toLowerCase() === 'x-default');
    }
    depth--;
    open.pop();
    text = '';
  });
  parser.on('error', (error) => {
    const cause = error.message.replace(/^\d+:\d+: |\.$/g, '');
    throw new MediaError(`line ${parser.line}: the XML is broken: ${cause}`);
  });
  // Packets are padded with zero bytes, and some writers leave control characters in text.
  parser.write(xml.replace(/[^\P{Cc}\t\n\r]/gu, '')).close();
  return properties;
}

function nameOf({ uri, local }: { uri: string; local: string }): string | undefined {
  // Windows writes its own namespace both with and without the last slash.
  const prefix = PREFIXES.get(uri) ?? PREFIXES.get(`${uri}/`);
  return prefix && `${prefix}:${local}`;
}
