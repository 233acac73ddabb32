// The εr and over-etch that explain a measurement: fitted on a surrogate, and then solved.
import { survivesEtching } from "../../board/etched.ts";
import { fileError } from "../../design/design-text.ts";
import { WIDEST_TOLERANCES } from "../../materials/deviation.ts";
import type { Deviation } from "../../materials/deviation.ts";
import { misfitOf } from "../../network/measurement.ts";
import type { Measurement } from "../../network/measurement.ts";
import type { Band, Network } from "../../network/response.ts";
import { add, sub } from "../../numeric/complex.ts";
import { minus } from "../../numeric/lists.ts";
import { clamp, largest } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { COVERAGE } from "../../numeric/statistics.ts";
import type { Explanation } from "../../report/comparison.ts";
import { describeDeviation } from "../../report/deviations.ts";
import type { Progress } from "../../tuning/records.ts";
import { solveDeviated } from "../deviated-board.ts";
import type { FinalBoard } from "../deviated-board.ts";
import { anchoredAt, networkAt, starOf, starSurrogate } from "../deviation-surrogate.ts";
import type { DeviationSurrogate } from "../deviation-surrogate.ts";
import { asMeasured, boardCovariance, fitMeasurement, refit } from "./fit-measurement.ts";
import type { BoardModel, MeasurementFit } from "./fit-measurement.ts";
import type { Unknown } from "./launch-model.ts";

/** The surrogate's steps, which are the fit's units too: large beside the mesh's noise. */
const STEPS = { er: 0.03, etch: 0.02, height: 0.05 };
/** One standard deviation before anything is measured. It decides between εr and etch where the data cannot. */
const EXPECTED = { er: 0.08, etch: 0.025 };
/** In steps: a fit that is further from the surrogate's centre gets a new one, and one that moves less has settled. */
const [TRUSTED, SETTLED] = [1.6, 0.02];
const MOST_CONFIRMATIONS = 3;
/** The data have told etch from εr if they leave less than this share of its expected spread. */
const SEPARATED = 0.25;

export interface DeviationTask {
  readonly final: FinalBoard;
  readonly band: Band;
  readonly measurement: Measurement;
  /** From the whole board to its measured ports. */
  readonly measuredPart: (network: Network) => Network;
  /** The over-etch, where it is known. */
  readonly etch?: number;
}

/** The most over-etch either way that leaves the board's strips and gaps, with some to spare for the mesh. */
function widestEtch({ board }: FinalBoard): number {
  const survives = (etch: number): boolean => survivesEtching(board, 1.3 * etch) && survivesEtching(board, -1.3 * etch);
  return [0.075, 0.05, 0.035, 0.025, 0.015, 0.01].find(survives) ?? 0;
}

interface Confirmed {
  /** The field solution at the fit. */
  readonly network: Network;
  readonly model: BoardModel;
  readonly fit: MeasurementFit;
  readonly uncertainties: readonly number[];
  readonly correlation?: number;
}

/** The model with some of its numbers fixed. */
const held = (model: BoardModel, values: readonly (number | undefined)[]): BoardModel => ({
  ...model,
  unknowns: model.unknowns.map((unknown, axis) => {
    const value = values[axis];
    return value === undefined ? unknown : { ...unknown, range: [value, value] };
  }),
});

