import { type Canvas, HEIGHT, type Point } from '../canvas.ts';
import { blend, hazed, type Light } from '../light.ts';
import { balloon, clouds, sky, sun } from './sky.ts';
import { cypress } from './trees.ts';

export function dunes(canvas: Canvas, light: Light): void {
  sky(canvas, light, 500);
  sun(canvas, light, [canvas.width * 0.24, light.stars ? 190 : 290], light.stars ? 26 : 38);
  for (let layer = 0; layer < 6; layer++) {
    const nearness = layer / 5;
    const height = 46 + 190 * nearness ** 1.2;
    const level = 440 + 340 * nearness ** 1.5;
    const sand = blend([blend(light.land, nearness * 0.6), '#f0a35c'], light.stars ? 0.08 : 0.4);
    const shade = blend(
      [blend(light.land, 0.3 + nearness * 0.7), '#3b2140'],
      0.15 + nearness * 0.3,
    );
    const paint = (top: string, bottom: string) =>
      canvas.fade(
        [
          [0, top],
          [1, bottom],
        ],
        level,
        level + height * 1.5,
      );
    const lit = paint(hazed(sand, light, light.stars ? 0.7 : 0.25), blend([sand, shade], 0.3));
    const dark = paint(shade, blend([shade, sand], 0.35));
    const spacing = height * 5.2;
    const first = canvas.width * (layer % 2 ? 0.68 : 0.3) + canvas.random(-60, 60);
    for (let x = first + spacing * 9; x > -spacing; x -= spacing) {
      if (x > canvas.width + spacing) continue;
      dune(
        canvas,
        [x + canvas.random(-0.5, 0.5) * height, level + canvas.random(-0.2, 0.2) * height],
        height,
        lit,
        dark,
      );
    }
  }
}

function dune(canvas: Canvas, [x, y]: Point, height: number, lit: string, dark: string): void {
  const at = (across: number, down: number) => `${x + across * height} ${y + down * height}`;
  const bend = canvas.random(0.5, 1.1);
  const lee = `C${at(0.9, 0.15)} ${at(2, 1.1)} ${at(6, 1.7)}`;
  const windward = `M${at(-7, 1.7)}C${at(-2.4, 1.1)} ${at(-1.1, -0.08)} ${at(0, 0)}`;
  canvas.add('path', { d: `${windward}${lee}V${HEIGHT}H${x - 7 * height}Z`, fill: lit });
  const crest = `C${at(3, 2)} ${at(-bend * 1.6, 1.5)} ${at(-bend * 0.2, 0.8)}S${at(0.5, 0.2)} ${at(0, 0)}`;
  canvas.add('path', { d: `M${at(0, 0)}${lee}${crest}Z`, fill: dark });
}

/** Rolling farmland with rows of cypresses. */
export function hills(canvas: Canvas, light: Light): void {
  sky(canvas, light, 540);
  sun(canvas, light, [canvas.width * 0.74, 350], 36);
  clouds(canvas, light, 460);
  for (let layer = 0; layer < 7; layer++) {
    const nearness = layer / 6;
    const level = 490 + 400 * nearness ** 1.5;
    const phase = layer * 2.4 + canvas.random();
    const hill = (x: number) =>
      level + Math.sin(x / (130 + 170 * nearness) + phase) * (24 + 58 * nearness);
    const color = blend(light.land, nearness * 0.8 + (layer % 2 ? -0.12 : 0.06));
    const shadow = layer < 2 ? hazed(color, light, 0.5) : blend(light.land, nearness * 0.8 + 0.3);
    const fill = canvas.fade(
      [
        [0, hazed(color, light, 0.12)],
        [1, shadow],
      ],
      level - 40,
      level + 150,
    );
    canvas.land(canvas.trace(hill), fill);
    if (layer === 3 || layer === 6) furrows(canvas, hill, nearness, shadow);
    if (layer < 2 || layer > 5) continue;
    const ink = blend(light.land, 0.55 + nearness * 0.55);
    const size = 22 + 230 * nearness ** 2.2;
    const start = canvas.width * (layer % 2 ? 0.12 : 0.6) + canvas.random(0, 90);
    for (let tree = 0; tree < 9 - layer; tree++) {
      const x = start + size * 0.3 * (tree + canvas.random(0, 0.4));
      cypress(canvas, [x, hill(x) + 2], size * canvas.random(0.75, 1.1), ink);
    }
    if (layer === 4) farmhouse(canvas, [start - 62, hill(start - 62) + 10], light);
  }
}

