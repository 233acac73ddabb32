// Reads the design at every point of a sweep, before any is solved.
import type { Design } from "../../../design/design.ts";
import { InputError, InputErrors, problemsOf } from "../../../errors/errors.ts";
import { firstPlan } from "../../../pipeline/first-plan.ts";
import { startsWith } from "../../../design/key-paths.ts";
import { OVERRIDE_PLACE } from "../../../design/overrides.ts";
import { gridOf, overridesAt, pathOfKey, VARY_PLACE } from "../../../analysis/sweep/grid.ts";
import { describePoint } from "../../../report/sweep-result.ts";
import type { Variable } from "../../../report/sweep-result.ts";
import type { DesignReader } from "../../files/design-file.ts";
import { pointFingerprint } from "./fingerprint.ts";

/** A point that can be run. */
export interface Task {
  readonly overrides: readonly string[];
  readonly description: string;
  readonly fingerprint: string;
  /** Of its folder. */
  readonly name: string;
}

export type SweepPoint = { readonly choices: readonly number[] } & (
  { readonly task: Task } | { readonly refusal: InputError }
);

/** The values, as far as they make a name that any system and any shell takes. */
const labelOf = (variables: readonly Variable[], choices: readonly number[]): string =>
  variables
    .map(({ texts }, index) => texts[choices[index]].replace(/µ/g, "u").replace(/[^\w.+-]+/g, ""))
    .join("_")
    .slice(0, 60);

/** The reader takes every override for a `--set`. A mistake that lies in no varied key is told with its point. */
function blame(error: InputError, variables: readonly Variable[], point: string | undefined): InputError {
  const problems = problemsOf(error).map((problem) => {
    const isSet = problem.place?.source === OVERRIDE_PLACE.source;
    const isVaried = variables.some(({ key }) => startsWith(problem.path, pathOfKey(key)));
    if (isSet && isVaried) return { ...problem, place: VARY_PLACE };
    if (point === undefined) return problem;
    return { ...problem, problem: `with ${point}, ${problem.problem}`, ...(isSet && { place: VARY_PLACE }) };
  });
  return new InputErrors(problems);
}

/**
 * Throws for a value that no point can take. Values that only contradict each other, as `from` and `to` may in a corner
 * of a grid, leave a point that says so.
 */
export async function readPoints(
  read: DesignReader,
  set: readonly string[],
  variables: readonly Variable[],
  ofSweep: string,
): Promise<{ readonly name: string; readonly points: SweepPoint[] }> {
  const isSound = await read(set, () => Promise.resolve(true)).catch(() => false);
  let first: Design | undefined;
  const points: SweepPoint[] = [];
  const taken = variables.map(() => new Set<number>());
  for (const choices of gridOf(variables)) {
    const [overrides, description] = [[...set, ...overridesAt(variables, choices)], describePoint(variables, choices)];
    try {
      const fingerprint = await read(overrides, (design) => {
        // Only a plan knows the names of its dimensions.
        if (design.dimensions && choices.some((choice, index) => !taken[index].has(choice))) firstPlan(design);
        const found = pointFingerprint(ofSweep, overrides, design);
        first ??= design;
        return Promise.resolve(found);
      });
      const name = `at-${labelOf(variables, choices)}-${fingerprint}`;
      points.push({ choices, task: { overrides, description, fingerprint, name } });
      choices.forEach((choice, index) => taken[index].add(choice));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const refusal = blame(error, variables, isSound ? description : undefined);
      if (variables.length === 1) throw refusal;
      points.push({ choices, refusal });
    }
  }
  for (const point of points) {
    if ("refusal" in point && point.choices.some((choice, index) => !taken[index].has(choice))) throw point.refusal;
  }
  return { name: first?.name ?? "", points };
}
