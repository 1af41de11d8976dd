import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { encode, renderSVG } from 'uqr';

/** Scanners want four light squares around the code. Level M survives a crease in the paper. */
const LAYOUT = { ecc: 'M', border: 4 } as const;

const BLACK_ON_WHITE = '\u001b[38;5;16;48;5;231m';
const RESET = '\u001b[0m';

/** Two rows to a line. Without colour the ink is the light squares, as on a dark terminal. */
export function terminalCode(url: string, colour: boolean): string {
  const { data } = encode(url, LAYOUT);
  const inked = (x: number, y: number) => Number((data[y]?.[x] ?? false) === colour);
  const lines: string[] = [];
  for (let y = 0; y < data.length; y += 2) {
    const line = data.map((_, x) => ' ▀▄█'[inked(x, y) + 2 * inked(x, y + 1)]).join('');
    lines.push(colour ? BLACK_ON_WHITE + line + RESET : line);
  }
  return lines.join('\n');
}

export function checkCodeFile(path: string): void {
  if (!/^\.(svg|png)$/i.test(extname(path))) {
    throw new Error(`--qr ${path} must end in .svg or .png`);
  }
}

/** The picture is as secret as the link, so only its owner may read the file. */
export async function saveCode(url: string, path: string): Promise<void> {
  const svg = Buffer.from(renderSVG(url, { ...LAYOUT, pixelSize: 24 }));
  const isPng = extname(path).toLowerCase() === '.png';
  const bytes = isPng ? await (await import('sharp')).default(svg).png().toBuffer() : svg;
  await writeFile(path, bytes, { mode: 0o600 });
}
