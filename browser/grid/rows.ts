// Cuts pictures into rows that fill the width, as a typesetter cuts a paragraph into lines.

export interface Frame {
  width: number;
  gap: number;
  /** The height to aim for. */
  height: number;
}

export interface Row {
  widths: number[];
  height: number;
  /** False for a last row that has too few pictures to reach the edge. */
  isFull: boolean;
}

// No row is 1.5 times as high as another. One that would leave these bounds is cropped to them.
const LOWEST = 0.82;
const HIGHEST = 1.22;
/** A narrower tile is too small to tap. */
const NARROWEST = 0.33;
/** A picture wider than this is cropped before its neighbours are. */
const PANORAMA = 2.4;

// A row costs the square of its stretch. These are in the same measure.
const COST_OF_CROPPING = 30;
const COST_OF_SHORT_END = 0.06;
const COST_OF_SHORT_MIDDLE = 2;

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** `ratios` are widths over heights. Where more pictures will follow, the last row is filled too. */
export function rowsOf(ratios: number[], frame: Frame, moreFollow = false): Row[] {
  const widest = frame.width / (frame.height * LOWEST);
  const shapes = ratios.map((ratio) => clamp(ratio, NARROWEST, widest));
  const costOfShort = moreFollow ? COST_OF_SHORT_MIDDLE : COST_OF_SHORT_END;

  // The cheapest way to lay out the first N pictures, and where its last row starts.
  const best = [{ cost: 0, start: 0 }];
  for (let end = 1; end <= shapes.length; end++) {
    let choice = { cost: Number.POSITIVE_INFINITY, start: end - 1 };
    let total = 0;
    for (let start = end - 1; start >= 0; start--) {
      total += shapes[start] ?? 0;
      const stretch = roomFor(end - start, frame) / total / frame.height;
      if (stretch < LOWEST / 2 && start < end - 1) break;
      const isShort = end === shapes.length && stretch > HIGHEST;
      const cost = (best[start]?.cost ?? 0) + (isShort ? costOfShort : costOf(stretch));
      if (cost < choice.cost) choice = { cost, start };
    }
    best.push(choice);
  }

  const rows: Row[] = [];
  for (let end = shapes.length; end > 0; ) {
    const start = best[end]?.start ?? 0;
    rows.push(rowOf(shapes.slice(start, end), frame, end === shapes.length));
    end = start;
  }
  return rows.reverse();
}

const roomFor = (count: number, { width, gap }: Frame) => width - gap * (count - 1);

function costOf(stretch: number): number {
  const cropped = stretch / clamp(stretch, LOWEST, HIGHEST);
  return Math.log(stretch) ** 2 + COST_OF_CROPPING * Math.log(cropped) ** 2;
}

function rowOf(shapes: number[], frame: Frame, isLast: boolean): Row {
  const room = roomFor(shapes.length, frame);
  const stretch = room / sum(shapes) / frame.height;
  if (isLast && stretch > HIGHEST) {
    const { height } = frame;
    return { widths: shapes.map((shape) => shape * height), height, isFull: false };
  }
  const height = Math.round(frame.height * clamp(stretch, LOWEST, HIGHEST));
  const spare = shapes.map((shape) => Math.max(shape - PANORAMA, 0));
  const cut = clamp((sum(shapes) - room / height) / sum(spare) || 0, 0, 1);
  const cropped = shapes.map((shape, index) => shape - cut * (spare[index] ?? 0));
  return { widths: cropped.map((shape) => (shape * room) / sum(cropped)), height, isFull: true };
}
