import { setTimeout } from 'node:timers/promises';

export interface Reply {
  status: number;
  headers: Headers;
  body: Buffer;
}

const REQUEST_MS = 30_000;

/** Asks the site as a browser would, with whatever opens it. It follows no redirect. */
export class Visitor {
  readonly site: URL;
  readonly #credentials: Record<string, string>;

  constructor(site: URL, credentials: Record<string, string> = {}) {
    this.site = site;
    this.#credentials = credentials;
  }

  with(credentials: Record<string, string>): Visitor {
    return new Visitor(this.site, { ...this.#credentials, ...credentials });
  }

  withPassword(password: string): Visitor {
    const login = Buffer.from(`asb:${password.normalize('NFC')}`).toString('base64');
    return this.with({ authorization: `Basic ${login}` });
  }

  /** `address` is encoded, and starts at the site's root without a slash. */
  ask(address: string, headers: Record<string, string> = {}, json?: string): Promise<Reply> {
    return request(this.site.href + address, {
      method: json === undefined ? 'GET' : 'POST',
      headers: { ...this.#credentials, ...headers },
      body: json,
    });
  }
}

/** An error names only the host, since an address may hold a secret or a signature. */
export async function request(url: string, init: RequestInit): Promise<Reply> {
  try {
    const signal = AbortSignal.timeout(REQUEST_MS);
    const response = await fetch(url, { ...init, redirect: 'manual', signal });
    const { status, headers } = response;
    return { status, headers, body: Buffer.from(await response.arrayBuffer()) };
  } catch (error) {
    const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    const reason = cause?.message || cause?.code || message;
    throw new Error(`${new URL(url).host} does not answer: ${reason}`);
  }
}

export const isRefusal = ({ status }: Reply): boolean => status === 401 || status === 403;

/** Repeats a look at something that the stack does in its own time. */
export class Waiter {
  readonly seconds: number;
  readonly #stop: AbortSignal;

  constructor(seconds: number, stop: AbortSignal) {
    this.seconds = seconds;
    this.#stop = stop;
  }

  /** Gives the first result that `look` has, or undefined when the time is up. */
  async for<T>(look: () => Promise<T | undefined | false>, since = Date.now()) {
    for (;;) {
      const found = await look();
      if (found) return found;
      if (Date.now() - since >= this.seconds * 1000) return undefined;
      if (this.#stop.aborted) throw new Error('the check was stopped');
      await setTimeout(Math.min(1000, this.seconds * 100));
    }
  }
}
