import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { resolve } from 'node:path';
import type { BuildReport, Progress } from '../../lambda/index.ts';
import { Rebuilds } from './rebuilds.ts';
import { Reloader } from './reloader.ts';
import { respond } from './respond.ts';
import { WatchedFolder } from './watched-folder.ts';

export interface ServeOptions {
  /** The folder of the site. It need not exist yet. */
  site: string;
  /** Folders whose changes call for a rebuild. They need not exist yet. */
  watch: string[];
  /** Whether changes to an absolute path below those folders do not matter. */
  ignore: (path: string) => boolean;
  /** The first port to try, or 0 for any. */
  port: number;
  /** Called with the server's address, before the first build. */
  onListening?: (url: string) => void;
  build: (
    onProgress: (progress: Progress) => void,
  ) => Promise<Pick<BuildReport, 'written' | 'removed' | 'failures'>>;
  /** Whether a file of the site, named with `/` from its root, may be served. */
  allow?: (relativePath: string) => boolean;
  /** Takes messages for the user, which otherwise go to standard error. */
  warn?: (message: string) => void;
}

export interface Preview {
  url: string;
  /** Resolves once any running rebuild has ended. */
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
const PORTS_TO_TRY = 100;

/**
 * Serves a site on loopback while it is built, rebuilds it when its sources change, and reloads the
 * browser. Resolves after the first build. If that cannot start, the server stops too.
 */
export async function serve(options: ServeOptions): Promise<Preview> {
  const { ignore, allow = () => true, warn = console.error } = options;
  const site = { folder: resolve(options.site), allow };
  const reloader = new Reloader();
  const server = createServer((request, response) => respond(request, response, site, reloader));
  const url = `http://${LOOPBACK}:${await listen(server, options.port)}/`;
  const stopServer = () => new Promise((done) => server.close(done).closeAllConnections());
  options.onListening?.(url);

  const build = async () => {
    reloader.show({ progress: { done: 0, total: 0, albums: 0 } });
    const { written, removed, failures } = await options.build((progress) =>
      reloader.show({ progress }),
    );
    reloader.show({ failures });
    if (written + removed > 0) reloader.reload();
  };
  const startedAt = Date.now();
  await build().catch(async (error) => {
    await stopServer();
    throw error;
  });

  const rebuilds = new Rebuilds(() =>
    build().catch((thrown) => {
      const error = thrown instanceof Error ? thrown.message : String(thrown);
      reloader.show({ error });
      warn(`The rebuild failed: ${error}`);
    }),
  );
  const onChange = () => rebuilds.request();
  const folders = [...new Set(options.watch.map((path) => resolve(path)))].map(
    (path) => new WatchedFolder(path, { ignore, onChange, warn }),
  );
  await Promise.all(folders.map((folder) => folder.start(startedAt)));

  return {
    url,
    async close() {
      await Promise.all([
        stopServer(),
        rebuilds.close(),
        ...folders.map((folder) => folder.close()),
      ]);
    },
  };
}

async function listen(server: Server, first: number): Promise<number> {
  const last = Math.min(first + PORTS_TO_TRY - 1, 65535);
  for (let port = first; port <= last; port++) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      const address = server.address();
      return typeof address === 'object' && address ? address.port : port;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'EADDRINUSE') {
        throw new Error(`Cannot serve on port ${port} (${message}): choose another with --port`);
      }
    }
  }
  throw new Error(`No port is free from ${first} on: choose another with --port`);
}
