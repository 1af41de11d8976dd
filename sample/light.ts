/** The colours of one time of day. */
export interface Light {
  /** From the zenith to the horizon. */
  sky: string[];
  /** From the farthest land to the nearest. */
  land: string[];
  sun: string;
  cloud: string;
  /** How many stars show, from 0 to 1. */
  stars: number;
}

function light(sky: string, land: string, sun: string, cloud: string, stars = 0): Light {
  return { sky: sky.split(' '), land: land.split(' '), sun, cloud, stars };
}

export const LIGHTS = {
  dawn: light(
    '#6f8fc0 #c3aec6 #f7c3ae #ffe5bd',
    '#d9aeb0 #9488ae #4f5886 #1b2444',
    '#fff6dc',
    '#ffd9c4',
  ),
  day: light(
    '#2a6db5 #5ea2d8 #a9d3ea #e9f3f0',
    '#9dbfd8 #5c93ac #2b6670 #0f3534',
    '#ffffff',
    '#ffffff',
  ),
  gold: light(
    '#d98a55 #f2b16a #fbd68f #fff0c4',
    '#efbb7d #cf8752 #8a4a34 #33201f',
    '#fffbe8',
    '#fff0cf',
  ),
  sunset: light(
    '#2c3070 #91497f #ee7560 #ffc873',
    '#d9706c #8d4468 #472a55 #17132e',
    '#fff1c2',
    '#ffa27a',
  ),
  dusk: light(
    '#101c48 #2f4585 #9777a6 #f7b294',
    '#7a6c9f #454a82 #222a58 #0b1029',
    '#fff3df',
    '#e79aa0',
    0.25,
  ),
  night: light(
    '#040818 #0b1a3d #1a3a68 #41719a',
    '#2d527c #1a355a #0d1e3a #040a18',
    '#f2f6ff',
    '#5f86b3',
    1,
  ),
  mist: light(
    '#a9c4c2 #cbdcd3 #e9eedd #f8f3dc',
    '#b7cdc2 #74a094 #35665f #0f2b2d',
    '#fffdf0',
    '#ffffff',
  ),
  frost: light(
    '#7fa6d6 #b7c8e8 #ecd5df #ffe9dc',
    '#cdd0e8 #9aaed4 #5c7aa8 #223758',
    '#fffaf0',
    '#ffffff',
  ),
  desert: light(
    '#1f6a9c #58a3bf #b5d5cf #fbe6c0',
    '#f3cb9a #eda866 #de7f3c #b9522a',
    '#ffffff',
    '#ffffff',
  ),
  summer: light(
    '#5b9fd0 #9cc8dd #e4e6cd #ffeab8',
    '#b5c6ad #b9bd68 #6f9440 #27502c',
    '#fffbe6',
    '#ffffff',
  ),
} satisfies Record<string, Light>;

/** The colour at a place from 0 to 1 along a row of `#rrggbb` colours. */
export function blend(colors: string[], place: number): string {
  const scaled = Math.min(Math.max(place, 0), 1) * (colors.length - 1);
  const share = scaled % 1;
  const [from = [], to = []] = [Math.floor(scaled), Math.ceil(scaled)].map((index) =>
    Array.from(Buffer.from(colors[index]?.slice(1) ?? '', 'hex')),
  );
  const mixed = from.map((value, index) => Math.round(value + ((to[index] ?? 0) - value) * share));
  return `#${Buffer.from(mixed).toString('hex')}`;
}

/** A colour as it looks through haze. */
export function hazed(color: string, { sky }: Light, haze: number): string {
  return blend([color, blend(sky, 0.88)], haze);
}
