// A measurement against the prediction of a design's final board.
import type { Design } from "../../design/design.ts";
import { accessesOf, asMeasured } from "./fit-measurement.ts";
import type { MeasurementFit } from "./fit-measurement.ts";
import type { Progress } from "../../tuning/records.ts";
import { AS_DESIGNED } from "../../materials/deviation.ts";
import { seenThrough, undone } from "../../network/access.ts";
import { judgeMeasured, restsOnUnknownDelay } from "../../network/judge-measured.ts";
import { judge } from "../../network/judge.ts";
import { decibels } from "../../network/limits.ts";
import type { Verdict } from "../../network/limits.ts";
import { measurementOf, misfitOf, phaselessIn, thinned, within } from "../../network/measurement.ts";
import type { Measurement, Misfit } from "../../network/measurement.ts";
import { frequenciesOf, sample } from "../../network/response.ts";
import type { Network, Response } from "../../network/response.ts";
import { namesOf, traceOf } from "../../network/unmeasured.ts";
import { abs } from "../../numeric/complex.ts";
import type { ComplexMatrix } from "../../numeric/complex.ts";
import { indices, largest, smallest } from "../../numeric/ranges.ts";
import { quantile } from "../../numeric/statistics.ts";
import type { Comparison, FittedLaunch, MeasuredVerdict } from "../../report/comparison.ts";
import { formatQuantity } from "../../units/format.ts";
import { comparisonNotes } from "./notes.ts";
import { fileError } from "../../design/design-text.ts";
import { finalBoard, solveDeviated } from "../deviated-board.ts";
import type { FinalBoard } from "../deviated-board.ts";
import { fitDeviation } from "./fit-deviation.ts";
import { secondBoardOf } from "./second-board.ts";
import { bandOf } from "../../pipeline/whole-board.ts";

export interface CompareOptions {
  /** The board's port on each of the measurement's, counted from 1. The others had loads of 50 Ω. */
  readonly ports?: readonly number[];
  /** The band to fit, within the design's sweep. */
  readonly from?: number;
  readonly to?: number;
  /** The over-etch per edge in mm, where it was measured: only εr is then fitted. */
  readonly etch?: number;
  readonly progress?: Progress;
}

/** As errors name it. */
const MEASUREMENT = "The measurement";
const [FEWEST_POINTS, FITTED_POINTS] = [20, 300];
/** A fit that leaves more than this, over the band or at any one place, explains nothing. */
const EXPLAINED: Pick<Misfit, "systematic" | "worst"> = { systematic: 0.08, worst: 0.35 };
/** In dB: a passive board may read this far above 0. */
const CALIBRATION_ERROR = 0.2;

function checkedPorts(design: Design, measured: number, given?: readonly number[]): readonly number[] {
  const count = design.device.portCount(design.parameters);
  const refuse = (problem: string, fix: string) => fileError("--ports", undefined, problem, fix);
  if (measured > count)
    throw fileError(
      MEASUREMENT,
      undefined,
      `it has ${measured} ports, and the board ${count}`,
      "Check that they belong together.",
    );
  const inOrder = indices(measured).map((index) => index + 1);
  const example = `Name the board's port on each of the analyser's, as in --ports ${inOrder.join(",")}.`;
  if (!given && measured < count)
    throw refuse(`the measurement has only ${measured} of the board's ${count} ports`, example);
  const ports = given ?? inOrder;
  const isPort = (port: number): boolean => Number.isInteger(port) && port >= 1 && port <= count;
  if (ports.length === measured && new Set(ports).size === measured && ports.every(isPort)) return ports;
  throw refuse(`${ports.join(",")} is not ${measured} of the board's ports 1 to ${count}, each once`, example);
}

function comparedPart(design: Design, whole: Response, { from = 0, to = Infinity }: CompareOptions): Response {
  const part = within(whole, [Math.max(from, design.sweep.from), Math.min(to, design.sweep.to)]);
  if (part.frequencies.length >= FEWEST_POINTS) return part;
  const span = (...ends: number[]): string => ends.map((end) => formatQuantity(end, "Hz")).join(" to ");
  const narrowed = from > 0 || to < Infinity ? ", and between --from and --to" : "";
  throw fileError(
    MEASUREMENT,
    undefined,
    `it runs from ${span(smallest(whole.frequencies), largest(whole.frequencies))}, with ${part.frequencies.length} points in the design's sweep of ${span(design.sweep.from, design.sweep.to)}${narrowed}`,
    `The fit needs ${FEWEST_POINTS}: check the file's unit of frequency, or widen the band.`,
  );
}

/** An entry that was not measured is taken from the fit, since the launches' echoes pass through it. */
function deembedded(measurement: Measurement, fitted: readonly ComplexMatrix[], fit: MeasurementFit): Measurement {
  const measured = new Set(measurement.entries.map((entry) => entry.join()));
  const s = measurement.s.map((matrix, index) =>
    seenThrough(
      matrix.map((row, to) =>
        row.map((value, from) => (measured.has([to, from].join()) ? value : fitted[index][to][from])),
      ),
      accessesOf(fit, measurement.frequencies[index]).map(undone),
    ),
  );
  return { ...measurement, s };
}

