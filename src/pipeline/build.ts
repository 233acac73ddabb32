import { layoutBetweenPorts } from "../board/assemble.ts";
import type { Board } from "../board/board.ts";
import { checkFabRules } from "../board/fab-check.ts";
import { isFiniteBoard } from "../board/finite-board.ts";
import type { Design } from "../design/design.ts";
import { writeResolvedDesign } from "../design/resolved-design.ts";
import { substrateNotes } from "../materials/substrate-notes.ts";
import { frequencyTolerance, judge } from "../network/judge.ts";
import { frequenciesOf, sample } from "../network/response.ts";
import type { Network } from "../network/response.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import type { Values } from "../numeric/values.ts";
import type { BuildResult } from "../report/build-result.ts";
import { isMet } from "../report/status.ts";
import { solveCurrents } from "../solver/solve.ts";
import { solveCopper, solveTrial } from "../tuning/bench.ts";
import { including } from "../tuning/cells/extract.ts";
import type { Plan } from "../tuning/plan.ts";
import type { Progress } from "../tuning/records.ts";
import type { SolvedBoard } from "../tuning/study.ts";
import { adviceOn, designNotes } from "./advice.ts";
import { convergedBoard } from "./converge.ts";
import { draftOf } from "./draft.ts";
import type { CheckedBoard } from "./mesh-check.ts";
import { benchOf, LARGEST_SHIFT } from "./whole-board.ts";

export interface BuildOptions {
  /** Stop at the closed-form models: at once, and not verified. */
  readonly draft?: boolean;
  readonly progress?: Progress;
}

/** What a draft and a full build report alike. */
function describe(design: Design, plan: Plan, dimensions: Values, board: Board, network: Network | undefined) {
  const { name, device, substrate, fab, sweep, limits } = design;
  const frequencies = frequenciesOf(sweep);
  return {
    name,
    device: device.name,
    substrate,
    fab,
    sweep,
    board,
    violations: checkFabRules(board, fab),
    response: network && sample(network, frequencies),
    idealResponse: plan.idealCircuit && sample(simulateNetlist(plan.idealCircuit), frequencies),
    verdicts: network ? judge(limits, network) : [],
    ...(device.record ? { dimensions: {}, parameters: device.record(design.parameters, dimensions) } : { dimensions }),
    resolvedDesign: writeResolvedDesign(design, dimensions, plan.choices),
    period: plan.period,
    filter: plan.filter,
    activeSize: plan.size?.(dimensions),
  };
}

function draftBuildOf(design: Design): BuildResult {
  const { plan, board, network, ...findings } = draftOf(design);
  const notes = [...designNotes(design, board), ...findings.notes];
  return {
    ...describe(design, plan, plan.dimensions, board, network),
    status: "draft",
    tuning: [],
    ...findings,
    notes,
  };
}

/** The finished board as a study sees it, with the solver set up as it was for the verdict. */
function solvedBoardOf({ design, best, solution, loadedVerdicts }: CheckedBoard, progress: Progress): SolvedBoard {
  const { network, copper, band, board, plan } = solution;
  const [bench, layout] = [benchOf(design, progress), layoutBetweenPorts(board)];
  const { substrate, options } = bench;
  return {
    dimensions: best.dimensions,
    sweep: design.sweep,
    layout,
    network,
    copper,
    band,
    currentsAt: (frequencies) =>
      solveCurrents(layout, substrate, including(band, ...frequencies), frequencies, options),
    solve: (other, over, isCoarse) =>
      isCoarse ? solveTrial(bench, other, over, { isCoarse }) : solveCopper(other, substrate, over, options),
    loadedVerdicts,
    inParts: plan.inParts !== undefined,
    progress,
  };
}

function tunedBuildOf(asked: Design, progress: Progress): BuildResult {
  const converged = convergedBoard(asked, progress);
  const { design, best, trials, solution, verdicts, ...mesh } = converged;
  const steps = trials.flatMap((trial) => [
    ...(trial.solved.scouted ?? []).map((margin) => ({ margin, chosen: false })),
    { margin: trial.margin, chosen: trial === best },
  ]);
  const { board, plan, learnt, network, unknowns, solvedFrequencies, notes } = solution;
  const described = { ...describe(design, plan, best.dimensions, board, network), verdicts };
  const tolerance = frequencyTolerance(design.limits, network, LARGEST_SHIFT);
  const [cells, studies] = [learnt.records, plan.studies?.(solvedBoardOf(converged, progress))];
  return {
    ...described,
    studies,
    status: isMet({ ...described, cells, studies }) ? (plan.inParts ? "partial" : "met") : "missed",
    ...(plan.inParts && { solvedParts: plan.inParts.solved }),
    solverRuns: learnt.solved?.runs,
    frequencyTolerance: tolerance,
    cells,
    tuning: design.limits.length > 0 ? steps : [],
    solution: { unknowns, solvedFrequencies, mesh: design.mesh ?? "normal", meshError: mesh.error },
    notes: [
      ...(plan.inParts ? [plan.inParts.solved] : []),
      ...mesh.notes,
      ...adviceOn({ ...plan, isTuned: learnt.isTuned }, described.verdicts, tolerance, network),
      ...learnt.notes,
      ...((described.response && plan.notes?.(described.response)) ?? []),
      ...designNotes(design, board),
      ...notes,
      ...substrateNotes(design.substrate, isFiniteBoard(board)),
    ],
  };
}

/** From a design to a board: synthesis, space mapping, the tuning of the solved whole, and the fab-rule check. */
export function build(
  design: Design,
  { draft = false, progress = () => undefined }: BuildOptions = {},
): Promise<BuildResult> {
  return new Promise((resolve) => resolve(draft ? draftBuildOf(design) : tunedBuildOf(design, progress)));
}
