import { type Canvas, HEIGHT, type Point } from '../canvas.ts';
import { blend, hazed, type Light } from '../light.ts';
import { birds, sky, sun } from './sky.ts';

function pine(canvas: Canvas, [x, y]: Point, height: number, fill: string): void {
  const tiers = Math.round(4 + Math.sqrt(height));
  const side = (sign: number) =>
    Array.from({ length: tiers }, (_, tier): Point[] => {
      const down = (tier + canvas.random(0.7, 1.2)) / tiers;
      const reach = sign * height * 0.2 * down * canvas.random(0.7, 1.15);
      const level = y - height * (1 - down * 0.9);
      return [
        [x + reach, level],
        [x + reach * 0.36, level - (height / tiers) * 0.15],
      ];
    }).flat();
  const foot: Point = [x, y + height * 0.6];
  canvas.polygon([[x, y - height], ...side(1), foot, ...side(-1).reverse()], fill);
}

/** Pines along the line of a hill, in stands with gaps between them. */
export function pines(canvas: Canvas, hill: (x: number) => number, height: number, fill: string) {
  const vigour = canvas.noise(height * 4, 2);
  for (let x = 0; x < canvas.width; x += height * canvas.random(0.1, 0.3)) {
    const size = height * (0.75 + vigour(x) * 0.35) * canvas.random(0.7, 1.2);
    pine(canvas, [x, hill(x) + size * 0.14], size, fill);
  }
}

export function cypress(canvas: Canvas, place: Point, height: number, fill: string): void {
  const d = 'M0 -100C7 -82 15 -30 7 -4L1 -2V4H-1V-2L-7 -4C-14 -30 -7 -80 0 -100';
  canvas.at(place, height / 100, () => canvas.add('path', { d, fill }));
}

/** Wooded slopes with fog between them. */
export function forest(canvas: Canvas, light: Light): void {
  sky(canvas, light, 480);
  sun(canvas, light, [canvas.width * canvas.random(0.25, 0.75), 190], 36);
  birds(canvas, blend(light.land, 0.55), [canvas.width * 0.2, 200]);
  for (let layer = 0; layer < 6; layer++) {
    const nearness = layer / 5;
    const level = 370 + 600 * nearness ** 1.25;
    const roll = canvas.noise(560, 2);
    const slope = layer % 2 ? -0.11 : 0.11;
    const hill = (x: number) => level + roll(x) * 45 + slope * (x - canvas.width / 2);
    const color = blend(light.land, nearness);
    const fog = hazed(color, light, 0.7 - 0.65 * nearness ** 3);
    const height = 26 + 210 * nearness ** 2;
    const fill = canvas.fade(
      [
        [0, color],
        [1, fog],
      ],
      level - height * 0.6,
      level + 150,
    );
    canvas.land(canvas.trace(hill), fill);
    pines(canvas, hill, height, fill);
  }
}

/** Birches in autumn, from within the wood. */
export function birches(canvas: Canvas, light: Light): void {
  const leaves = ['#f6c445', '#eea12f', '#dd7428', '#fadb72', '#c4541f'];
  sky(canvas, light, 700);
  canvas.ellipse([canvas.width * 0.55, 480], 600, 600, canvas.glow(light.sun), 0.9);
  for (let layer = 0; layer < 4; layer++) {
    const nearness = layer / 3;
    const haze = 0.72 * (1 - nearness);
    const tint = (color: string) => hazed(color, light, haze);
    const level = 730 + 190 * nearness;
    const roll = canvas.noise(400, 3);
    const ground = canvas.fade(
      [
        [0, tint('#d98430')],
        [1, tint('#7a3419')],
      ],
      level - 30,
    );
    canvas.land(
      canvas.trace((x) => level - 25 + roll(x) * 14),
      ground,
    );
    const gap = 55 + 210 * nearness ** 2;
    for (let x = canvas.random(0, gap); x < canvas.width; x += gap * canvas.random(0.5, 1.5)) {
      const girth = (6 + 30 * nearness ** 2) * canvas.random(0.7, 1.2);
      birch(canvas, [x, level + canvas.random(0, 50) * nearness], girth, tint);
    }
    const crown = canvas.noise(170, 2);
    for (let count = canvas.width * 0.9; count > 0; count--) {
      const x = canvas.random(0, canvas.width);
      const hanging = canvas.random() ** 1.4 * (420 - 220 * nearness + crown(x) * 140);
      const hasFallen = canvas.random() < 0.22;
      const y = hasFallen ? canvas.random(level, HEIGHT) : hanging;
      const size = canvas.random(4, 8) + 4 * nearness;
      leaf(canvas, [x, y], size, hasFallen ? 0.35 : 1, tint(canvas.pick(leaves)));
    }
  }
}

function birch(canvas: Canvas, [x, y]: Point, girth: number, tint: (color: string) => string) {
  const lean = canvas.random(-0.04, 0.04);
  const edge = (across: number, up: number): Point => [
    x + lean * up + across * girth * (1 - up / 2600),
    y - up,
  ];
  const strip = (from: number, to: number, low: number, high: number) => [
    edge(from, low),
    edge(from, high),
    edge(to, high),
    edge(to, low),
  ];
  canvas.polygon(strip(0, 1, 0, y), tint('#fbf1de'));
  canvas.polygon(strip(0, 0.4, 0, y), tint('#a88a72'), 0.75);
  for (let up = 0; up < y; up += canvas.random(8, 60)) {
    const side = Math.round(canvas.random());
    const thick = girth * canvas.random(0.08, 0.3);
    const scar = [
      edge(side, up),
      edge(canvas.random(0.2, 0.8), up + thick),
      edge(side, up + thick),
    ];
    canvas.polygon(scar, tint('#3d2a22'));
  }
}

function leaf(canvas: Canvas, [x, y]: Point, size: number, squash: number, fill: string): void {
  const turn = canvas.random(0, Math.PI);
  const corners = [1, 0.68, 0.68, 1, 0.68, 0.68].map((reach, corner): Point => {
    const angle = turn + (corner * Math.PI) / 3;
    return [x + Math.cos(angle) * size * reach, y + Math.sin(angle) * size * reach * squash];
  });
  canvas.polygon(corners, fill);
}
