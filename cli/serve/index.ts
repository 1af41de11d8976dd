import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { resolve } from 'node:path';
import type { BuildReport, Progress } from '../../lambda/index.ts';
import type { Gate } from './gate.ts';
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
  /** Decides who sees what. Without it, the site is open. */
  gate?: Gate;
  /** Called with the server's address, where it answers before the first build has ended. */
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
  const { gate, ignore, allow = () => true, warn = console.error } = options;
  const site = { folder: resolve(options.site), allow, gate };
  const reloader = new Reloader();
  // Pages from an earlier build may show what is private now.
  let isAnswering = gate === undefined;
  const server = createServer(async (request, response) => {
    if (!isAnswering) await once(server, 'built').catch(() => {});
    respond(request, response, site, reloader);
  }).setMaxListeners(0);
  const url = `http://${LOOPBACK}:${await listen(server, options.port)}/`;
  const stopServer = () => new Promise((done) => server.close(done).closeAllConnections());
  if (isAnswering) options.onListening?.(url);

  const build = async () => {
    reloader.show({ progress: { done: 0, total: 0, albums: 0 } });
    const { written, removed, failures } = await options.build((progress) => {
      if (!gate) reloader.show({ progress });
    });
    // Counts and failures may tell of a private album, so behind a gate only the terminal gets them.
    reloader.show(gate ? {} : { failures });
    if (written + removed > 0) reloader.reload();
  };
  const startedAt = Date.now();
  await build().catch(async (error) => {
    await stopServer();
    throw error;
  });
  isAnswering = true;
  server.emit('built');

  const rebuilds = new Rebuilds(() =>
    build().catch((thrown) => {
      const error = thrown instanceof Error ? thrown.message : String(thrown);
      reloader.show({ error: gate ? 'The terminal says why.' : error });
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
