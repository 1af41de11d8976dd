import type { Problem, Progress } from '../../lambda/index.ts';
import { escaper, HTML_ENTITIES } from '../../lambda/template/escape.ts';
import { counted } from '../terminal.ts';

export interface BuildStatus {
  /** Present while a build runs. */
  progress?: Progress;
  /** What failed in the last build. */
  failures?: Problem[];
  /** Why the last build could not start. */
  error?: string;
}

// No file of the site can have this address, since dot files are never served.
export const STYLE_PATH = '/.asb/status.css';

// The panel stands in pages of any template set, so it takes none of their styles.
export const STYLE = `
#asb-status, #asb-status * { all: revert; }
#asb-status {
  all: initial; position: fixed; z-index: 2147483647; left: 16px; bottom: 16px;
  box-sizing: border-box; max-width: calc(100vw - 32px); max-height: 70vh; overflow: auto;
  padding: 12px 16px; border-radius: 8px; box-shadow: 0 2px 16px #0006;
  background: #1c1c1e; color: #fff; color-scheme: dark; font: 14px/1.4 system-ui, sans-serif;
}
#asb-status progress { display: block; width: 100%; min-width: 220px; margin-top: 6px; }
#asb-status summary { margin: 4px 0; color: #ff9d94; font-weight: 600; cursor: pointer; }
#asb-status pre { margin: 8px 0; overflow-x: auto; font: 13px/1.4 ui-monospace, monospace; }
#asb-status p { margin: 8px 0; overflow-wrap: anywhere; }
@media print { #asb-status { display: none; } }
.asb-waiting {
  display: grid; place-content: center; height: 100vh; margin: 0; padding: 0 24px;
  text-align: center; font: 16px/1.5 system-ui, sans-serif;
}
`;

const STYLE_LINK = `<link rel="stylesheet" href="${STYLE_PATH}">`;
const MOST_ERRORS = 5;
const escapeHtml = escaper(HTML_ENTITIES);

/** Stands in for a page that the running build may yet write. */
export const WAITING_PAGE = `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>Building</title>${STYLE_LINK}<body class="asb-waiting">
<h1>The site is being built</h1><p>Pages appear here as their pictures are finished.</p></body></html>`;

/** The box that shows a build's progress and its failing templates, or '' where all is well. */
export function statusPanel({ progress, failures = [], error }: BuildStatus): string {
  const pagesFailing = new Map<string, number>();
  for (const { kind, message } of failures) {
    if (kind === 'page') pagesFailing.set(message, (pagesFailing.get(message) ?? 0) + 1);
  }
  const content = [
    progress ? progressBar(progress) : '',
    error === undefined ? '' : errorBox('The site was not rebuilt', error),
    ...[...pagesFailing]
      .slice(0, MOST_ERRORS)
      .map(([message, pages]) => errorBox(`${counted(pages, 'page')} failed`, message)),
    pagesFailing.size > MOST_ERRORS ? '<p>The terminal lists more.</p>' : '',
  ].join('');
  return content && `<aside id="asb-status" lang="en" dir="ltr">${STYLE_LINK}${content}</aside>`;
}

function progressBar({ done, total }: Progress): string {
  if (done >= total) return '<label>Building pages<progress></progress></label>';
  const words = `Building: ${done.toLocaleString('en')} of ${counted(total, 'file')}`;
  return `<label>${words}<progress value="${done}" max="${total}"></progress></label>`;
}

/** A message's first line names the file and the cause. The rest is an excerpt, with a caret. */
function errorBox(heading: string, message: string): string {
  const [cause, ...excerpt] = escapeHtml(message).split('\n');
  const code = excerpt.length > 0 ? `<pre>${excerpt.join('\n')}</pre>` : '';
  return `<details open><summary>${heading}</summary><p>${cause}</p>${code}</details>`;
}
