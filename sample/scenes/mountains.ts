import type { Canvas, Point } from '../canvas.ts';
import { blend, hazed, type Light } from '../light.ts';
import { aurora, birds, clouds, sky, sun } from './sky.ts';
import { pines } from './trees.ts';
import { stillWater } from './water.ts';

/** Ridge behind ridge, each paler than the last. */
export function ridges(canvas: Canvas, light: Light): void {
  sky(canvas, light, 520);
  sun(canvas, light, [canvas.width * canvas.random(0.25, 0.75), canvas.random(270, 330)], 40);
  clouds(canvas, light, 420);
  for (let layer = 0; layer < 7; layer++) {
    const nearness = layer / 6;
    const level = 450 + 490 * nearness ** 1.35;
    const crest = canvas.noise(230 + 260 * nearness, 6, 'jagged');
    const hill = (x: number) => level + crest(x) * (58 + 34 * nearness);
    const color = blend(light.land, nearness);
    const haze = hazed(color, light, 0.5 - 0.48 * nearness ** 2);
    const fill = canvas.fade(
      [
        [0, color],
        [1, haze],
      ],
      level - 50,
      level + 130,
    );
    canvas.land(canvas.trace(hill), fill);
    if (layer > 4) pines(canvas, hill, layer === 5 ? 26 : 85, fill);
  }
}

/** Snowy summits above a wooded valley. */
export function summits(canvas: Canvas, light: Light): void {
  sky(canvas, light, 640);
  clouds(canvas, light, 520);
  range(canvas, light, 870, 640);
  for (const [level, nearness, height] of [
    [790, 0.5, 22],
    [870, 0.75, 50],
    [980, 1, 130],
  ] as const) {
    const roll = canvas.noise(480, 3);
    const hill = (x: number) => level + roll(x) * 42;
    const color = blend(light.land, nearness);
    const fill = canvas.fade(
      [
        [0, color],
        [1, hazed(color, light, 0.3)],
      ],
      level - 30,
      level + 150,
    );
    canvas.land(canvas.trace(hill), fill);
    pines(canvas, hill, height, fill);
  }
  birds(canvas, blend(light.land, 0.8), [canvas.width * 0.12, 260]);
}

export function lake(canvas: Canvas, light: Light): void {
  sky(canvas, light, 560);
  clouds(canvas, light, 460);
  range(canvas, light, 600, 360);
  shores(canvas, light, 600);
}

export function northernLights(canvas: Canvas, light: Light): void {
  sky(canvas, light, 820);
  aurora(canvas, 700);
  range(canvas, light, 740, 190);
  shores(canvas, light, 740);
}

/** Wooded spits that reach in from both sides, and the water before them. */
function shores(canvas: Canvas, light: Light, horizon: number): void {
  const gap = canvas.width * canvas.random(0.4, 0.6);
  for (const [nearness, height, opening] of [
    [0.6, 20, 0],
    [0.95, 64, 0.22],
  ] as const) {
    const roll = canvas.noise(200, 3);
    const inland = (x: number) => Math.abs(x - gap) / canvas.width - opening;
    const hill = (x: number) =>
      horizon - (inland(x) < 0 ? inland(x) * 900 : inland(x) * (150 + roll(x) * 50));
    const color = blend(light.land, nearness);
    canvas.land(canvas.trace(hill), color);
    pines(canvas, hill, height, color);
  }
  stillWater(canvas, light, horizon);
}

function range(canvas: Canvas, light: Light, foot: number, height: number): void {
  const main = canvas.width * canvas.random(0.38, 0.62);
  const spacing = height * 0.85;
  for (let step = Math.ceil(canvas.width / spacing); step > 0; step--) {
    for (const side of [-1, 1]) {
      const x = main + side * spacing * (step + canvas.random(-0.3, 0.2));
      peak(
        canvas,
        light,
        [x, foot - height * canvas.random(0.55, 0.85)],
        foot,
        step % 2 ? 0.2 : 0.36,
      );
    }
  }
  peak(canvas, light, [main, foot - height], foot, 0);
}

function peak(canvas: Canvas, light: Light, [x, y]: Point, foot: number, haze: number): void {
  const height = foot - y;
  const descent = (spread: number, roughness: number) => {
    const crags = canvas.noise(0.26, 5, 'jagged');
    return Array.from({ length: 81 }, (_, step): Point => {
      const down = step / 80;
      const wander = crags(down) * roughness * Math.min(down * 4, 1);
      return [x + height * (spread * down ** 1.15 + wander), y + height * down];
    });
  };
  const left = descent(-canvas.random(1.1, 1.5), 0.13).reverse();
  const right = descent(canvas.random(1.1, 1.5), 0.13);
  const paint = (color: string) =>
    canvas.fade(
      [
        [0.35, hazed(color, light, haze)],
        [1, hazed(color, light, 0.65)],
      ],
      y,
      foot,
    );
  const face = (outline: Point[], rock: string, snow: string) => {
    canvas.polygon(outline, paint(rock));
    const gullies = canvas.noise(height * 0.11, 4, 'jagged');
    const snowline = canvas.trace((across) => y + height * (0.42 + gullies(across) * 0.13));
    canvas.within(outline, () => canvas.land(snowline, paint(snow), 0));
  };

  const sunlit = light.stars > 0.5 ? '#8fb0cf' : blend([light.cloud, '#ffffff'], 0.35);
  face([...left, ...right], blend(light.land, 0.3), sunlit);
  const shadow = [...descent(canvas.random(-0.1, 0.3), 0.12).reverse(), ...right];
  const shadedSnow = blend([blend(light.sky, 0.15), sunlit], 0.35);
  canvas.within([...left, ...right], () => face(shadow, blend(light.land, 0.56), shadedSnow));
}
