import type { Canvas, Point, Stop } from '../canvas.ts';
import { blend, type Light } from '../light.ts';

export function sky(canvas: Canvas, light: Light, horizon: number): void {
  const stops = light.sky.map((color, index): Stop => [(index / 3) ** 0.8, color]);
  canvas.rect(0, 0, canvas.width, 1000, canvas.fade(stops, 0, horizon));
  for (let count = light.stars * canvas.width * 0.4; count > 0; count--) {
    const y = canvas.random() ** 1.3 * horizon;
    const radius = 0.6 + canvas.random() ** 7 * 1.7;
    const opacity = (1 - y / horizon) * canvas.random(0.3, 1);
    canvas.ellipse([canvas.random(0, canvas.width), y], radius, radius, '#ffffff', opacity);
  }
}

/** At night, the moon. */
export function sun(canvas: Canvas, light: Light, place: Point, radius: number): void {
  const glow = canvas.glow(light.sun);
  canvas.ellipse(place, 640, 440, glow, light.stars ? 0.16 : 0.42);
  canvas.ellipse(place, radius * 3.4, radius * 3.4, glow, light.stars ? 0.3 : 0.65);
  canvas.ellipse(place, radius, radius, light.sun);
}

/** Long, thin clouds, flatter towards the horizon. */
export function clouds(canvas: Canvas, light: Light, horizon: number): void {
  const lit = canvas.glow(light.cloud);
  const shaded = canvas.glow(blend(light.sky, 0.3));
  for (let count = canvas.width / 210; count > 0; count--) {
    const [x, y] = [canvas.random(0, canvas.width), canvas.random(0.12, 0.8) * horizon];
    const size = 1.25 - y / horizon;
    for (let wisp = 0; wisp < 16; wisp++) {
      const along = canvas.random(-210, 210) * size;
      const rise = canvas.random(-26, 26) * size;
      const place: Point = [x + along, y + rise - along * 0.05];
      const [length, depth] = [canvas.random(70, 240) * size, canvas.random(5, 19) * size];
      canvas.ellipse(place, length, depth, wisp < 3 ? shaded : lit, canvas.random(0.15, 0.45));
    }
  }
}

export function birds(canvas: Canvas, color: string, [x, y]: Point): void {
  for (let index = 0; index < 6; index++) {
    const place: Point = [x + index * 30 + canvas.random(-12, 12), y + canvas.random(-38, 38)];
    const tip = canvas.random(-7, 0).toFixed(1);
    const d = `M-11 ${tip}Q-4 -6 0 0Q4 -6 11 ${tip}Q4 -3 0 3Q-4 -3 -11 ${tip}`;
    canvas.at(place, canvas.random(0.6, 1.1), () => canvas.add('path', { d, fill: color }));
  }
}

export function aurora(canvas: Canvas, horizon: number): void {
  const curtain = canvas.fade([
    [0, '#8a4fe0', 0],
    [0.35, '#7a62e0', 0.14],
    [0.68, '#27d9b0', 0.42],
    [0.92, '#8dffb0', 1],
    [1, '#8dffb0', 0],
  ]);
  canvas.ellipse(
    [canvas.width / 2, horizon * 0.75],
    canvas.width,
    420,
    canvas.glow('#22c9a0'),
    0.35,
  );
  for (const [level, slope, strength] of [
    [0.5, -0.24, 0.2],
    [0.68, 0.1, 0.12],
  ] as const) {
    const sway = canvas.noise(330, 2);
    const rays = canvas.noise(46, 3);
    for (let x = -12; x < canvas.width; x += 2) {
      const hem = horizon * level + slope * (x - canvas.width / 2) + sway(x) * 62;
      const height = 330 + rays(x) * 60;
      canvas.rect(x, hem - height, 11, height, curtain, strength * (1 + rays(x + 5000) * 0.4));
    }
  }
}

export function balloon(canvas: Canvas, place: Point, scale: number, colors: string[]): void {
  canvas.at(place, scale, () => {
    for (const [index, half] of [50, 38, 23, 8].entries()) {
      const d = `M0 -50C${half * 1.3} -50 ${half * 1.25} 8 ${half / 5} 58H${-half / 5}
        C${-half * 1.25} 8 ${-half * 1.3} -50 0 -50`;
      canvas.add('path', { d, fill: colors[index % colors.length] ?? '' });
    }
    canvas.ellipse([-14, -14], 34, 40, canvas.glow('#fff6dc'), 0.35);
    canvas.add('path', { d: 'M-9 58L-5 70M9 58L5 70', stroke: '#4a3128' });
    canvas.rect(-6, 70, 12, 9, '#4a3128');
  });
}
