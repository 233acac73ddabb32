// Solving and tuning a design's whole board.
import { assembleBoard, layoutBetweenPorts } from "../board/assemble.ts";
import type { Board } from "../board/board.ts";
import type { Design } from "../design/design.ts";
import type { Layout } from "../geometry/layout.ts";
import { withSag } from "../network/goal.ts";
import type { Band } from "../network/response.ts";
import { sortedBy } from "../numeric/lists.ts";
import { largest, smallest, sum } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";
import { checkSolvable, solveLayout } from "../solver/solve.ts";
import type { FieldSolution, SolveOptions } from "../solver/solve.ts";
import type { Bench } from "../tuning/bench.ts";
import { including } from "../tuning/cells/extract.ts";
import { unlessRefused } from "../tuning/engine.ts";
import type { Plan } from "../tuning/plan.ts";
import type { Progress } from "../tuning/records.ts";
import type { Learnt } from "../tuning/subproblem.ts";
import { tuneBoard } from "../tuning/tune-board.ts";
import type { BoardProblem } from "../tuning/tune-board.ts";
import { confinedToFabRules } from "./own-copper.ts";

/** The report says how far the response may shift in frequency, up to this share. */
export const LARGEST_SHIFT = 0.05;

const MOST_POINTS = 12;

/** A plan whose subproblems are solved. */
export interface PreparedPlan {
  readonly plan: Plan;
  readonly learnt: Learnt;
}

/** A board, and the field solution of its copper between the ports. */
export interface BoardSolution extends FieldSolution, PreparedPlan {
  readonly board: Board;
  /** The mesh, where the design leaves it open and the board is too large for the normal one. */
  readonly mesh?: MeshQuality;
  /** The worst margins of the boards that came before it on the coarse mesh. */
  readonly scouted?: readonly number[];
}

export const aroundLimits = ({ limits }: Design): Band => ({
  from: smallest(limits.map(({ from }) => from / (1 + LARGEST_SHIFT))),
  to: largest(limits.map(({ to }) => to * (1 + LARGEST_SHIFT))),
});

export function bandOf(design: Design): Band {
  const { from, to } = aroundLimits(design);
  return { from: Math.min(design.sweep.from, from), to: Math.max(design.sweep.to, to) };
}

/** A pass band that is narrower than this share could hide between the frequencies of an adaptive sweep. */
const NARROW = 0.025;

/** A board has one mesh, whatever part of the sweep is solved. It is solved at each limit of one frequency, and in each narrow pass band. */
export function boardOptions(design: Design): SolveOptions {
  const narrow = design.limits.filter(
    ({ from, to, bound }) => from === to || (bound.kind === "above" && to < (1 + NARROW) * from),
  );
  const points = new Set(sortedBy(narrow, ({ from, to }) => to - from).map(({ from, to }) => (from + to) / 2));
  return { meshFrequency: bandOf(design).to, mesh: design.mesh, through: [...points].slice(0, MOST_POINTS) };
}

export const benchOf = (design: Design, progress: Progress): Bench => ({
  substrate: design.substrate,
  options: boardOptions(design),
  progress,
  solveFinished(layout, { from, to }) {
    const between = layoutBetweenPorts(assembleBoard(layout, design));
    return solveLayout(between, design.substrate, including(bandOf(design), from, to), boardOptions(design));
  },
});

/** A plan's copper: the layout given, or its parts if the plan says so. */
export function solvePlan(
  { substrate }: Design,
  { inParts }: Plan,
  dimensions: Values,
  whole: Layout,
  band: Band,
  options: SolveOptions,
): FieldSolution {
  if (!inParts) return solveLayout(whole, substrate, band, options);
  // The parts are subtracted from each other, which a rough sweep would blur.
  const parts = inParts
    .layouts(dimensions)
    .map((part) => solveLayout(part, substrate, band, { ...options, rough: false }));
  const network = inParts.joined(parts.map((part) => part.network));
  const notes = [...new Set(parts.flatMap((part) => part.notes))];
  return { ...parts[0], network, copper: network, unknowns: sum(parts.map(({ unknowns }) => unknowns)), notes };
}

/** The solution of a board over the whole sweep, where tuning took only a rough one around its limits. */
export function overSweep(design: Design, solved: BoardSolution, progress: Progress): BoardSolution {
  const band = bandOf(design);
  if (!solved.rough) return solved;
  progress("Solving it over the whole sweep");
  return { ...solved, ...solveLayout(layoutBetweenPorts(solved.board), design.substrate, band, boardOptions(design)) };
}

/** The plan, or the solver's refusal of its board before any time is spent on its cells. It is solved whole if it can be. */
export function checked(design: Design, plan: Plan): Plan {
  const check = (layout: Layout): true => {
    checkSolvable(layout, design.substrate, bandOf(design), { mesh: design.mesh });
    return true;
  };
  const whole = layoutBetweenPorts(assembleBoard(plan.layout(plan.dimensions), design));
  if (!plan.inParts) check(whole);
  else if (
    unlessRefused(
      () => check(whole),
      () => undefined,
    )
  )
    return { ...plan, inParts: undefined };
  else plan.inParts.layouts(plan.dimensions).forEach(check);
  return plan;
}

/** A solution's cost grows with the square of the frequencies that it takes. The rest overrides the plan's own tuning. */
interface Effort extends Partial<
  Pick<BoardProblem<unknown>, "mostSteps" | "mostRestarts" | "enoughMargin" | "isNear" | "limits">
> {
  readonly rough: boolean;
  readonly band: Band;
}

export function tuneWhole(
  design: Design,
  { plan, learnt }: PreparedPlan,
  { rough, limits = design.limits, ...effort }: Effort,
  progress: Progress,
) {
  const { circuit, variables = {}, tuning } = plan;
  progress(`Solving the whole board with ${plan.description}${design.mesh ? `, on the ${design.mesh} mesh` : ""}`);
  return tuneBoard({
    ...tuning,
    ...effort,
    start: learnt.dimensions,
    variables,
    limits: withSag(limits, tuning?.sag ?? learnt.sag),
    confine: confinedToFabRules(design, plan),
    circuit: circuit && ((at) => circuit(at, learnt.model)),
    solve(at): BoardSolution {
      const [board, options] = [assembleBoard(plan.layout(at), design), { ...boardOptions(design), rough }];
      return { ...solvePlan(design, plan, at, layoutBetweenPorts(board), effort.band, options), board, plan, learnt };
    },
    progress,
  });
}
