// For a cell with many more dimensions than targets: of all the sizes that reach the aim, one that is good to make.
import type { Cell } from "../cell.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";

export interface RoomySearch {
  readonly cell: Cell;
  /** Sizes to stay near. The search begins there, or at `from`. */
  readonly start: Values;
  readonly from?: Values;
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

function roomsOf({ cell, free }: RoomySearch, dimensions: Values): number[] {
  const ranges = cell.ranges(dimensions);
  return free.map((name) => Math.max(0, Math.log(dimensions[name] / ranges[name][0])));
}

const straying = ({ start, free }: RoomySearch, dimensions: Values): number[] =>
  free.map((name) => STRAYING * Math.log(dimensions[name] / start[name]));

/** What speaks against sizes whatever the cell is for. */
export const demeritsOf = (search: RoomySearch, dimensions: Values, rooms = roomsOf(search, dimensions)): number[] => [
  ...rooms.map(cramp),
  ...straying(search, dimensions),
];

/**
 * A search `afresh` keeps clear of the lower bounds, and one `nearby` takes the shortest way that comes little nearer to
 * them. `costsAt` may throw a `RangeError` for dimensions that cannot be drawn.
 */
export function seekRoomy(
  search: RoomySearch,
  costsAt: (dimensions: Values) => Costs,
  manner: "afresh" | "nearby",
): Compromise {
  const first = roomsOf(search, search.from ?? search.start);
  const nearer = (room: number, index: number): number => 2 * Math.max(0, cramp(room) - cramp(first[index]));
  function judged(rooms: readonly number[]) {
    const { dimensions, outside } = placed(search, rooms);
    const { misses, demerits = [] } = costsAt(dimensions);
    const own =
      manner === "afresh"
        ? demeritsOf(search, dimensions, [...rooms])
        : [...rooms.map(nearer), ...straying(search, dimensions)];
    return {
      dimensions,
      misses: [...misses, ...outside.map((each) => TRESPASS * each)],
      demerits: [...demerits, ...own],
    };
  }
  const { misses, demerits } = judged(first);
  function residuals(weight: number, rooms: readonly number[]): number[] {
    try {
      const found = judged(rooms);
      return [...found.misses.map((miss) => weight * miss), ...found.demerits];
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return [...misses, ...demerits].map(() => weight);
    }
  }
  const options = { ranges: first.map((): Range => [0, Infinity]), steps: 25, settled: 0.01 };
  const best = judged(
    WEIGHTS.reduce((from, weight) => leastSquares((at) => residuals(weight, at), from, options), first),
  );
  return { dimensions: best.dimensions, miss: Math.hypot(...best.misses) };
}

/** Sizes near the search's at which a cell has the wanted element values. Unlike a narrow band, those pull from afar. */
export function seekValues(search: RoomySearch, valuesAt: (dimensions: Values) => Values, wanted: Values): Values {
  function costsAt(dimensions: Values): Costs {
    const values = valuesAt(dimensions);
    return { misses: Object.entries(wanted).map(([name, value]) => Math.log(values[name] / value)) };
  }
  return seekRoomy(search, costsAt, "afresh").dimensions;
}
