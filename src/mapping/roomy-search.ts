// For a cell with many more dimensions than targets: of all the sizes that reach the aim, one that is good to make.
import type { Cell } from "../cells/cell.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";

export interface RoomySearch {
  readonly cell: Cell;
  readonly start: Values;
  readonly free: readonly string[];
}

/** What must vanish, and what should be small. */
export interface Costs {
  readonly misses: readonly number[];
  readonly demerits?: readonly number[];
}

export interface Compromise {
  readonly dimensions: Values;
  readonly miss: number;
  /** The length of the vector of all that speaks against it, the misses apart. */
  readonly demerit: number;
}

/** The demerit of a dimension at its least, where etching matters most and tuning has no way to go, and its decay. */
const [CRAMPED, EASING] = [0.06, 2.5];
/** The demerit of a change by a factor of e from the start. */
const STRAYING = 0.045;
const cramp = (room: number): number => CRAMPED * Math.exp(-EASING * room);
/** The misses count for more at each stage, so that the first can move freely along what nearly reaches the aim. */
const WEIGHTS = [1.5, 30];
/** What it costs to leave a range, against a miss of the same share. */
const TRESPASS = 10;
/** Lower bounds depend on other dimensions through a chain of at most this length. */
const DEPTH = 3;

/**
 * Each parameter is the logarithm of a dimension over its lower bound. That bound may follow other dimensions, as a
 * ring's least size follows its slots, so in these terms the ranges are a plain box.
 */
function placed({ cell, start, free }: RoomySearch, rooms: readonly number[]) {
  const dimensions = { ...start };
  let ranges = cell.ranges(dimensions);
  for (let pass = 0; pass < DEPTH; pass++) {
    const wanted = free.map((name, index) => ranges[name][0] * Math.exp(rooms[index]));
    if (free.every((name, index) => wanted[index] === dimensions[name])) break;
    free.forEach((name, index) => (dimensions[name] = wanted[index]));
    ranges = cell.ranges(dimensions);
  }
  const outside = Object.entries(dimensions).map(([name, value]) =>
    Math.log(Math.max(1, ranges[name][0] / value, value / Math.max(1e-6, ranges[name][1]))),
  );
  return { dimensions, outside };
}

/**
 * A search `afresh` keeps clear of the lower bounds, and one `nearby` takes the shortest way that comes little nearer to them. `costsAt` may throw a
 * `RangeError` for dimensions that cannot be drawn.
 */
export function seekRoomy(
  search: RoomySearch,
  costsAt: (dimensions: Values) => Costs,
  manner: "afresh" | "nearby",
): Compromise {
  const { cell, start, free } = search;
  const bounds = cell.ranges(start);
  const first = free.map((name) => Math.max(0, Math.log(start[name] / bounds[name][0])));
  const judged = (rooms: readonly number[]) => {
    const { dimensions, outside } = placed(search, rooms);
    const { misses, demerits = [] } = costsAt(dimensions);
    const own = free.flatMap((name, index) => [
      manner === "afresh" ? cramp(rooms[index]) : 2 * Math.max(0, cramp(rooms[index]) - cramp(first[index])),
      STRAYING * Math.log(dimensions[name] / start[name]),
    ]);
    return {
      dimensions,
      misses: [...misses, ...outside.map((each) => TRESPASS * each)],
      demerits: [...demerits, ...own],
    };
  };

  const weights = free.length > 0 ? WEIGHTS : [];

  const ranges = free.map((): Range => [0, Infinity]);
  const rooms = weights.reduce((from, weight) => {
    let count = 0;
    const residualsAt = (point: readonly number[]): number[] => {
      try {
        const { misses, demerits } = judged(point);
        count = misses.length + demerits.length;
        return [...misses.map((miss) => weight * miss), ...demerits];
      } catch (error) {
        if (!(error instanceof RangeError) || count === 0) throw error;
        return new Array<number>(count).fill(weight);
      }
    };
    return leastSquares(residualsAt, from, { ranges, steps: 25, settled: 0.01 });
  }, first);
  const { dimensions, misses, demerits } = judged(rooms);
  return { dimensions, miss: Math.hypot(...misses), demerit: Math.hypot(...demerits) };
}
