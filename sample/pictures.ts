import type { Canvas } from './canvas.ts';
import type { LIGHTS, Light } from './light.ts';
import { skyline, streetLights } from './scenes/city.ts';
import { balloons, dunes, hills, lavender } from './scenes/lowlands.ts';
import { lake, northernLights, ridges, summits } from './scenes/mountains.ts';
import { birches, forest } from './scenes/trees.ts';
import { lighthouse, sailing, sea } from './scenes/water.ts';

export const SHAPES = {
  wide: [1620, 1080],
  tall: [960, 1440],
  square: [1200, 1200],
  screen: [1760, 990],
  panorama: [2880, 900],
} as const;

export type Picture = [
  title: string,
  scene: (canvas: Canvas, light: Light) => void,
  light: keyof typeof LIGHTS,
  shape: keyof typeof SHAPES,
  taken: string,
  caption: string,
];

export interface Album {
  /** Ends in `/`, or is empty for the root. */
  folder: string;
  keywords: string[];
  place: [lat: number, lon: number];
  /** From UTC. */
  offset: string;
  pictures: Picture[];
}

// biome-ignore format: one picture a row
export const ALBUMS: Album[] = [
  {
    folder: '', keywords: ['favourite'], place: [46.69, 12.08], offset: '+02:00',
    pictures: [
      ['Still morning', lake, 'dawn', 'wide', '2024-06-08 05:41', 'Not a breath of wind.'],
      ['Lift-off', balloons, 'summer', 'tall', '2024-06-15 06:02', 'Three balloons, and no sound but the burners.'],
      ['Last light', ridges, 'sunset', 'wide', '2024-08-24 19:58', 'Seven ridges from one bench.'],
      ['Birch wood', birches, 'gold', 'square', '2024-10-19 15:20', 'The one week when it all turns.'],
    ],
  },
  {
    folder: 'Dolomites/High route/', keywords: ['mountains', 'hiking'], place: [46.55, 12.01], offset: '+02:00',
    pictures: [
      ['Alpenglow', summits, 'sunset', 'wide', '2023-09-11 19:24', 'The summits keep the sun ten minutes longer.'],
      ['From the hut', ridges, 'dawn', 'tall', '2023-09-12 06:55', 'Worth the cold floor.'],
      ['The whole range', ridges, 'day', 'panorama', '2023-09-12 11:30', 'Everything still to walk.'],
      ['North face', summits, 'day', 'square', '2023-09-13 10:12', 'Fresh snow above the pass.'],
      ['Golden hour', ridges, 'gold', 'wide', '2023-09-13 18:47', 'The long way down.'],
    ],
  },
  {
    folder: 'Dolomites/Lakes and woods/', keywords: ['mountains', 'forest'], place: [46.41, 11.58], offset: '+02:00',
    pictures: [
      ['Fog lifting', forest, 'mist', 'wide', '2023-09-15 08:05', 'The valley came back one slope at a time.'],
      ['Mirror', lake, 'day', 'screen', '2023-09-15 10:40', 'Far too cold to swim. We swam.'],
      ['Spruce', forest, 'gold', 'tall', '2023-09-16 17:52', 'Evening in the high woods.'],
      ['Blue hour', lake, 'dusk', 'wide', '2023-09-16 20:01', 'First stars over the water.'],
    ],
  },
  {
    folder: 'Brittany/', keywords: ['sea', 'coast'], place: [48.33, -4.72], offset: '+02:00',
    pictures: [
      ['Fair wind', sailing, 'day', 'wide', '2021-07-19 14:15', 'Out past the islands.'],
      ['Homeward', sailing, 'sunset', 'screen', '2021-07-19 21:52', 'The last boat in.'],
      ['The point', lighthouse, 'dusk', 'wide', '2021-07-21 22:40', 'One flash every fifteen seconds.'],
      ['Early tide', sea, 'dawn', 'tall', '2021-07-23 06:58', 'Before the harbour woke.'],
    ],
  },
  {
    folder: 'Sahara/', keywords: ['desert', 'dunes'], place: [31.14, -3.97], offset: '+01:00',
    pictures: [
      ['Sand sea', dunes, 'desert', 'wide', '2022-03-06 16:35', 'The wind redraws it every night.'],
      ['Cooling down', dunes, 'sunset', 'tall', '2022-03-06 19:08', 'Still warm a hand deep.'],
      ['Moonlit', dunes, 'night', 'screen', '2022-03-14 23:20', 'Bright enough to walk by.'],
    ],
  },
  {
    folder: 'Provence/', keywords: ['fields', 'summer'], place: [43.84, 5.98], offset: '+02:00',
    pictures: [
      ['Lavender', lavender, 'dawn', 'wide', '2025-07-02 06:31', 'The bees were up before us.'],
      ['Cypress road', hills, 'summer', 'screen', '2025-07-03 09:10', 'The way to the bakery.'],
      ['Harvest evening', hills, 'gold', 'square', '2025-07-05 20:44', 'Dust and low sun.'],
    ],
  },
  {
    folder: 'Tromsø/', keywords: ['winter', 'arctic'], place: [69.68, 18.62], offset: '+01:00',
    pictures: [
      ['Aurora', northernLights, 'night', 'wide', '2025-02-09 22:47', 'On the third night, the clouds cleared.'],
      ['Noon', summits, 'frost', 'screen', '2025-02-10 12:03', 'As high as the sun gets.'],
      ['Hoar frost', forest, 'frost', 'square', '2025-02-11 10:26', 'Minus eighteen.'],
      ['Curtains', northernLights, 'night', 'tall', '2025-02-11 23:35', 'It moves faster than you expect.'],
    ],
  },
  {
    folder: 'Hong Kong/', keywords: ['city', 'lights'], place: [22.29, 114.17], offset: '+08:00',
    pictures: [
      ['Harbour', skyline, 'sunset', 'wide', '2022-11-18 17:36', 'From the top deck of the ferry.'],
      ['Lights on', skyline, 'dusk', 'screen', '2022-11-18 18:14', 'Every window somebody’s evening.'],
      ['Night tram', streetLights, 'night', 'tall', '2022-11-19 22:09', 'Out of focus, on purpose.'],
    ],
  },
];

// biome-ignore format: one picture a row
export const PRIVATE_ALBUM: Album = {
  folder: 'Family weekend/', keywords: ['family'], place: [47.63, 12.98], offset: '+02:00',
  pictures: [
    ['Up and away', balloons, 'dawn', 'wide', '2025-05-17 06:20', 'A birthday present, used at last.'],
    ['Picnic hill', hills, 'gold', 'square', '2025-05-17 19:05', 'Everyone made it to the top.'],
    ['Last boat', sailing, 'dusk', 'wide', '2025-05-18 21:10', 'Nobody wanted to go in.'],
  ],
};
