// The share of boards that meet their limits, by Monte Carlo on a surrogate that the field solver checks.
import { survivesEtching } from "../../board/etched.ts";
import { fileError } from "../../design/design-text.ts";
import type { Design } from "../../design/design.ts";
import { AS_DESIGNED, CAUSES, usualTolerances } from "../../materials/deviation.ts";
import type { Deviation, Distribution } from "../../materials/deviation.ts";
import { judge } from "../../network/judge.ts";
import { quickMargin } from "../../network/quick-margin.ts";
import { sample } from "../../network/response.ts";
import type { Band, Network } from "../../network/response.ts";
import { abs, sub } from "../../numeric/complex.ts";
import { seededRandom } from "../../numeric/random.ts";
import { indices, largest, linspace } from "../../numeric/ranges.ts";
import { aroundLimits, bandOf } from "../../pipeline/whole-board.ts";
import { passes } from "../../report/yield-result.ts";
import type { CornerBoard, Sensitivity, YieldResult } from "../../report/yield-result.ts";
import type { Progress } from "../../tuning/records.ts";
import { finalBoard, solveDeviated } from "../deviated-board.ts";
import type { FinalBoard } from "../deviated-board.ts";
import { cornersOf, networkAt, shiftsOf, starOf, starSurrogate, withCorners } from "../deviation-surrogate.ts";
import type { DeviationSurrogate, SolvedAt, Steps } from "../deviation-surrogate.ts";
import { byWeight, drawStep, limitYields, nearestToLimits, passingOf, shareOf, yieldNotes } from "./statistics.ts";

export interface YieldOptions {
  readonly tolerances?: Partial<Deviation>;
  readonly distribution?: Distribution;
  readonly boards?: number;
  readonly seed?: number;
  readonly progress?: Progress;
}

const [PLOTTED_BOARDS, PLOTTED_POINTS, JUDGED_POINTS] = [200, 301, 101];

/** Room for a feature to move in from outside the limits' bands. The mesh stays the build's. */
function bandFor(design: Design, { er }: Deviation): Band {
  if (design.limits.length === 0) return design.sweep;
  const { from, to } = aroundLimits(design);
  return { from: from / (1 + er / 2), to: Math.min(bandOf(design).to, to * (1 + er / 2)) };
}

function checkEtching({ board }: FinalBoard, etch: number): void {
  if (survivesEtching(board, etch) && survivesEtching(board, -etch)) return;
  const problem = `an etch of ±${Number((1000 * etch).toFixed(1))} µm on each edge breaks a strip or closes a gap of this board`;
  throw fileError("--etch", undefined, problem, "Give a smaller --etch, or build the board to coarser fab rules.");
}

function studyYield(asked: Design, options: YieldOptions): YieldResult {
  const { distribution = "uniform", boards: count = 1000, seed = 1, progress = () => undefined } = options;
  const tolerances = { ...usualTolerances(asked.substrate) };
  for (const cause of CAUSES) tolerances[cause] = options.tolerances?.[cause] ?? tolerances[cause];
  const causes = CAUSES.filter((cause) => tolerances[cause] > 0);
  if (causes.length === 0)
    throw fileError("--etch, --er and --height", undefined, "every tolerance is 0", "Give one of them a size.");
  const final = finalBoard(asked, progress);
  checkEtching(final, tolerances.etch);
  const [{ limits, name }, band] = [final.design, bandFor(final.design, tolerances)];
  const frequencies = linspace(band.from, band.to, PLOTTED_POINTS);
  const judged = limits.length > 0 ? limits.flatMap(({ from, to }) => linspace(from, to, JUDGED_POINTS)) : frequencies;

  const deviationAt = (at: Steps): Deviation => ({
    ...AS_DESIGNED,
    ...Object.fromEntries(causes.map((cause, axis) => [cause, at[axis] * tolerances[cause] + 0])),
  });
  const solveEach = (what: string, places: readonly Steps[]): SolvedAt[] =>
    places.map((at, index) => {
      progress(`Solving ${what}: ${index + 1} of ${places.length}`);
      return { at, network: solveDeviated(final, deviationAt(at), band) };
    });
  const solvedMargins = (network: Network): number[] => judge(limits, network).map(({ margin }) => margin);
  const marginsAt = (surrogate: DeviationSurrogate, at: Steps): number[] => {
    const network = networkAt(surrogate, at);
    return limits.map((limit) => quickMargin(limit, network));
  };
  const check = (surrogate: DeviationSurrogate, { at, network }: SolvedAt): CornerBoard => {
    const [solved, predicted] = [network, networkAt(surrogate, at)].map((each) => sample(each, judged).s.flat(2));
    return {
      deviation: deviationAt(at),
      margins: solvedMargins(network),
      predicted: marginsAt(surrogate, at),
      error: largest(solved.map((value, index) => abs(sub(value, predicted[index])))),
    };
  };

  const [nominal, ...ends] = solveEach("the board, and each tolerance at its ends", [
    causes.map(() => 0),
    ...starOf(causes.length),
  ]).map(({ network }) => network);
  const star = starSurrogate(band, nominal, ends);
  const corners = causes.length > 1 ? solveEach("the corners", cornersOf(causes.length)) : [];
  const surrogate = corners.length > 0 ? withCorners(star, corners) : star;

  progress(`Drawing ${count} boards`);
  const random = seededRandom(seed);
  const draws = indices(count).map(() => causes.map(() => drawStep(random, distribution)));
  const boards = draws.map((at) => ({ deviation: deviationAt(at), margins: marginsAt(surrogate, at) }));
  const shifts = shiftsOf(star);
  const sensitivities = causes.map((cause, axis): Sensitivity => {
    const [lower, upper] = [ends[2 * axis], ends[2 * axis + 1]].map(solvedMargins);
    const passesWithout = (at: Steps): boolean => passes({ margins: marginsAt(surrogate, at.with(axis, 0)) });
    return {
      cause,
      shifts: [shifts[2 * axis], shifts[2 * axis + 1]],
      margins: lower.map((margin, index) => Math.min(margin, upper[index])),
      passingWithout: boards.every(passes) ? undefined : shareOf(draws, passesWithout),
    };
  });

  const nearest = nearestToLimits(boards).map((index) => draws[index]);
  const borderline = solveEach("the boards nearest to a limit", nearest).map((solved) => check(surrogate, solved));
  const yields = limitYields(judge(limits, nominal), boards, borderline);
  const result = {
    name,
    tolerances,
    distribution,
    seed,
    boards,
    passing: limits.length > 0 ? passingOf(boards, yields) : undefined,
    limits: yields,
    sensitivities: byWeight(sensitivities, yields, shareOf(boards, passes)),
    corners: corners.map((solved) => check(star, solved)),
    borderline,
    nominal: sample(nominal, frequencies),
    spread: draws.slice(0, PLOTTED_BOARDS).map((at) => sample(networkAt(surrogate, at), frequencies)),
  };
  return { ...result, notes: yieldNotes(result, final) };
}

/** How the tolerances of etching, εr and height move a design's final board. A design that is not resolved is tuned first. */
export const estimateYield = (design: Design, options: YieldOptions = {}): Promise<YieldResult> =>
  new Promise((resolve) => resolve(studyYield(design, options)));
