import { leastSquares } from "../../numeric/least-squares.ts";
import { clamp, largest, sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { logRange, logsOf, toMicrometres, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { quasiStatic } from "../cell.ts";
import type { Cell, CellModel } from "../cell.ts";
import { missesOf, targetsOf } from "./aim.ts";
import type { Aim } from "./aim.ts";
import { seekRoomy } from "./roomy-search.ts";

/** The largest relative error of some figures. */
export const errorOf = (figures: Values, targets: Values): number =>
  largest([0, ...Object.entries(targets).map(([name, target]) => Math.abs(figures[name] / target - 1))]);

/** A model that misses by less has reached its aim. */
export const REACHED = 1e-3;
/** A search goes on to this, well below what a micrometre does. */
const SETTLED = 2e-5;
/** What it costs to push a fixed dimension out of its range, against a miss of the same share. */
const TRESPASS = 30;
/** The miss of dimensions for which a model has no value. */
const HOPELESS = 1e3;
/** In mm: rounding, which breaks no rule. */
const SLACK = 1e-6;
/** A range may depend on other dimensions, so what holds a dimension to it is repeated up to this often. */
const PASSES = 4;

export interface Search {
  readonly cell: Cell;
  readonly aim: Aim;
  readonly start: Values;
  /** The dimensions that may move, the most useful first. */
  readonly free: readonly string[];
  /** Whether they all move from the start, rather than as few as will do. */
  readonly together?: boolean;
  /** Whether they all move, as little as will do, in terms that follow the bounds as those shift. */
  readonly roomy?: boolean;
}

export interface Found {
  readonly dimensions: Values;
  /** The length of the vector of misses. */
  readonly miss: number;
}

/** With the free dimensions in their ranges. */
export function confine(
  cell: Cell,
  dimensions: Values,
  free: readonly string[],
  inwards = (range: Range) => range,
): Values {
  const held = { ...dimensions };
  for (let pass = 0; pass < PASSES; pass++) {
    const ranges = cell.ranges(held);
    const moves = free.map((name) => [name, clamp(held[name], ...inwards(ranges[name]))] as const);
    if (moves.every(([name, value]) => value === held[name])) break;
    Object.assign(held, Object.fromEntries(moves));
  }
  return held;
}

/** For each dimension, how far it lies outside its range, in logarithms. */
export function trespasses(cell: Cell, dimensions: Values): number[] {
  const ranges = cell.ranges(dimensions);
  return Object.entries(dimensions).map(([name, value]) => {
    const [lowest, highest] = ranges[name];
    return Math.log(Math.max(1, (lowest - SLACK) / Math.max(SLACK, value), value / Math.max(SLACK, highest + SLACK)));
  });
}

/** In whole micrometres, with the free dimensions in their ranges and giving way to the fixed ones if they can. */
export function makeable(cell: Cell, dimensions: Values, free: readonly string[]): Values {
  const rounded = (at: Values) => {
    const held = confine(cell, toMicrometres(at), free, ([lowest, highest]) => [
      Math.ceil(1000 * (lowest - SLACK)) / 1000,
      Math.floor(1000 * (highest + SLACK)) / 1000,
    ]);
    return { held, outside: sum(trespasses(cell, held)) };
  };
  let best = rounded(dimensions);
  for (let before = Infinity; best.outside > 0 && best.outside < before - SLACK;) {
    const { held } = best;
    const step = (name: string): number => Math.max(0.001, 0.002 * held[name]);
    const nudged = free.flatMap((name) =>
      [-1, 1].map((way) => rounded({ ...held, [name]: held[name] + way * step(name) })),
    );
    before = best.outside;
    best = nudged.reduce((least, next) => (next.outside < least.outside - SLACK ? next : least), best);
  }
  return best.held;
}

/**
 * The dimensions that come nearest to the aim, within the rules. As many move as there are targets; where those cannot
 * reach it, the next free dimension joins them.
 */
export function seek(search: Search, missesAt: (dimensions: Values) => number[]): Found {
  if (search.roomy) return seekRoomy(search, (dimensions) => ({ misses: missesAt(dimensions) }), "nearby");
  const { cell, aim, start, free, together } = search;
  const residualsAt = (dimensions: Values): number[] => {
    const outside = trespasses(cell, dimensions).map((trespass) => TRESPASS * trespass);
    try {
      return [...outside, ...missesAt(dimensions).map((miss) => (Number.isFinite(miss) ? miss : HOPELESS))];
    } catch (error) {
      // A model refuses a shape that cannot be drawn; the trespasses still point the way back.
      if (!(error instanceof RangeError)) throw error;
      return [...outside, ...Object.keys(targetsOf(aim)).map(() => HOPELESS), HOPELESS];
    }
  };
  const judged = (dimensions: Values): Found => ({ dimensions, miss: Math.hypot(...residualsAt(dimensions)) });
  const descend = (from: Found, moving: readonly string[], passes = PASSES): Found => {
    const ranges = cell.ranges(from.dimensions);
    const placed = (logs: readonly number[]): Values => {
      const moved = withLogs(from.dimensions, moving, logs);
      const bounds = cell.ranges(moved);
      // A dimension that sits on a bound is carried along as the others shift that bound.
      const carried = moving.map((name): [string, number] => {
        const end = ranges[name].findIndex((bound) => Math.abs(from.dimensions[name] - bound) < SLACK);
        return [
          name,
          end < 0 || !(bounds[name][end] > 0) ? moved[name] : (moved[name] * bounds[name][end]) / ranges[name][end],
        ];
      });
      return confine(cell, { ...moved, ...Object.fromEntries(carried) }, free);
    };
    const options = { ranges: moving.map((name) => logRange(ranges[name])), steps: 20, settled: 3e-3, enough: SETTLED };
    const logs = leastSquares((point) => residualsAt(placed(point)), logsOf(from.dimensions, moving), options);
    const found = judged(placed(logs));
    if (!(found.miss < from.miss)) return from;
    return found.miss > REACHED && found.miss < 0.9 * from.miss && passes > 1
      ? descend(found, moving, passes - 1)
      : found;
  };

  const first = judged(confine(cell, start, free));
  if (first.miss < SETTLED || free.length === 0) return first;
  const fewest = together ? free.length : Math.max(1, Object.keys(targetsOf(aim)).length);
  const plain = descend(first, free.slice(0, fewest));
  if (plain.miss < REACHED || fewest >= free.length) return plain;
  // A fresh start shares the work among the dimensions, rather than leave some at their extremes.
  const shared = descend(first, free);
  const best = shared.miss < REACHED ? shared : [shared, descend(plain, free)].sort((a, b) => a.miss - b.miss)[0];
  for (let count = fewest + 1; best.miss < REACHED && count < free.length; count++) {
    const found = descend(first, free.slice(0, count));
    if (found.miss < REACHED) return found;
  }
  return best;
}

/**
 * A narrow pass band that a correction has moved exerts no pull on a search. These are dimensions near `start` at which
 * `valuesAt` resonates as `reference` does, element values that are known to suit the aim.
 */
export function retuned(search: Search, valuesAt: (dimensions: Values) => Values, reference: Values): Values {
  const { cell, start } = search;
  const resonance = Object.entries(cell.figures(reference)).find(([name]) => cell.units[name] === "Hz");
  if (!resonance) return start;
  const aim = { figures: Object.fromEntries([resonance]) };
  return seek({ ...search, aim }, (dimensions) => missesOf(cell, aim, { values: valuesAt(dimensions) })).dimensions;
}

export function seekWith(search: Search, model: CellModel): Found {
  const { cell, aim } = search;
  const valuesAt = (dimensions: Values): Values => model(cell, dimensions);
  const missesAt = (dimensions: Values): number[] => missesOf(cell, aim, { values: valuesAt(dimensions) });
  if (!aim.bloch || search.roomy || model === quasiStatic) return seek(search, missesAt);
  const start = seekWith(search, quasiStatic).dimensions;
  return seek({ ...search, start: retuned({ ...search, start }, valuesAt, cell.model(start)) }, missesAt);
}

/** The dimensions at which a model comes nearest to the target figures. */
export const invert = (cell: Cell, model: CellModel, figures: Values, start: Values, free: readonly string[]): Values =>
  seekWith({ cell, aim: { figures }, start, free }, model).dimensions;
