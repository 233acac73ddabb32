// A whole board against its limits.
import { GUARD } from "../network/goal.ts";
import type { Netlist } from "../network/netlist.ts";
import type { Band, Network } from "../network/response.ts";
import { toMicrometres } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { describeTrial, trialOf } from "./board-trial.ts";
import type { BoardTrial } from "./board-trial.ts";
import { tune } from "./engine.ts";
import type { Goal } from "./engine.ts";
import { checkpointsOn, maskGoal } from "./goals/mask.ts";
import type { MaskOptions } from "./goals/mask.ts";
import type { Progress } from "./records.ts";
import { alignedSurrogate, throughLatest } from "./surrogates/aligned.ts";
import { sampledSurrogate } from "./surrogates/sampled.ts";

export interface BoardProblem<Solved> extends MaskOptions {
  readonly start: Values;
  readonly confine?: (dimensions: Values) => Values;
  /** Without one, the surrogate comes from the solutions alone. */
  readonly circuit?: (dimensions: Values) => Netlist;
  /** The field solution of the whole board, known over the limits and 5 % beyond. */
  readonly solve: (dimensions: Values) => Solved;
  /** Where its solutions hold. */
  readonly band: Band;
  readonly mostSteps?: number;
  readonly mostRestarts?: number;
  readonly progress: Progress;
}

const MOST_STEPS = { circuit: 6, sampled: 8 };
const EXTRA_STEPS = 4;
const [RADIUS, STEP_PENALTY_NEAR] = [0.3, 8];

export function tuneBoard<Solved extends { readonly network: Network }>(
  problem: BoardProblem<Solved>,
): readonly BoardTrial<Solved>[] {
  const { variables, limits, circuit, band, progress } = problem;
  const { mostSteps = MOST_STEPS[circuit ? "circuit" : "sampled"], mostRestarts = 2 } = problem;
  const options = { ...problem, isGuess: problem.isGuess === true || !circuit };
  const isTunable = Object.keys(variables).length > 0;
  const networkOf = ({ solved }: BoardTrial<Solved>): Network => solved.network;
  const goal: Goal<BoardTrial<Solved>, Network> = maskGoal(options);
  let count = 0;
  return tune<BoardTrial<Solved>, Network>({
    starts: [toMicrometres(problem.start)],
    confine: problem.confine,
    solve(dimensions) {
      const trial = trialOf(limits, dimensions, problem.solve(dimensions));
      progress(`  board ${++count}: ${describeTrial(trial)}`);
      return trial;
    },
    // Slopes that were found at the start go stale, so a board with no circuit may also restart where it is.
    goal: circuit
      ? goal
      : { ...goal, restart: (predict, base, trials) => goal.restart?.(predict, base, trials) ?? base.dimensions },
    surrogate: circuit
      ? throughLatest(networkOf, (base) =>
          alignedSurrogate(circuit, base.dimensions, networkOf(base), checkpointsOn(options, base)(GUARD)),
        )
      : sampledSurrogate(variables, band, networkOf),
    radius: RADIUS,
    stepPenalty: problem.isNear && circuit ? STEP_PENALTY_NEAR : 0,
    mostSteps: isTunable ? mostSteps : 0,
    extraSteps: EXTRA_STEPS,
    mostRestarts: isTunable ? mostRestarts : 0,
    progress,
  }).trials;
}
