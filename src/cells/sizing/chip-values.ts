// Chooses a cell's chips from an E series, with the copper retuned around each choice.
import { OutOfReachError } from "../../errors/errors.ts";
import { CHIP_TYPES, kindOfChip } from "../../materials/chips.ts";
import type { ESeries } from "../../materials/e-series.ts";
import { movesFrom } from "../../numeric/fit-values.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { formatQuantity } from "../../units/format.ts";
import type { Form } from "../cell.ts";
import { missesOf } from "./aim.ts";
import type { Aim } from "./aim.ts";
import { roundToSeries } from "./round-to-series.ts";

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

/** The chips and the dimensions that come nearest to the aim by the closed forms. */
export function chooseChips({ formWith, aim, ideal, series, fixed, pinned }: ChipProblem): ChosenChips {
  const open = Object.keys(ideal).filter((name) => !(name in fixed));
  for (const name of open) checkMade(name, ideal[name]);
  const { cell, start, adjustable } = formWith({ ...ideal, ...fixed });
  const first = { ...ideal, ...fixed, ...start, ...pinned };
  const [free, ranges] = [adjustable.filter((name) => !(name in pinned)), cell.ranges(first)];
  const split = (all: Values): ChosenChips => ({
    chips: mapValues(ideal, (_, name) => all[name]),
    dimensions: mapValues(start, (_, name) => all[name]),
  });
  function residualsAt(all: Values): number[] {
    const { chips, dimensions } = split(all);
    const { cell: built } = formWith(chips);
    const misses = missesOf(built, aim, { values: built.model(dimensions) });
    return [...misses, ...movesFrom(first, all, [...open, ...free], STRETCH)];
  }
  const variables = {
    series,
    chips: Object.fromEntries(open.map((name) => [name, valuesOf(name)])),
    lengths: Object.fromEntries(free.map((name) => [name, ranges[name]])),
  };
  return split(roundToSeries(residualsAt, first, variables, { beam: 3, steps: 30 }));
}
