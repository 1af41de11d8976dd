// Other generators, each set to make JPEGs of 1600 and 400 px at quality 82.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { WORK } from './measure.ts';

export interface Peer {
  name: string;
  /** Programs that must be on PATH. */
  needs: string[];
  prepare?(): void;
  /** Run in WORK. It reads `jpegs` and writes below `out`. */
  command: string[];
}

function write(name: string, text: string): void {
  mkdirSync(dirname(join(WORK, name)), { recursive: true });
  writeFileSync(join(WORK, name), text);
}

// thumbsup compiles a module against the machine's Node, so it must not get this project's own.
const MACHINE_PATH = (process.env.PATH ?? '')
  .split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

export const PEERS: Peer[] = [
  {
    name: 'Hugo',
    needs: ['hugo'],
    prepare() {
      cpSync(join(WORK, 'jpegs'), join(WORK, 'hugo/assets'), { recursive: true });
      write(
        'hugo/config.toml',
        `resourceDir = "${WORK}/out/resources"\ntimeout = "1h"\ndisableKinds = ["taxonomy", "term", "RSS", "sitemap"]`,
      );
      const image = (size: number) => `<img src="{{ (.Fit "${size}x${size} q82").RelPermalink }}">`;
      write(
        'hugo/layouts/index.html',
        `{{ range resources.Match "*" }}${image(1600)}${image(400)}{{ end }}`,
      );
    },
    command: ['hugo', '--quiet', '--source', 'hugo', '--destination', join(WORK, 'out/site')],
  },
  {
    name: 'thumbsup',
    needs: ['gm', 'exiftool'],
    prepare: () =>
      execFileSync('npm', ['install', '--silent', '--prefix', join(WORK, 'thumbsup'), 'thumbsup'], {
        env: { ...process.env, PATH: MACHINE_PATH },
      }),
    command: [
      ...['env', `PATH=${MACHINE_PATH}`, 'thumbsup/node_modules/.bin/thumbsup'],
      ...'--input jpegs --output out/site --large-size 1600 --small-size 400 --photo-quality 82'.split(
        ' ',
      ),
    ],
  },
  {
    name: 'sigal',
    needs: ['sigal'],
    prepare: () =>
      write(
        'sigal.conf.py',
        'img_size = (1600, 1600)\nthumb_size = (400, 400)\nthumb_fit = False\njpg_options = {"quality": 82}',
      ),
    command: ['sigal', 'build', 'jpegs', 'out/site'],
  },
  {
    name: 'djpeg -scale 1/2 (the floor)',
    needs: ['djpeg'],
    // Status 2 is a warning, as for a file that ends early.
    command: [
      'sh',
      '-c',
      'for f in jpegs/*; do djpeg -scale 1/2 "$f" || [ $? = 2 ] || exit 1; done',
    ],
  },
];
