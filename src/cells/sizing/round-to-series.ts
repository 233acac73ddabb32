// Least squares in which some values must come from an E series.
import { neighboursIn } from "../../materials/e-series.ts";
import type { ESeries } from "../../materials/e-series.ts";
import { fitValues } from "../../numeric/fit-values.ts";
import { sortedBy } from "../../numeric/lists.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Ranges, Values } from "../../numeric/values.ts";

export interface ChipVariables {
  readonly series: ESeries;
  /** In the order in which to choose them. */
  readonly chips: Ranges;
  readonly lengths: Ranges;
}

interface Effort {
  /** How many partial choices are followed up. */
  readonly beam: number;
  /** Of each refit. */
  readonly steps: number;
}

const [FIRST_STEPS, MOST_PASSES] = [10, 3];

/**
 * Fits all that is free. Then each chip in turn takes a neighbour from the series, and whatever is still free makes up
 * for it. Last, each chip is tried a step up and down.
 */
export function roundToSeries(
  residualsAt: (values: Values) => readonly number[],
  start: Values,
  { series, chips, lengths }: ChipVariables,
  { beam, steps }: Effort,
): Values {
  const names = Object.keys(chips);
  const refit = (values: Values, loose: readonly string[], most = steps): Values => {
    const ranges = { ...Object.fromEntries(loose.map((name) => [name, chips[name]])), ...lengths };
    return fitValues(residualsAt, values, ranges, { steps: most, settled: 0.01 });
  };
  const cheapest = (choices: readonly Values[]): Values[] =>
    sortedBy(choices, (values) => Math.hypot(...residualsAt(values)));
  const beside = (name: string, value: number): number[] =>
    neighboursIn(series, value).map((each) => clamp(each, ...chips[name]));
  const stepped = (from: Values, name: string): Values[] =>
    [beside(name, 0.999 * from[name])[0], beside(name, 1.001 * from[name])[1]].map((value) => ({
      ...from,
      [name]: value,
    }));

  let [values] = names.reduce<Values[]>(
    (choices, name, index) =>
      cheapest(
        choices.flatMap((from) =>
          beside(name, from[name]).map((value) => refit({ ...from, [name]: value }, names.slice(index + 1))),
        ),
      ).slice(0, beam),
    [refit(start, names, Math.max(steps, FIRST_STEPS))],
  );
  for (let pass = 0, before; pass < MOST_PASSES && values !== before; pass++) {
    before = values;
    for (const [index, name] of names.entries()) {
      // With no length to make up for a step, another chip's step may.
      const others = stepped(values, name).flatMap((each) =>
        Object.keys(lengths).length > 0
          ? [refit(each, [])]
          : [each, ...names.slice(index + 1).flatMap((other) => stepped(each, other))],
      );
      [values] = cheapest([values, ...others]);
    }
  }
  return values;
}