const launchesOf = (fit: MeasurementFit, ports: readonly number[]): FittedLaunch[] =>
  accessesOf(fit, fit.top).map(({ outer, through }, index) => ({
    port: ports[index],
    delay: fit.launches[index][0] / (2 * Math.PI * fit.top),
    loss: Math.max(0, 10 * Math.log10(1 - abs(outer) ** 2) - decibels(through)),
    reflection: abs(outer),
  }));

function verdictOf(predicted: Verdict, ports: readonly number[], raw: Measurement, bare?: Response): MeasuredVerdict {
  const { limit } = predicted;
  const found = judgeMeasured(limit, raw, ports);
  return {
    limit,
    predicted,
    covered: found?.covered ?? "none",
    asMeasured: limit.bound.kind === "phase" ? undefined : found,
    withoutFeeds:
      bare && !restsOnUnknownDelay(limit, raw, ports) ? judgeMeasured(limit, raw, ports, bare.s) : undefined,
  };
}

/** With no fit to expose it, a loss that was saved as positive decibels would pass every `above` limit. */
function checkLevels(measurement: Measurement, predicted: Response, ports: readonly number[]): void {
  for (const [to, from] of measurement.entries) {
    const level = quantile(traceOf(measurement, [to, from]).map(decibels), 0.5);
    const expected = largest(traceOf(predicted, [ports[to] - 1, ports[from] - 1]).map(decibels));
    if (level < CALIBRATION_ERROR || expected > CALIBRATION_ERROR) continue;
    const problem = `${namesOf([[to, from]], ports)} is mostly above +${level.toFixed(1)} dB, and this board has no gain`;
    throw fileError(MEASUREMENT, undefined, problem, "Check the calibration, and write a loss as negative decibels.");
  }
}

/** The fit needs phases, so magnitudes alone are only held against the limits. */
function compareLevels(final: FinalBoard, measurement: Measurement, ports: readonly number[]): Comparison {
  const { name, limits, sweep } = final.design;
  const designed = solveDeviated(final, AS_DESIGNED, bandOf(final.design));
  const predicted = sample(designed, frequenciesOf(sweep));
  checkLevels(measurement, predicted, ports);
  const verdicts = judge(limits, designed).map((verdict) => verdictOf(verdict, ports, measurement));
  const comparison = { name, ports, measurement, predicted, verdicts };
  return { ...comparison, notes: comparisonNotes(comparison, final, false) };
}

function compareBoard(asked: Design, measured: Response, options: CompareOptions): Comparison {
  const { etch, progress = () => undefined } = options;
  const ports = checkedPorts(asked, measured.s[0].length, options.ports);
  const measurement = measurementOf(comparedPart(asked, measured, options));
  if (measurement.entries.length === 0) {
    const problem = "nothing was measured: every S-parameter is zero or constant";
    throw fileError(MEASUREMENT, undefined, problem, "Check the file's export.");
  }
  const { frequencies } = measurement;
  const final = finalBoard(asked, progress);
  if (phaselessIn(measurement).length > 0) return compareLevels(final, measurement, ports);
  const { name, limits, sweep } = final.design;
  const band = bandOf(final.design);
  const measuredPart =
    (network: Network): Network =>
    (frequency) => {
      const s = network(frequency);
      return ports.map((to) => ports.map((from) => s[to - 1][from - 1]));
    };

  const found = fitDeviation(
    { final, band, measurement: thinned(measurement, FITTED_POINTS), measuredPart, etch },
    progress,
  );
  const designed = solveDeviated(final, AS_DESIGNED, band);
  const [fitted, expected] = [found.network, designed].map((each) =>
    asMeasured(measuredPart(each), found.fit, frequencies),
  );
  const misfit = misfitOf(measurement, fitted);
  const fits = misfit.systematic <= EXPLAINED.systematic && misfit.worst <= EXPLAINED.worst;
  const explanation = fits && !found.isAtBound ? found.explanation() : undefined;
  const withoutFeeds = deembedded(measurement, fitted, found.fit);
  const comparison = {
    name,
    ports,
    measurement,
    predicted: sample(designed, frequenciesOf(sweep)),
    fitted: { frequencies, s: fitted },
    misfit,
    rmsAsDesigned: misfitOf(measurement, expected).rms,
    verdicts: judge(limits, designed).map((verdict) =>
      verdictOf(verdict, ports, measurement, explanation && withoutFeeds),
    ),
    explained: explanation && {
      ...explanation,
      launches: launchesOf(found.fit, ports),
      withoutFeeds,
      secondBoard: secondBoardOf(final, explanation),
    },
  };
  return { ...comparison, notes: comparisonNotes(comparison, final, fits) };
}

/** Lays a measurement over a design's prediction, and finds the εr and over-etch that explain their difference. */
export const compareMeasurement = (
  design: Design,
  measured: Response,
  options: CompareOptions = {},
): Promise<Comparison> => new Promise((resolve) => resolve(compareBoard(design, measured, options)));
