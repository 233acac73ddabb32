import type { Values } from "../numeric/values.ts";
import { solveTrial } from "./bench.ts";
import type { Bench } from "./bench.ts";
import { tune } from "./engine.ts";
import type { Predictor } from "./engine.ts";
import { nearestToTargets, targetGoal } from "./goals/targets.ts";
import type { Targets } from "./subproblem.ts";
import { figureSurrogate } from "./surrogates/secant.ts";
import { fenced } from "./variables.ts";

/** Dimensions near the targets, and the surrogate there. `before` is that of the subproblem before. */
export function tuneTargets(targets: Targets, from: Values, bench: Bench, before?: Predictor<readonly number[]>) {
  const { description, variables, band, tolerance, pull, radius, mostSteps, conclude } = targets;
  const model = targets.model === "as before" ? before : targets.model;
  const [surrogate, goal] = [figureSurrogate(variables, model), targetGoal(variables, tolerance, pull)];
  const { base, history, trials } = tune({
    starts: [targets.startFrom?.(from) ?? from],
    solve(dimensions: Values) {
      const solved = targets.layouts(dimensions).map((layout) => solveTrial(bench, layout, band, targets));
      return { dimensions, solved, misses: targets.misses(solved, dimensions) };
    },
    goal,
    surrogate,
    radius,
    mostSteps,
    mostRestarts: model || mostSteps === 0 ? 0 : 1,
    progress: bench.progress,
  });
  const sizes = [trials[0], base].map(({ misses }) => Math.hypot(...misses).toFixed(3));
  const found = trials.length > 1 ? `${sizes.join(", then ")} in ${trials.length} solutions` : sizes[0];
  bench.progress(`  ${description}${base.misses.length > 0 ? `: off by ${found}` : ""}`);
  const predict = surrogate.around(base, history);
  if (conclude) return { dimensions: conclude(base.solved, base.dimensions), predict };
  // A small correction needs no solution to confirm it, and nor does the last one that is allowed a closed form.
  const isTrusted = goal.isMet(base) || typeof targets.model === "function";
  const near = fenced(variables, base.dimensions, radius);
  return { dimensions: isTrusted ? nearestToTargets(predict, base.dimensions, near, pull) : base.dimensions, predict };
}
