// Chooses a cell's chips from an E series, with the copper retuned around each choice.
import type { Form } from "../../cells/cell.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import { missesOf } from "../../mapping/aim.ts";
import type { Aim } from "../../mapping/aim.ts";
import { logRange } from "../../mapping/inverse.ts";
import { CHIP_TYPES, kindOfChip } from "../../materials/chips.ts";
import { neighboursIn } from "../../materials/e-series.ts";
import type { ESeries } from "../../materials/e-series.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { logsOf, mapValues, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { formatQuantity } from "../../units/format.ts";

export interface ChipProblem {
  readonly formWith: (chips: Values) => Form;
  readonly aim: Aim;
  /** The ideal circuit's value for each chip, in the order in which to choose them. */
  readonly ideal: Values;
  readonly series: ESeries;
  /** The chips and the dimensions that the design gives. */
  readonly fixed: Values;
  readonly pinned: Values;
}

export interface ChosenChips {
  readonly chips: Values;
  readonly dimensions: Values;
}

/** What it costs to move a dimension or a chip by a factor of e from its start, against a miss of the aim. */
const STRETCH = 0.02;
/** How many partial choices are followed up. */
const BEAM = 3;
/** Parasitics may bring a chip this far from its ideal value. */
const LEEWAY = 2;

const valuesOf = (name: string): Range => CHIP_TYPES[kindOfChip(name)].values;

function checkMade(name: string, value: number): void {
  const [lowest, highest] = valuesOf(name);
  if (value > lowest / LEEWAY && value < highest * LEEWAY) return;
  const [needed, from, to] = [value, lowest, highest].map((each) =>
    formatQuantity(each, CHIP_TYPES[kindOfChip(name)].unit, 3),
  );
  throw new OutOfReachError(
    `The chip ${name} would be ${needed}, and RF chips are made from ${from} to ${to}. Give other phases or chipCells, or take a planar cell.`,
  );
}

/**
 * Fits all values and dimensions to the aim by the closed forms. Then each chip in turn takes a neighbour from the
 * series, and whatever is still free makes up for it.
 */
export function chooseChips({ formWith, aim, ideal, series, fixed, pinned }: ChipProblem): ChosenChips {
  const open = Object.keys(ideal).filter((name) => !(name in fixed));
  for (const name of open) checkMade(name, ideal[name]);
  const { cell, start, adjustable } = formWith({ ...ideal, ...fixed });
  const first = { ...ideal, ...fixed, ...start, ...pinned };
  const free = adjustable.filter((name) => !(name in pinned));
  const ranges = { ...mapValues(ideal, (_, name) => valuesOf(name)), ...cell.ranges(first) };
  const split = (all: Values): ChosenChips => ({
    chips: mapValues(ideal, (_, name) => all[name]),
    dimensions: mapValues(start, (_, name) => all[name]),
  });

  function residualsAt(all: Values): number[] {
    const { chips, dimensions } = split(all);
    const { cell: built } = formWith(chips);
    const stretches = [...open, ...free].map((name) => STRETCH * Math.log(all[name] / first[name]));
    return [...missesOf(built, aim, { values: built.model(dimensions) }), ...stretches];
  }
  function fitted(from: Values, loose: readonly string[]) {
    const names = [...loose, ...free];
    const options = { ranges: names.map((name) => logRange(ranges[name])), steps: 30, settled: 0.01 };
    const logs = leastSquares((at) => residualsAt(withLogs(from, names, at)), logsOf(from, names), options);
    const all = withLogs(from, names, logs);
    return { all, cost: Math.hypot(...residualsAt(all)) };
  }

  const choices = open.reduce(
    (sofar, name, index) =>
      sofar
        .flatMap(({ all }) =>
          neighboursIn(series, all[name]).map((value) =>
            fitted({ ...all, [name]: clamp(value, ...valuesOf(name)) }, open.slice(index + 1)),
          ),
        )
        .sort((a, b) => a.cost - b.cost)
        .slice(0, BEAM),
    [fitted(first, open)],
  );
  return split(choices[0].all);
}
