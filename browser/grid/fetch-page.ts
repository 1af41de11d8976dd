export async function fetchPage(url: string, signal?: AbortSignal): Promise<Document> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  return new DOMParser().parseFromString(await response.text(), 'text/html');
}

/** The address of the album's page before or after `page`, which lies at `base`. */
export function neighbourOf(page: Document, rel: 'prev' | 'next', base: string): string {
  const href = page.querySelector(`.pager [rel=${rel}]`)?.getAttribute('href');
  return href ? new URL(href, base).href : '';
}
