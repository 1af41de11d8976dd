import { execFileSync } from 'node:child_process';
import sharp from 'sharp';
import { FFMPEG } from '../support/films.ts';
import { box, bytes, heicHead, u16, u32 } from './containers.ts';

const TILE = 64;
const COLUMNS = 3;
const ROWS = 2;

/** Soft patches of colour, of which no two tiles are alike. */
function patches() {
  const colors = Buffer.alloc(6 * 4 * 3).map((_, at) => 50 + ((at * at * 37) % 150));
  return sharp(colors, { raw: { width: 6, height: 4, channels: 3 } })
    .resize(COLUMNS * TILE, ROWS * TILE)
    .raw()
    .toBuffer();
}

/** Six tiles coded by x265, with their parameter sets. `options` are as one types them for ffmpeg. */
export async function codedTiles(options = '-pix_fmt yuvj420p', x265 = '') {
  const crop = `crop=${TILE}:${TILE}:mod(n\\,${COLUMNS})*${TILE}:floor(n/${COLUMNS})*${TILE}`;
  const args = [
    `-v error -f rawvideo -pix_fmt rgb24 -s ${COLUMNS * TILE}x${ROWS * TILE} -i -`,
    `-vf loop=${COLUMNS * ROWS - 1}:1,${crop} -vsync passthrough ${options} -c:v libx265`,
    `-x265-params keyint=1:qp=10:info=0:pools=none:log-level=none${x265} -f hevc -`,
  ];
  const stream = execFileSync(FFMPEG, args.join(' ').split(' '), { input: await patches() });
  const units = stream
    .toString('latin1')
    .split('\0\0\x01')
    .slice(1)
    .map((unit) => bytes(unit.replace(/\0$/, '')));
  return {
    parameters: units.slice(0, 3),
    slices: units.filter((unit) => unit[0] >> 1 < 32),
    depth: options.includes('p10') ? 10 : 8,
    chroma: options.includes('444') ? 3 : 1,
  };
}

/** A HEIC as phones write it: a grid of tiles, cropped to `width` and `height`. */
export function tiledHeic(coded, { width = 180, height = 120, ofGrid = [], ofTiles = [] } = {}) {
  const { parameters, slices, depth, chroma } = coded;
  const depths = [0xfc | chroma, 0xf0 + depth, 0xf0 + depth];
  const settings = bytes(
    [1, 1, 0x60, 0, 0, 0, 0, 0, 0, 0, 0, 0, 30, 0xf0, 0, 0xfc, ...depths, 0, 0, 0x0f, 3],
    ...parameters.map((unit) => bytes([unit[0] >> 1], u16(1, unit.length), unit)),
  );
  const tileBoxes = [box('hvcC', settings), box('ispe', u32(0, TILE, TILE)), ...ofTiles];
  const gridBoxes = [box('ispe', u32(0, width, height)), ...ofGrid];
  const uses = (id, boxes, first) =>
    bytes(u16(id), [boxes.length, ...boxes.map((_, at) => 0x80 + first + at)]);
  const ids = slices.map((_, at) => at + 2);
  const contents = slices.map((slice) => bytes(u32(slice.length), slice));
  const item = (id, type) => box('infe', [2, 0, 0, Number(id > 1)], u16(id, 0), type, '\0');
  const place = (id, method, offset, length) => bytes(u16(id, method, 0, 1), u32(offset, length));
  const head = (start) =>
    heicHead(
      box(
        'iinf',
        u32(0),
        u16(ids.length + 1),
        item(1, 'grid'),
        ...ids.map((id) => item(id, 'hvc1')),
      ),
      box('iref', u32(0), box('dimg', u16(1, ids.length, ...ids))),
      box(
        'iprp',
        box('ipco', ...tileBoxes, ...gridBoxes),
        box(
          'ipma',
          u32(0, ids.length + 1),
          uses(1, gridBoxes, tileBoxes.length + 1),
          ...ids.map((id) => uses(id, tileBoxes, 1)),
        ),
      ),
      box('idat', [0, 0, ROWS - 1, COLUMNS - 1], u16(width, height)),
      box(
        'iloc',
        [1, 0, 0, 0],
        u16(0x4400, ids.length + 1),
        place(1, 1, 0, 8),
        ...ids.map((id, at) =>
          place(id, 0, start + bytes(...contents.slice(0, at)).length, contents[at].length),
        ),
      ),
    );
  return bytes(head(head(0).length + 8), box('mdat', ...contents));
}
