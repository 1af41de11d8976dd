import { encodeNonAsciiHTML } from 'entities';
import { escaper, HTML_ENTITIES } from '../../escape.ts';
import { withoutTrailingBlanks } from '../perl/patterns.ts';
import type { Filter } from './index.ts';

export const escapeHtml = escaper(HTML_ENTITIES);
export const escapeXml = escaper({ ...HTML_ENTITIES, "'": '&apos;' });

/** Makes a function that percent-encodes the UTF-8 of whatever matches `unsafe`. */
export function percentEncoder(unsafe: RegExp): (text: string) => string {
  return (text) =>
    text.replace(unsafe, (run) =>
      Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
    );
}

const PARAGRAPH_BREAK = /(?:\r?\n){2,}/;

const htmlBreak: Filter = (text) => text.replace(/(\r?\n){2,}/g, '$1<br />$1<br />$1');

export const ESCAPING_FILTERS: Record<string, Filter> = {
  html: escapeHtml,
  xml: escapeXml,
  html_entity: encodeNonAsciiHTML,
};

export const HTML_FILTERS: Record<string, Filter> = {
  html_para: (text) => {
    const paragraphs = withoutTrailingBlanks(text.split(PARAGRAPH_BREAK));
    return `<p>\n${paragraphs.join('\n</p>\n\n<p>\n')}</p>\n`;
  },
  html_break: htmlBreak,
  html_para_break: htmlBreak,
  html_line_break: (text) => text.replace(/\r?\n/g, '<br />$&'),
};

export const URL_FILTERS: Record<string, Filter> = {
  uri: percentEncoder(/[^\w.!~*'()-]+/g),
  url: percentEncoder(/[^\w.!~*'();/?:@&=+$,-]+/g),
};
