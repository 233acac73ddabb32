// The figures of one point of a sweep, each under the heading of its column.
import { decibels, describeLimit, entryName, holds, subjectOf } from "../network/limits.ts";
import type { Verdict } from "../network/limits.ts";
import type { Response } from "../network/response.ts";
import { abs2 } from "../numeric/complex.ts";
import { indices, smallest } from "../numeric/ranges.ts";
import { isOffTarget } from "../tuning/records.ts";
import type { BuildResult } from "./build-result.ts";
import { channelName, filterFigures } from "./filter-figures.ts";
import { failedChecks } from "./status.ts";
import type { PointRecord } from "./sweep-result.ts";

type Figure = readonly [heading: string, value: number | undefined];

export const BOARD_AREA = "board area (mm2)";
export const deepestHeading = (port: number): string => `${entryName([port, 1])} deepest at (Hz)`;

export const figureMap = (figures: readonly Figure[]): Record<string, number> =>
  Object.fromEntries(figures.filter((figure): figure is [string, number] => Number.isFinite(figure[1])));

export const limitRecords = (verdicts: readonly Verdict[]): PointRecord["limits"] =>
  verdicts.map(({ limit, frequency, value, margin }) => ({
    description: describeLimit(limit),
    subject: subjectOf(limit),
    unit: limit.bound.kind === "phase" ? "deg" : "dB",
    worst: value,
    worstHz: frequency,
    margin,
  }));

/** The deepest dip of each wave that port 1 drives. Near a null |S|² is a parabola, which places it between samples. */
export function dipFigures({ frequencies, s }: Response): Figure[] {
  return indices(s[0].length).flatMap((port): Figure[] => {
    const powers = s.map((matrix) => abs2(matrix[port][0]));
    const at = powers.indexOf(smallest(powers));
    const [before, least, after] = [powers[at - 1], powers[at], powers[at + 1]];
    const offset = (before - after) / (2 * (before - 2 * least + after));
    const shift = Number.isFinite(offset) ? offset * (frequencies[at + 1] - frequencies[at]) : 0;
    return [
      [`${entryName([port + 1, 1])} deepest (dB)`, decibels(s[at][port][0])],
      [deepestHeading(port + 1), frequencies[at] + shift],
    ];
  });
}

export function sizeFigures(name: string, size: readonly number[] | undefined): Figure[] {
  if (!size) return [];
  return [
    [`${name} length (mm)`, size[0]],
    [`${name} breadth (mm)`, size[1]],
    [`${name} area (mm2)`, size[0] * size[1]],
  ];
}

export const boxSize = ([x0, y0, x1, y1]: readonly number[]): number[] => [x1 - x0, y1 - y0];

export function dimensionFigures({ dimensions, parameters }: Pick<BuildResult, "dimensions" | "parameters">): Figure[] {
  if (parameters) return parameters.map(({ name, unit, value }) => [`parameter ${name} (${unit || "1"})`, value]);
  return Object.entries(dimensions).map(([name, value]) => [`dimension ${name} (mm)`, value]);
}

function bandFigures(result: BuildResult): Figure[] {
  return (filterFigures(result)?.channels ?? []).flatMap((channel) =>
    channel.bands.flatMap(({ found }, index): Figure[] => {
      const band = `${channelName(channel)} band ${index + 1}`;
      return [
        [`${band} from (Hz)`, found?.from],
        [`${band} to (Hz)`, found?.to],
        [`${band} peak (dB)`, found?.level],
      ];
    }),
  );
}

export function buildFigures(result: BuildResult): Figure[] {
  const { board, cells, response, frequencyTolerance: shifts } = result;
  return [
    ["fab violations", result.violations.length],
    ...sizeFigures("board", boxSize(board.outline)),
    ...sizeFigures("active", result.activeSize),
    ["may shift down (%)", shifts && -100 * shifts[0]],
    ["may shift up (%)", shifts && 100 * shifts[1]],
    ...(response ? dipFigures(response) : []),
    ...bandFigures(result),
    ...(result.studies ?? []).flatMap(({ name: study, figures = {} }) =>
      Object.entries(figures).map(([name, value]): Figure => [
        `${study} ${name}`,
        typeof value === "string" ? undefined : Number(value),
      ]),
    ),
    ...cells.flatMap(({ name: cell, values }) =>
      values.map(({ name, unit, extracted, modelled }): Figure => {
        return [`${cell} ${name} (${unit === "°" ? "deg" : unit === "Ω" ? "ohm" : unit})`, extracted ?? modelled];
      }),
    ),
    ...dimensionFigures(result),
  ];
}

/** What a board falls short of, if anything. */
export function shortfall(
  result: Pick<BuildResult, "verdicts" | "violations" | "cells" | "studies">,
): string | undefined {
  const misses = [
    ...result.verdicts.filter((verdict) => !holds(verdict)).map(({ limit }) => describeLimit(limit)),
    ...result.cells.flatMap(({ values }) => values.filter(isOffTarget).map(({ name }) => `the target of ${name}`)),
    ...(result.violations.length > 0 ? ["the fab rules"] : []),
  ];
  const sentences = [
    ...(misses.length > 0 ? [`Misses ${misses.join("; ")}.`] : []),
    ...failedChecks(result.studies).map(({ text }) => text),
  ];
  return sentences.length > 0 ? sentences.join(" ") : undefined;
}
