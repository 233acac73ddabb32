// The figures that a form can have. They are not monotonic in the dimensions, so each extreme is searched for.
import type { Point } from "../../geometry/shapes.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { geomspace, largest, smallest } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { spreadShares } from "../../numeric/spread.ts";
import type { Values } from "../../numeric/values.ts";
import type { CellModel } from "../cell.ts";
import { trespasses } from "./inverse.ts";
import type { Search } from "./inverse.ts";

export interface Reach {
  /** Of one figure, with the `held` ones at their values. Undefined if the form cannot have those. */
  rangeOf(figure: string, held?: Values): Range | undefined;
}

const COLUMNS = 22;
/** The weight of a held figure against the one that is pushed: slack at first, so that the search can slide. */
const HOLDS = [3, 30];
/** In choosing a start, what nearness to the held figures counts against the pushed one. Each finds other extremes. */
const NEARNESS = [0.5, 4];
/** The share by which a held figure may still stray. */
const STRAY = 0.02;
/** Each free dimension at its share of its range, in logarithms. Undefined where the ranges contradict each other. */
export function placed({ cell, start, free }: Search, shares: readonly number[]): Values | undefined {
  const dimensions = { ...start };
  // The most useful dimension comes last, since its range tends to follow the others.
  for (const name of [...free, ...free].reverse()) {
    const [lowest, highest] = cell.ranges(dimensions)[name];
    dimensions[name] = lowest * Math.max(1, highest / lowest) ** shares[free.indexOf(name)];
  }
  return trespasses(cell, dimensions).every((trespass) => trespass === 0) ? dimensions : undefined;
}

export function regionOf(search: Search, model: CellModel): Reach {
  const { cell, free } = search;
  const figuresAt = (shares: readonly number[]): Values | undefined => {
    const dimensions = placed(search, shares);
    const figures = dimensions && cell.figures(model(cell, dimensions));
    return figures && Object.values(figures).every((value) => value > 0 && value < Infinity) ? figures : undefined;
  };
  const samples = spreadShares(free.length).flatMap((shares) => {
    const figures = figuresAt(shares);
    return figures ? [{ shares, figures }] : [];
  });

  function extreme(figure: string, way: number, held: Values, nearness: number): number | undefined {
    const strays = (figures: Values) => Object.entries(held).map(([name, value]) => Math.log(figures[name] / value));
    const cost = ({ figures }: { figures: Values }): number =>
      nearness * Math.hypot(...strays(figures)) - way * Math.log(figures[figure]);
    const from = samples.reduce((best, sample) => (cost(sample) < cost(best) ? sample : best));
    const pushed = (start: readonly number[], hold: number): number[] => {
      const level = (figuresAt(start) ?? from.figures)[figure];
      const residuals = (shares: readonly number[]): number[] => {
        const figures = figuresAt(shares);
        if (!figures) return [...strays(from.figures), 0].map(() => hold ** 3);
        return [...strays(figures).map((stray) => hold * stray), (level / figures[figure]) ** (way / 2)];
      };
      return leastSquares(residuals, start, { ranges: free.map((): Range => [0, 1]), steps: 12, settled: 1e-3 });
    };
    const holds = Object.keys(held).length > 0 ? HOLDS : HOLDS.slice(-1);
    const shares = holds.reduce(pushed, from.shares);
    const figures = figuresAt(shares);
    if (!figures) return undefined;
    // A point on the boundary is the best start for its neighbours.
    samples.push({ shares, figures });
    return strays(figures).every((stray) => Math.abs(stray) < STRAY) ? figures[figure] : undefined;
  }
  return {
    rangeOf(figure, held = {}) {
      if (samples.length === 0) return undefined;
      const starts = Object.keys(held).length > 0 ? NEARNESS : [0];
      const ends = [-1, 1].map((way) => starts.flatMap((nearness) => extreme(figure, way, held, nearness) ?? []));
      return ends.every(({ length }) => length > 0) ? spanOf(ends.flat()) : undefined;
    },
  };
}

export const spanOf = (values: readonly number[]): Range | undefined =>
  values.length > 0 ? [smallest(values), largest(values)] : undefined;

/** The region's boundary in the plane of two figures. */
export function outlineOf(region: Reach, x: string, y: string): Point[] {
  const across = region.rangeOf(x);
  const columns = (across ? geomspace(...across, COLUMNS) : []).flatMap((value) => {
    const slice = region.rangeOf(y, { [x]: value });
    return slice ? [slice.map((end): Point => [value, end])] : [];
  });
  return [...columns.map(([low]) => low), ...columns.map(([, high]) => high).reverse()];
}
