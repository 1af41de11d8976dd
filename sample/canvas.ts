import { hash } from '../lambda/text/hash.ts';

export type Point = [x: number, y: number];

/** A place from 0 to 1, a colour, and an opacity. */
export type Stop = [at: number, color: string, opacity?: number];

/** Every canvas is this tall, and as wide as its shape asks. */
export const HEIGHT = 1000;

type Attributes = Record<string, string | number>;

/** An SVG drawing with its own seeded chance. It uses no filters, which are slow to render. */
export class Canvas {
  readonly width: number;
  readonly #definitions: string[] = [];
  #shapes: string[] = [];
  #state: number;

  constructor(seed: string, aspect: number) {
    this.width = HEIGHT * aspect;
    this.#state = Number.parseInt(hash(seed, 8), 16);
  }

  random(low = 0, high = 1): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return low + (this.#state / 2 ** 32) * (high - low);
  }

  pick(choices: string[]): string {
    return choices[Math.floor(this.random(0, choices.length))] ?? '';
  }

  /** A wavering line between about -1 and 1. Each octave adds finer detail. */
  noise(wavelength: number, octaves: number, shape: 'round' | 'jagged' = 'round') {
    const knots = Array.from({ length: 251 }, () => this.random(-1, 1));
    const knot = (index: number) => knots.at(index % knots.length) ?? 0;
    return (x: number) => {
      let sum = 0;
      for (let octave = 0; octave < octaves; octave++) {
        const place = (x / wavelength) * 2.13 ** octave + octave * 37.3;
        const index = Math.floor(place);
        const part = place - index;
        const share = shape === 'round' ? part * part * (3 - 2 * part) : part;
        sum += (knot(index) * (1 - share) + knot(index + 1) * share) * 0.48 ** octave;
      }
      return sum;
    };
  }

  /** The points of a line from edge to edge. */
  trace(heightAt: (x: number) => number, step = 3): Point[] {
    const count = Math.ceil(this.width / step) + 1;
    return Array.from({ length: count }, (_, index) => [index * step, heightAt(index * step)]);
  }

  /** A paint that changes from `top` to `bottom`, or without them over each shape's own height. */
  fade(stops: Stop[], top?: number, bottom?: number): string {
    const span: Attributes =
      top === undefined
        ? { y1: 0, y2: 1 }
        : { gradientUnits: 'userSpaceOnUse', y1: top, y2: bottom ?? HEIGHT };
    return this.#gradient('linearGradient', { x1: 0, x2: 0, ...span }, stops);
  }

  /** A paint that dies away from the middle of each shape. */
  glow(color: string): string {
    const falloff = [1, 0.8, 0.48, 0.22, 0.07, 0];
    const stops = falloff.map((opacity, index): Stop => [index / 5, color, opacity]);
    return this.#gradient('radialGradient', {}, stops);
  }

  rect(x: number, y: number, width: number, height: number, fill: string, opacity = 1): void {
    this.add('rect', { x, y, width, height, fill, 'fill-opacity': opacity });
  }

  ellipse([cx, cy]: Point, rx: number, ry: number, fill: string, opacity = 1): void {
    this.add('ellipse', { cx, cy, rx, ry, fill, 'fill-opacity': opacity });
  }

  polygon(points: Point[], fill: string, opacity = 1): void {
    this.add('path', { d: outline(points), fill, 'fill-opacity': opacity });
  }

  /** Fills everything below a line. */
  land(line: Point[], fill: string, bottom = HEIGHT): void {
    this.polygon([...line, [this.width + 3, bottom], [0, bottom]], fill);
  }

  add(name: string, attributes: Attributes): void {
    this.#shapes.push(element(name, attributes));
  }

  /** Draws in a space of its own, with the origin at a place. */
  at([x, y]: Point, scale: number, draw: () => void): void {
    this.#group({ transform: `translate(${x} ${y}) scale(${scale})` }, draw);
  }

  /** Draws only inside an outline. */
  within(points: Point[], draw: () => void): void {
    const id = this.#define('clipPath', {}, element('path', { d: outline(points) }));
    this.#group({ 'clip-path': id }, draw);
  }

  /** Repeats all that is above a line upside down below it. */
  mirror(horizon: number): void {
    const drawn = this.#shapes.join('');
    const id = `mirrored${this.#definitions.length}`;
    this.#shapes = [element('g', { id }, drawn)];
    this.within(
      [
        [0, horizon],
        [this.width, horizon],
        [this.width, HEIGHT],
        [0, HEIGHT],
      ],
      () => this.add('use', { href: `#${id}`, transform: `matrix(1 0 0 -1 0 ${2 * horizon})` }),
    );
  }

  toSvg(width: number, height: number): string {
    const root = {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${this.width} ${HEIGHT}`,
      preserveAspectRatio: 'none',
    };
    return element(
      'svg',
      root,
      `<defs>${this.#definitions.join('')}</defs>${this.#shapes.join('')}`,
    );
  }

  #group(attributes: Attributes, draw: () => void): void {
    const start = this.#shapes.length;
    draw();
    this.#shapes.push(element('g', attributes, this.#shapes.splice(start).join('')));
  }

  #gradient(name: string, attributes: Attributes, stops: Stop[]): string {
    const content = stops.map(([offset, color, opacity = 1]) =>
      element('stop', { offset, 'stop-color': color, 'stop-opacity': opacity }),
    );
    return this.#define(name, attributes, content.join(''));
  }

  #define(name: string, attributes: Attributes, content: string): string {
    const id = `d${this.#definitions.length}`;
    this.#definitions.push(element(name, { id, ...attributes }, content));
    return `url(#${id})`;
  }
}

function element(name: string, attributes: Attributes, content = ''): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? +value.toFixed(3) : value}"`,
  );
  return `<${name}${pairs.join('')}>${content}</${name}>`;
}

function outline(points: Point[]): string {
  return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(' ')}Z`;
}