export function balloons(canvas: Canvas, light: Light): void {
  hills(canvas, light);
  balloon(canvas, [canvas.width * 0.82, 190], 0.42, ['#3f7f93', '#f7ecd4']);
  balloon(canvas, [canvas.width * 0.58, 390], 0.6, ['#e9a93b', '#c9553d']);
  balloon(canvas, [canvas.width * 0.32, 250], 1.75, ['#cf4a3c', '#f9e8c8']);
}

export function lavender(canvas: Canvas, light: Light): void {
  const horizon = 520;
  const vanishing = canvas.width * 0.56;
  sky(canvas, light, horizon);
  sun(canvas, light, [vanishing, 410], 38);
  clouds(canvas, light, 440);
  for (const nearness of [0, 0.25]) {
    const roll = canvas.noise(380, 4);
    canvas.land(
      canvas.trace((x) => 465 + nearness * 130 + roll(x) * 20),
      blend(light.land, nearness),
    );
  }
  for (let tree = 0; tree < 6; tree++) {
    const place: Point = [canvas.width * 0.22 + tree * 24, horizon];
    cypress(canvas, place, canvas.random(55, 90), blend(light.land, 0.8));
  }
  farmhouse(canvas, [canvas.width * 0.22 - 58, horizon + 2], light);
  const soil = canvas.fade([
    [0, hazed('#7a5aa8', light, 0.45)],
    [0.3, '#43305f'],
    [1, '#221a38'],
  ]);
  canvas.rect(0, horizon, canvas.width, HEIGHT - horizon, soil);

  for (let nearness = 0.035; nearness < 1.15; nearness *= nearness < 0.25 ? 1.04 : 1.075) {
    const tint = (color: string) => hazed(color, light, 0.5 * (1 - Math.min(nearness, 1)) ** 3);
    const bush = canvas.fade([
      [0, tint('#a583dd')],
      [0.45, tint('#6647a8')],
      [1, tint('#2c2250')],
    ]);
    const blooms = ['#c9a9f2', '#9a76dc', '#7654bd'].map(tint);
    const [gap, y] = [330 * nearness, horizon + nearness * (HEIGHT - horizon)];
    for (let x = ((vanishing + gap / 2) % gap) - gap; x < canvas.width + gap; x += gap) {
      canvas.ellipse([x + canvas.random(-0.06, 0.06) * gap, y], gap * 0.39, gap * 0.17, bush);
      for (let count = nearness ** 1.5 * 130 - 4; count > 0; count--) {
        const [angle, reach] = [canvas.random(0, Math.PI), gap * Math.sqrt(canvas.random())];
        const place: Point = [
          x + Math.cos(angle) * reach * 0.4,
          y - Math.sin(angle) * reach * 0.19,
        ];
        canvas.ellipse(place, 2.6 * nearness, 8 * nearness, canvas.pick(blooms), 0.85);
      }
    }
  }
}

function furrows(canvas: Canvas, hill: (x: number) => number, nearness: number, fill: string) {
  for (let row = 1; row < 12; row++) {
    const edge = (depth: number) =>
      canvas.trace((x) => hill(x) + depth ** 1.35 * nearness * (5 + (x / canvas.width) * 12), 12);
    canvas.polygon([...edge(row), ...edge(row + 0.4).reverse()], fill, 0.4);
  }
}

function farmhouse(canvas: Canvas, place: Point, light: Light): void {
  const parts = [
    ['M-36 0V-26H8V-42H34V0Z', '#ecd0a0'],
    ['M-41 -26L-30 -37H8V-26ZM4 -42L21 -53L38 -42Z', '#a9512f'],
    ['M-27 -19h5v8h-5ZM-10 -19h5v8h-5ZM18 -35h6v8h-6ZM18 -17h6v17h-6Z', '#5a3a2a'],
  ] as const;
  canvas.at(place, 1, () => {
    for (const [d, color] of parts) canvas.add('path', { d, fill: hazed(color, light, 0.12) });
  });
}
