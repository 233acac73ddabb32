// A measurement against the prediction of a design's final board.
import type { Design } from "../devices/design.ts";
import { accessesOf, asMeasured } from "../mapping/fit-measurement.ts";
import type { MeasurementFit } from "../mapping/fit-measurement.ts";
import type { Progress } from "../mapping/records.ts";
import { AS_DESIGNED } from "../materials/deviation.ts";
import { seenThrough, undone } from "../network/access.ts";
import { judgeMeasured } from "../network/judge-measured.ts";
import { judge } from "../network/judge.ts";
import { decibels } from "../network/limits.ts";
import type { Verdict } from "../network/limits.ts";
import { measurementOf, misfitOf, thinned, within } from "../network/measurement.ts";
import type { Measurement, Misfit } from "../network/measurement.ts";
import { frequenciesOf, sample } from "../network/response.ts";
import type { Network, Response } from "../network/response.ts";
import { abs } from "../numeric/complex.ts";
import type { ComplexMatrix } from "../numeric/complex.ts";
import { indices, largest, smallest } from "../numeric/ranges.ts";
import type { Comparison, Launch, MeasuredVerdict } from "../report/comparison.ts";
import { formatQuantity } from "../units/format.ts";
import { comparisonNotes } from "./compare-notes.ts";
import { fileError } from "./design-text.ts";
import { finalBoard, solveDeviated } from "./deviated-board.ts";
import { fitDeviation } from "./fit-deviation.ts";
import { secondBoardOf } from "./second-board.ts";
import { bandOf } from "./whole-board.ts";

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

function comparedPart(design: Design, whole: Measurement, { from = 0, to = Infinity }: CompareOptions): Measurement {
  if (whole.entries.length === 0) throw fileError(MEASUREMENT, undefined, "it is zero throughout", "Check its export.");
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
  const driven = new Set(measurement.entries.map(([, from]) => from));
  const s = measurement.s.map((matrix, index) =>
    seenThrough(
      matrix.map((row, to) => row.map((value, from) => (driven.has(from) ? value : fitted[index][to][from]))),
      accessesOf(fit, measurement.frequencies[index]).map(undone),
    ),
  );
  return { ...measurement, s };
}

const launchesOf = (fit: MeasurementFit, ports: readonly number[]): Launch[] =>
  accessesOf(fit, fit.top).map(({ outer, through }, index) => ({
    port: ports[index],
    delay: fit.launches[index][0] / (2 * Math.PI * fit.top),
    loss: Math.max(0, 10 * Math.log10(1 - abs(outer) ** 2) - decibels(through)),
    reflection: abs(outer),
  }));

function verdictOf(
  predicted: Verdict,
  ports: readonly number[],
  raw: Measurement,
  bare?: Measurement,
): MeasuredVerdict {
  const { limit } = predicted;
  const found = judgeMeasured(limit, raw, ports);
  const isWhole = raw.frequencies[0] <= limit.from * (1 + 1e-9) && largest(raw.frequencies) >= limit.to * (1 - 1e-9);
  return {
    limit,
    predicted,
    covered: found ? (isWhole ? "all" : "part") : "none",
    asMeasured: limit.bound.kind === "phase" ? undefined : found,
    withoutFeeds: bare && judgeMeasured(limit, bare, ports),
  };
}

function compareBoard(asked: Design, measured: Response, options: CompareOptions): Comparison {
  const { etch, progress = () => undefined } = options;
  const ports = checkedPorts(asked, measured.s[0].length, options.ports);
  const whole = within(measurementOf(measured), [0, Infinity]);
  const measurement = comparedPart(asked, whole, options);
  const { frequencies } = measurement;
  const final = finalBoard(asked, progress);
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
