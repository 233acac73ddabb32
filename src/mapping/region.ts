import type { Point } from "../geometry/shapes.ts";
import { geomspace, indices, largest, lerp, linspace, smallest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { trespasses } from "./inverse.ts";
import type { Search } from "./inverse.ts";
import type { CellModel } from "./plan.ts";

/** The figures that a form takes along the edges of its ranges, in short straight pieces. */
export type Region = readonly (readonly [Values, Values])[];

const POINTS_ON_EDGE = 6;
const COLUMNS = 60;

/** Each free dimension at its share of its range, in logarithms. Undefined where the ranges contradict each other. */
export function placed({ cell, start, free }: Search, shares: readonly number[]): Values | undefined {
  const dimensions = { ...start };
  // The most useful dimension comes last, since its range tends to follow the others.
  for (const name of [...free, ...free].reverse()) {
    const [lowest, highest] = cell.ranges(dimensions)[name];
    if (!(lowest <= highest)) return undefined;
    dimensions[name] = lowest * (highest / lowest) ** shares[free.indexOf(name)];
  }
  return trespasses(cell, dimensions).some(Boolean) ? undefined : dimensions;
}

export function regionOf(search: Search, model: CellModel): Region {
  const { cell, start, free } = search;
  const figuresAt = (dimensions: Values | undefined): Values[] => {
    const figures = dimensions && cell.figures(model(cell, dimensions));
    return figures && Object.values(figures).every((value) => value > 0 && value < Infinity) ? [figures] : [];
  };
  const corners = indices(2 ** free.length).map((bits) => free.map((_, index) => (bits >> index) & 1));
  const edges = corners.flatMap((corner) =>
    corner.flatMap((end, along) =>
      end === 0
        ? [linspace(0, 1, POINTS_ON_EDGE).flatMap((share) => figuresAt(placed(search, corner.with(along, share))))]
        : [],
    ),
  );
  return [figuresAt(start), ...edges].flatMap((edge) =>
    edge.map((figures, index) => [edge[Math.max(0, index - 1)], figures] as const),
  );
}

const spanOf = (values: readonly number[]): Range | undefined =>
  values.length > 0 ? [smallest(values), largest(values)] : undefined;

export const rangeOf = (region: Region, figure: string): Range | undefined =>
  spanOf(region.map(([, figures]) => figures[figure]));

/** The range of `figure` where the figure `held` has this value. */
export const sliceOf = (region: Region, figure: string, held: string, value: number): Range | undefined =>
  spanOf(
    region.flatMap(([from, to]) => {
      if ((from[held] - value) * (to[held] - value) > 0) return [];
      const share = Math.log(value / from[held]) / Math.log(to[held] / from[held]) || 0;
      return [Math.exp(lerp(Math.log(from[figure]), Math.log(to[figure]), share))];
    }),
  );

/** The region's boundary in the plane of two figures. */
export function outlineOf(region: Region, x: string, y: string): Point[] {
  const across = rangeOf(region, x);
  const columns = (across ? geomspace(...across, COLUMNS) : []).flatMap((value) => {
    const slice = sliceOf(region, y, x, value);
    return slice ? [slice.map((end): Point => [value, end])] : [];
  });
  return [...columns.map(([low]) => low), ...columns.map(([, high]) => high).reverse()];
}
