// A cell's element values from its S-parameters alone.
import type { CellKind } from "../../cells/cell.ts";
import { CELL_KINDS } from "../../cells/registry.ts";
import { InputError } from "../../errors/errors.ts";
import { readName } from "../../errors/names.ts";
import { circuitStarts } from "./circuit-starts.ts";
import { fitFromStart, refitCircuit, responseOf, spreadsOf } from "./fit-circuit.ts";
import type { CircuitFit, CircuitTask } from "./fit-circuit.ts";
import { ladder } from "../../network/ladder.ts";
import { measurementOf, misfitOf, phaselessIn, thinned, unmeasuredNote, within } from "../../network/measurement.ts";
import type { Measurement, Misfit } from "../../network/measurement.ts";
import type { Response } from "../../network/response.ts";
import { namesOf } from "../../network/unmeasured.ts";
import { indices, largest } from "../../numeric/ranges.ts";
import { COVERAGE } from "../../numeric/statistics.ts";
import type { Values } from "../../numeric/values.ts";
import type { CellExtraction, ExtractedValue } from "../../report/extraction.ts";
import { fixed } from "../../report/figures.ts";
import { formatQuantity } from "../../units/format.ts";

export interface ExtractOptions {
  readonly from?: number;
  /** By default the top of the band in which a resonant cell's circuit holds, or else of the response. */
  readonly to?: number;
  /** The one-way delay in seconds of the line before each port, where it is known. */
  readonly delays?: readonly [number, number];
}

const [FEWEST_POINTS, SEARCHED_POINTS, FITTED_POINTS] = [12, 70, 400];
/** Starts for each feature: at least, and at most while the fit is poor. The best are fitted to the end. */
const [FEWEST_STARTS, MOST_STARTS, FINALISTS] = [6, 18, 3];
/** The misfit of a good fit, and one that needs no further start. */
const [GOOD, EXCELLENT] = [{ systematic: 0.05, worst: 0.25 }, 0.01];
/** A value that may be off by more than this factor is not determined. */
const DETERMINED = 1.5;
const DECIBELS_A_NEPER = 20 / Math.LN10;

interface Found {
  readonly task: CircuitTask;
  readonly fit: CircuitFit;
  readonly rivals: readonly CircuitFit[];
  /** All the points of the band. */
  readonly measurement: Measurement;
  readonly misfit: Misfit;
}

const isGood = ({ systematic, worst }: Misfit): boolean => systematic <= GOOD.systematic && worst <= GOOD.worst;

export const findCellKind = (name: string): CellKind => {
  const names = CELL_KINDS.map((kind) => kind.name);
  return CELL_KINDS[names.indexOf(readName(name, names, "a cell"))];
};

function checkedEntries(measurement: Measurement): Measurement {
  if (measurement.entries.length === 0) {
    throw new InputError([], "nothing was measured: every S-parameter is zero or constant", "Check the file's export.");
  }
  const phaseless = phaselessIn(measurement);
  if (phaseless.length === 0) return measurement;
  const fix = "A circuit is fitted to phases too: export real and imaginary parts, or dB and degrees.";
  throw new InputError([], `the file has only the magnitude of ${namesOf(phaseless)}`, fix);
}

function checkedMeasurement(response: Response, { from = 0, to = Infinity }: ExtractOptions): Measurement {
  const ports = response.s[0].length;
  if (ports !== 2)
    throw new InputError([], `the response is of a ${ports}-port`, "A cell is a two-port: give a .s2p file.");
  const band = within(response, [from, to]);
  if (band.frequencies.length >= FEWEST_POINTS) return checkedEntries(measurementOf(band));
  const span = [response.frequencies[0], largest(response.frequencies)].map((end) => formatQuantity(end, "Hz"));
  throw new InputError(
    [],
    `the response runs from ${span.join(" to ")}, with ${band.frequencies.length} points in the band to fit`,
    `The fit needs ${FEWEST_POINTS}: widen --from and --to, or sweep more finely.`,
  );
}

