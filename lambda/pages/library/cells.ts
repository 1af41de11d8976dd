import type { Cell } from './formats.ts';
import { groupBy } from './tally.ts';

type Point = [lat: number, lon: number];

const MAX_CELLS = 8;
const FINEST_DEGREES = 0.25;
const STEPS_PER_DEGREE = 1000;

function cellAround(places: Point[]): Cell {
  const middle = (axis: 0 | 1) => {
    const sum = places.reduce((soFar, place) => soFar + place[axis], 0);
    return Math.round((sum / places.length) * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
  };
  const [lat, lon] = [middle(0), middle(1)];
  const reach = Math.max(...places.flatMap(([y, x]) => [Math.abs(y - lat), Math.abs(x - lon)]));
  return [lat, lon, Math.ceil(reach * STEPS_PER_DEGREE) / STEPS_PER_DEGREE, places.length];
}

/** A few squares that cover all the places: enough to draw a map before the part is fetched. */
export function cellsOf(places: Point[], degrees = FINEST_DEGREES): Cell[] {
  const squares = groupBy(places, (place) =>
    place.map((value) => Math.floor(value / degrees)).join(),
  );
  if (squares.length > MAX_CELLS) return cellsOf(places, degrees * 2);
  return squares.map(([, inside]) => cellAround(inside));
}