export function fitDeviation(task: DeviationTask, progress: Progress) {
  const { final, band, measurement, measuredPart } = task;
  const { er: designed } = final.design.substrate;
  if (task.etch !== undefined && !survivesEtching(final.board, task.etch)) {
    const problem = `an over-etch of ${describeDeviation("etch", task.etch)} breaks a strip or closes a gap of this board`;
    throw fileError("--etch", undefined, problem, "Give --etch for one edge: half of what a strip has lost.");
  }
  const mostEtch = task.etch === undefined ? widestEtch(final) : 0;
  const etchStep = Math.min(STEPS.etch, mostEtch);
  const unknown = (spread: number, [from, to]: Range, step: number): Unknown => ({
    expected: 0,
    spread: spread / step,
    range: [from / step, to / step],
  });
  const unknowns = [
    unknown(EXPECTED.er, [Math.max(-WIDEST_TOLERANCES.er, 1 / designed - 1), WIDEST_TOLERANCES.er], STEPS.er),
    ...(mostEtch > 0 ? [unknown(EXPECTED.etch, [-mostEtch, mostEtch], etchStep)] : []),
  ];
  const inUnits = ([er, etch = 0]: readonly number[]) => ({ er: er * STEPS.er, etch: etch * etchStep });
  const deviationAt = (numbers: readonly number[], height = 0): Deviation => {
    const { er, etch } = inUnits(numbers);
    return { er, etch: task.etch ?? etch, height };
  };
  const solve = (numbers: readonly number[], height = 0): Network => {
    const deviation = deviationAt(numbers, height);
    const causes = [
      `εr ${describeDeviation("er", deviation.er)}`,
      `over-etch ${describeDeviation("etch", deviation.etch)}`,
    ];
    progress(
      `Solving with ${[...causes, ...(height ? [`height ${describeDeviation("height", height)}`] : [])].join(", ")}`,
    );
    return solveDeviated(final, deviation, band);
  };
  let centre = unknowns.map(() => 0);
  const starAbout = (): DeviationSurrogate => {
    const [middle, ...ends] = [centre.map(() => 0), ...starOf(centre.length)].map((at) =>
      measuredPart(solve(at.map((step, axis) => centre[axis] + step))),
    );
    return starSurrogate(band, middle, ends);
  };
  const modelOf = (surrogate: DeviationSurrogate): BoardModel => ({
    unknowns,
    networkAt: (numbers) => networkAt(surrogate, minus(numbers, centre)),
  });

  let star = starAbout();
  let fit = fitMeasurement(modelOf(star), measurement);
  if (largest(fit.board.map(Math.abs)) > TRUSTED) {
    centre = fit.board.map((value, axis) => clamp(value, unknowns[axis].range[0] + 1, unknowns[axis].range[1] - 1));
    star = starAbout();
    fit = fitMeasurement(modelOf(star), measurement);
  }

  /** Solves at a fit, and fits again with the surrogate made to equal that solution, until the fit stays. */
  function confirmed(at: MeasurementFit, left: number): Confirmed {
    const network = solve(at.board);
    const model = modelOf(anchoredAt(star, { at: minus(at.board, centre), network: measuredPart(network) }));
    const next = refit(model, measurement, at);
    const covariance = boardCovariance(model, measurement, next);
    const moves = minus(next.board, at.board);
    const stays = moves.every((move, axis) => Math.abs(move) < SETTLED + Math.sqrt(covariance[axis][axis]) / 3);
    if (!stays && left > 1) return confirmed(next, left - 1);
    const uncertainties = moves.map((move, axis) => COVERAGE * Math.sqrt(covariance[axis][axis]) + Math.abs(move));
    const correlation =
      moves.length > 1 ? covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]) : undefined;
    const fit = refit(held(model, at.board), measurement, next);
    return { network, model, fit, uncertainties, correlation };
  }
  const { network, model, uncertainties, correlation, ...last } = confirmed(fit, MOST_CONFIRMATIONS);
  fit = last.fit;
  const shown = (board: Network, by = fit) => asMeasured(board, by, measurement.frequencies);

  /** What else the data allow. It costs a solution, so it is worked out only for a fit that is believed. */
  function explanation(): Explanation {
    const higher = shown(measuredPart(solve(fit.board, STEPS.height)));
    const asFitted = shown(measuredPart(network));
    const s = measurement.s.map((matrix, index) =>
      matrix.map((row, i) => row.map((value, j) => add(value, sub(higher[index][i][j], asFitted[index][i][j])))),
    );
    const [level, raised] = [measurement, { ...measurement, s }].map((each) => refit(model, each, fit).board);
    const alone = unknowns.length > 1 ? refit(held(model, [undefined, 0]), measurement, fit) : undefined;
    const spread = inUnits(uncertainties);
    return {
      deviation: deviationAt(fit.board),
      er: designed * (1 + inUnits(fit.board).er),
      uncertainty: { er: spread.er, etch: alone && spread.etch },
      correlation,
      separated: !alone || spread.etch < COVERAGE * EXPECTED.etch * SEPARATED,
      erAlone: alone && {
        er: designed * (1 + inUnits(alone.board).er),
        rms: misfitOf(measurement, shown(model.networkAt(alone.board), alone)).rms,
      },
      higher: { ...inUnits(minus(raised, level)), height: STEPS.height },
    };
  }
  const isAtBound = fit.board.some((value, axis) => unknowns[axis].range.some((end) => Math.abs(value - end) < 1e-6));
  return { fit, network, isAtBound, explanation };
}
