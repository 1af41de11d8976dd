import { type Canvas, HEIGHT, type Point } from '../canvas.ts';
import { blend, hazed, type Light } from '../light.ts';
import { birds, clouds, sky, sun } from './sky.ts';

/** Water that mirrors all that is drawn so far. */
export function stillWater(canvas: Canvas, light: Light, horizon: number): void {
  canvas.mirror(horizon);
  const deep = blend([blend(light.sky, 0), blend(light.land, 0.9)], 0.6);
  const tint = canvas.fade([
    [0, deep, 0.18],
    [1, deep, 0.62],
  ]);
  canvas.rect(0, horizon, canvas.width, HEIGHT - horizon, tint);
  ripples(canvas, horizon, blend(light.sky, 0.6), 0.16);
  const mist = canvas.glow(blend(light.sky, 0.95));
  canvas.ellipse([canvas.width / 2, horizon], canvas.width * 0.8, 12, mist, 0.45);
}

export function sea(canvas: Canvas, light: Light): void {
  openSea(canvas, light, canvas.width * 0.45);
  birds(canvas, blend(light.land, 0.8), [canvas.width * 0.55, 330]);
}

export function sailing(canvas: Canvas, light: Light): void {
  const side = light.sun === '#ffffff' ? -1 : 1;
  const horizon = openSea(canvas, light, canvas.width * (0.5 + side * 0.14));
  const ink = blend(light.land, 0.9);
  canvas.at([canvas.width * (0.5 - side * 0.17), horizon + 140], 2, () => {
    const hull = 'M-38 -7H42L30 4H-32Z';
    canvas.ellipse([0, 10], 70, 12, canvas.glow(ink), 0.6);
    canvas.add('path', { d: `${hull}M1 -7V-114H3V-7Z`, fill: ink });
    const sails = 'M0 -112Q-24 -60 -36 -13H0ZM5 -102Q32 -56 40 -12L5 -15Z';
    canvas.add('path', { d: sails, fill: light.sun === '#ffffff' ? '#fffaf0' : ink });
  });
  birds(canvas, ink, [canvas.width * 0.7, 280]);
}

export function lighthouse(canvas: Canvas, light: Light): void {
  openSea(canvas, light, canvas.width * 0.24);
  const edge = canvas.width * 0.58;
  const crags = canvas.noise(70, 4, 'jagged');
  const cliff = (x: number) => 520 + 270 / (1 + Math.exp((x - edge) / 34)) + crags(x) * 11;
  const ink = blend(light.land, 0.92);
  const x = edge + canvas.width * 0.19;

  canvas.at([x, cliff(x) + 12], 1.15, () => {
    const wall = hazed('#ffffff', light, 0.5);
    const beam = canvas.glow(light.sun);
    canvas.within(
      [
        [0, -170],
        [-700, -240],
        [-700, -120],
      ],
      () => canvas.ellipse([0, -170], 700, 300, beam, 0.5),
    );
    canvas.add('path', { d: 'M-24 0L-15 -155H15L24 0ZM20 0V-30H84V0Z', fill: wall });
    const bands = 'M-22 -35L-20.3 -65H20.3L22 -35ZM-18.5 -95L-16.8 -125H16.8L18.5 -95Z';
    canvas.add('path', { d: `${bands}M23 -30L32 -46H76L89 -30Z`, fill: '#b8423c' });
    canvas.add('path', { d: 'M4 0L3 -155H15L24 -30H84V0Z', fill: ink, 'fill-opacity': 0.4 });
    canvas.add('path', { d: 'M-21 -154V-161H21V-154ZM-15 -180L0 -197L15 -180Z', fill: ink });
    canvas.rect(-11, -180, 22, 19, '#ffe9a8');
    canvas.ellipse([0, -170], 60, 60, beam, 0.8);
  });
  const rock = canvas.fade(
    [
      [0, blend(light.land, 0.7)],
      [1, blend(light.land, 1)],
    ],
    520,
    760,
  );
  const shore = canvas.trace(cliff).filter(([across]) => across > edge - 170);
  const waterline = shore.map(
    ([across]): Point => [across, 790 + (across - edge + 170) * 0.12 + crags(across + 4000) * 9],
  );
  canvas.ellipse([edge + 260, 860], 560, 110, canvas.glow(ink), 0.7);
  canvas.polygon([...shore, ...waterline.reverse()], rock);
}

/** Draws sky, far islands and water with the sun's path on it, and gives the horizon. */
function openSea(canvas: Canvas, light: Light, sunX: number): number {
  const horizon = 600;
  sky(canvas, light, horizon);
  sun(canvas, light, [sunX, horizon - (light.sun === '#ffffff' || light.stars ? 340 : 70)], 46);
  clouds(canvas, light, horizon);
  for (const nearness of [0.05, 0.25]) {
    const crest = canvas.noise(190, 5, 'jagged');
    const rise = (x: number) => (Math.abs(x - sunX) / canvas.width - 0.14 - nearness * 0.6) * 200;
    const islands = canvas.trace((x) => horizon - Math.min(rise(x), 55) * (1 + crest(x) * 0.5));
    canvas.land(islands, blend(light.land, nearness));
  }
  const deep = blend([blend(light.sky, 0), blend(light.land, 0.8)], 0.55);
  const shallow = blend([blend(light.sky, 0.4), deep], 0.4);
  const water = canvas.fade([
    [0, blend([blend(light.sky, 0.7), deep], 0.2)],
    [0.35, shallow],
    [1, deep],
  ]);
  canvas.rect(0, horizon, canvas.width, HEIGHT - horizon, water);
  canvas.within(
    [
      [0, horizon],
      [canvas.width, horizon],
      [canvas.width, HEIGHT],
      [0, HEIGHT],
    ],
    () => canvas.ellipse([sunX, horizon], 250, 460, canvas.glow(blend(light.sky, 1)), 0.55),
  );
  ripples(canvas, horizon, deep, 0.45);
  ripples(canvas, horizon, blend(light.sky, 0.75), 0.24);
  for (let count = 0; count < 620; count++) {
    const nearness = canvas.random() ** 1.9;
    const aside = canvas.random(-1, 1) * canvas.random() * (60 + 190 * nearness);
    const place: Point = [sunX + aside, horizon + 2 + nearness * (HEIGHT - horizon)];
    const length = canvas.random(3, 14) * (1 + nearness * 2.4);
    canvas.ellipse(
      place,
      length,
      0.6 + nearness * 1.5,
      light.sun,
      canvas.random(0.25, 0.9) - nearness * 0.2,
    );
  }
  return horizon;
}

function ripples(canvas: Canvas, horizon: number, color: string, opacity: number): void {
  for (let count = canvas.width * 0.4; count > 0; count--) {
    const nearness = canvas.random() ** 1.8;
    const y = horizon + 2 + nearness * (HEIGHT - horizon);
    const length = canvas.random(10, 45) * (1 + nearness * 2.5);
    const place: Point = [canvas.random(0, canvas.width), y];
    canvas.ellipse(place, length, 0.5 + nearness * 2, color, opacity * canvas.random(0.3, 1));
  }
}
