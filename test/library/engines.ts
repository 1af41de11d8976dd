// Chromium, Firefox and WebKit behind the few calls that all three drivers have.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import puppeteer from 'puppeteer-core';
import { expect, vi } from 'vitest';
import { launchChromium } from '../support/chromium.ts';

/** The narrowest window that WebKitGTK opens. */
const SCREEN = { width: 450, height: 800 };
/** Nothing listens here, so a browser reaches no host but loopback. */
const CLOSED_PORT = 9;

function installed(paths, name) {
  const found = paths.find((path) => path && existsSync(path));
  if (!found) throw new Error(`${name} is not installed: see docs/contributing.md`);
  return found;
}

const driving = (page, browser) => ({
  goto: (url) => page.goto(url),
  run: (code, argument) => page.evaluate(code, argument),
  click: (selector) => page.click(selector),
  screenshot: () => page.screenshot(),
  close: () => browser.close(),
});

async function chromium() {
  const browser = await launchChromium();
  return driving(await browser.newPage({ viewport: SCREEN }), browser);
}

async function firefox(downloads) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: installed([process.env.FIREFOX, '/usr/bin/firefox-esr'], 'Firefox'),
    timeout: 180_000,
    defaultViewport: SCREEN,
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': CLOSED_PORT,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': CLOSED_PORT,
      'network.proxy.failover_direct': false,
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
    },
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  return driving(page, browser);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function webkit() {
  const browsers = readdirSync('/usr/lib').map(
    (one) => `/usr/lib/${one}/webkit2gtk-4.1/MiniBrowser`,
  );
  const binary = installed(browsers, 'WebKitGTK');
  const port = await freePort();
  const proxy = `http://127.0.0.1:${CLOSED_PORT}`;
  const driver = spawn(
    'xvfb-run',
    ['-a', 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`],
    {
      // A group of its own, so that the display and the browser end with it.
      detached: true,
      stdio: 'ignore',
      env: {
        ...process.env,
        WEBKIT_DISABLE_COMPOSITING_MODE: '1',
        NO_AT_BRIDGE: '1',
        http_proxy: proxy,
        https_proxy: proxy,
        no_proxy: '127.0.0.1',
      },
    },
  );
  const stop = () => process.kill(-driver.pid);

  async function call(path, body, method = body ? 'POST' : 'GET') {
    const url = `http://127.0.0.1:${port}${path}`;
    const response = await fetch(url, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    expect(response.ok, value?.message).toBe(true);
    return value;
  }

  try {
    await vi.waitFor(() => call('/status'), { timeout: 120_000, interval: 250 });
    const alwaysMatch = { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } };
    const { sessionId } = await call('/session', { capabilities: { alwaysMatch } });
    const send = (path, ...rest) => call(`/session/${sessionId}${path}`, ...rest);
    await send('/window/rect', SCREEN);
    return {
      goto: (url) => send('/url', { url }),
      run: (code, argument = null) =>
        send('/execute/sync', { script: `return (${code})(arguments[0])`, args: [argument] }),
      async click(value) {
        const [id] = Object.values(await send('/element', { using: 'css selector', value }));
        await send(`/element/${id}/click`, {});
      },
      screenshot: async () => Buffer.from(await send('/screenshot'), 'base64'),
      close: () => send('', undefined, 'DELETE').finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

export const ENGINES = { chromium, firefox, webkit };