function search(
  base: Omit<CircuitTask, "measurement">,
  guess: (index: number) => Values,
  partFor: (values: Values) => Measurement,
): Found {
  const { cell, anchor } = base;
  const misfitOn = (points: Measurement, fit: CircuitFit): Misfit =>
    misfitOf(points, responseOf(cell, fit, points.frequencies));
  const rough = { ...base, measurement: thinned(partFor(anchor), SEARCHED_POINTS) };
  const byMisfit = (fits: readonly CircuitFit[]) =>
    fits.map((fit) => ({ fit, ...misfitOn(rough.measurement, fit) })).sort((a, b) => a.rms - b.rms);
  const tried = (first: number, count: number): CircuitFit[] =>
    indices(count).map((index) => fitFromStart(rough, guess(first + index)));
  const first = byMisfit(tried(0, FEWEST_STARTS));
  const more = first[0].systematic < EXCELLENT ? [] : tried(FEWEST_STARTS, MOST_STARTS - FEWEST_STARTS);
  const finalists = byMisfit([...first.map(({ fit }) => fit), ...more]).slice(0, FINALISTS);
  const [best, ...rivals] = byMisfit(finalists.map(({ fit }) => refitCircuit(rough, fit, 40))).map(({ fit }) => fit);
  // The band follows the values, and the weights the misfit, so the last fit is repeated.
  const settled = (start: CircuitFit): Found => {
    const measurement = partFor(start.values);
    const task = { ...base, measurement: thinned(measurement, FITTED_POINTS) };
    const fit = refitCircuit(task, start, 40);
    return { task, fit, rivals, measurement, misfit: misfitOn(measurement, fit) };
  };
  return settled(settled(best).fit);
}

function notesOn(
  { misfit, fit, measurement, task }: Found,
  values: readonly ExtractedValue[],
  isResonant: boolean,
): string[] {
  const open = values.filter(({ determined }) => !determined);
  const [lowest, highest] = task.cell.band(fit.values);
  const [from, to] = [measurement.frequencies[0], largest(measurement.frequencies)];
  const turns = fit.delays.map((delay) => delay * to);
  const lines = task.delays ? "" : " If the access lines are known, give --delay.";
  return [
    !isGood(misfit) &&
      `The fit is poor: it leaves ${fixed(misfit.systematic, 3)} rms beyond the noise, and ${fixed(misfit.worst, 2)} at its worst. Do not rely on these values. Check --cell and the order of the ports, or keep to the first resonance with --from and --to.`,
    open.length > 0 &&
      `The data do not determine ${open.map(({ name }) => name).join(", ")}: other values fit about as well.${open.some(({ unit }) => unit !== "Ω") ? lines : ""}`,
    isResonant &&
      (highest < from || lowest > to) &&
      "The fitted circuit resonates outside this band, so its resonance is a guess.",
    turns.some((turn) => turn < -0.01) &&
      `An access line has a negative delay: the circuit has taken in line from beyond the reference planes.${lines}`,
    unmeasuredNote(measurement),
  ].filter((note) => note !== false);
}

/** Fits the circuit of a cell of the catalogue to a two-port's response. Throws `InputError` if there is none to fit. */
export function extractCell(response: Response, cellName: string, options: ExtractOptions = {}): CellExtraction {
  const kind = findCellKind(cellName);
  const whole = checkedMeasurement(response, options);
  const { cell, isResonant, guesses } = circuitStarts(kind, whole);
  const followsCell = isResonant && options.to === undefined;
  const finds: Found[] = [];
  for (const guess of guesses) {
    const anchor = guess(0);
    const partFor = (values: Values): Measurement => {
      // A fit may not escape its feature by narrowing the band, nor can it be made on a handful of points.
      const top = Math.max(cell.band(values)[1], 0.9 * cell.band(anchor)[1], whole.frequencies[FEWEST_POINTS - 1]);
      return followsCell ? within(whole, [0, top]) : whole;
    };
    finds.push(search({ cell, anchor, delays: options.delays }, guess, partFor));
    if (finds.some(({ misfit }) => isGood(misfit))) break;
  }
  const found = finds.find(({ misfit }) => isGood(misfit)) ?? finds.toSorted((a, b) => a.misfit.rms - b.misfit.rms)[0];

  const { task, fit, rivals, measurement, misfit } = found;
  const spreadOf = spreadsOf(task, fit, rivals);
  const figuresOf = ({ values }: CircuitFit): Values => ({ ...values, ...cell.figures(values) });
  const values = Object.entries(figuresOf(fit)).map(([name, value]): ExtractedValue => {
    const factor = Math.exp(Math.min(10, COVERAGE * spreadOf((each) => Math.log(figuresOf(each)[name]))));
    return {
      name,
      unit: cell.units[name],
      value,
      factor,
      determined: factor <= DETERMINED,
      isElement: name in fit.values,
    };
  });
  const { frequencies } = measurement;
  return {
    cell: kind.name,
    values,
    circuit: ladder([cell.stage("cell", fit.values)]),
    accessLines: fit.delays.map((delay, port) => ({
      delay,
      uncertainty: COVERAGE * spreadOf(({ delays }) => delays[port]),
      loss: DECIBELS_A_NEPER * fit.loss * Math.sqrt(largest(frequencies) / 1e9),
    })),
    measurement,
    fitted: { frequencies, s: responseOf(cell, fit, frequencies) },
    misfit,
    isGood: isGood(misfit),
    notes: notesOn(found, values, isResonant),
  };
}
