import { type Canvas, HEIGHT, type Point } from '../canvas.ts';
import { blend, hazed, type Light } from '../light.ts';
import { clouds, sky, sun } from './sky.ts';
import { stillWater } from './water.ts';

const LAMPS = ['#ffd58a', '#ffc266', '#ffe9bd', '#ffb054', '#a8dcf5'];

export function skyline(canvas: Canvas, light: Light): void {
  const horizon = 660;
  sky(canvas, light, horizon);
  sun(canvas, light, [canvas.width * 0.18, light.stars ? 170 : 470], light.stars ? 22 : 42);
  clouds(canvas, light, 520);
  for (const nearness of [0.15, 0.5, 0.9]) {
    const color = blend(light.land, nearness);
    const fill = canvas.fade(
      [
        [0, color],
        [1, hazed(color, light, 0.3 * (1 - nearness))],
      ],
      380,
      horizon,
    );
    for (let x = -10; x < canvas.width; ) {
      const width = canvas.random(30, 68);
      const downtown = Math.exp(-(((x / canvas.width - 0.58) * 3.6) ** 2));
      const height = (70 + 340 * downtown) * canvas.random(0.45, 1.1) * (1.15 - nearness * 0.45);
      tower(canvas, [x, horizon - height], width, height, fill);
      if (nearness > 0.2) windows(canvas, [x, horizon - height], width, height, nearness);
      x += width + canvas.random(-3, 9);
    }
  }
  canvas.rect(0, horizon - 9, canvas.width, 9, blend(light.land, 1));
  stillWater(canvas, light, horizon);
  const glows = LAMPS.map((color) => canvas.glow(color));
  for (let x = 12; x < canvas.width; x += canvas.random(22, 60)) {
    const glow = canvas.pick(glows);
    canvas.ellipse([x, horizon - 11], 9, 9, glow);
    canvas.ellipse([x, horizon + 70], 6, canvas.random(70, 110), glow, 0.4);
  }
}

/** Street lights far out of focus. */
export function streetLights(canvas: Canvas, light: Light): void {
  const colors = [...LAMPS, '#ff7a59', '#f2557a', '#4fc3d9'];
  const dark = canvas.fade([
    [0, blend(light.sky, 0.1)],
    [0.6, '#3a2146'],
    [1, blend(light.land, 1)],
  ]);
  canvas.rect(0, 0, canvas.width, HEIGHT, dark);
  for (let count = 0; count < 8; count++) {
    const place: Point = [canvas.random(0, canvas.width), canvas.random(400, 700)];
    canvas.ellipse(place, 380, 320, canvas.glow(canvas.pick(colors)), 0.24);
  }
  for (let count = canvas.width / 9; count > 0; count--) {
    const x = canvas.random(0, canvas.width);
    const y = 640 - (x / canvas.width) * 200 + canvas.random(-1, 1) * canvas.random(60, 440);
    const radius = 14 + canvas.random() ** 2.5 * 62;
    const [color, opacity] = [canvas.pick(colors), canvas.random(0.1, 0.75) * (1 - radius / 110)];
    canvas.ellipse([x, y], radius * 1.9, radius * 1.9, canvas.glow(color), opacity * 0.5);
    canvas.ellipse([x, y], radius, radius, color, opacity);
  }
}

function tower(canvas: Canvas, [x, y]: Point, width: number, height: number, fill: string): void {
  canvas.rect(x, y, width, height, fill);
  if (canvas.random() < 0.5) canvas.rect(x + width * 0.2, y - 13, width * 0.6, 14, fill);
  if (height > 220 && canvas.random() < 0.5) canvas.rect(x + width / 2 - 1, y - 60, 2.5, 61, fill);
}

function windows(canvas: Canvas, [x, y]: Point, width: number, height: number, glare: number) {
  const awake = canvas.random(0.15, 0.55);
  for (let down = 9; down < height - 14; down += 11) {
    for (let across = 5; across < width - 7; across += 8) {
      if (canvas.random() > awake) continue;
      canvas.rect(x + across, y + down, 4, 5, canvas.pick(LAMPS), glare * canvas.random(0.5, 1));
    }
  }
}
