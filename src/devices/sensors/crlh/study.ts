import type { Layout } from "../../../geometry/layout.ts";
import { CHIP_TYPES, toleranceOf } from "../../../materials/chips.ts";
import type { Chip } from "../../../materials/chips.ts";
import { decibels } from "../../../network/limits.ts";
import type { Netlist } from "../../../network/netlist.ts";
import type { Band } from "../../../network/response.ts";
import { simulateNetlist } from "../../../network/simulate-netlist.ts";
import { abs, arg, div, sub } from "../../../numeric/complex.ts";
import { linspace } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { SolvedBoard, Study, StudyCheck, StudyPlot } from "../../../tuning/study.ts";
import { formatQuantity } from "../../../units/format.ts";
import type { Specification } from "../../device.ts";
import { inDecibels } from "../calibration.ts";
import { percent } from "../resonator.ts";
import { cellsOf } from "./keys.ts";
import type { CrlhSensor } from "./keys.ts";
import { loadedCircuit, loadingOf } from "./loading.ts";
import type { NetworkWith } from "./loading.ts";
import { capacitancesOf } from "./patch-line.ts";
import { peakFrom } from "./peaks.ts";

const STEPS = 20;
/** The most that the two solutions may differ in S21, and that the resonance may lie from the frequency. */
const [MOST_MISMATCH, MOST_DETUNING] = [0.02, 0.005];
/** In dB: what the whole change must lift a differential sensor's output by. */
const LEAST_RISE = 10;
const X = "Added across each gap, fF";

const plotOf = (
  title: string,
  y: string,
  changes: readonly number[],
  values: readonly (number | undefined)[],
): StudyPlot => ({
  title,
  x: X,
  y,
  curves: [
    {
      label: title,
      points: values.flatMap((value, row) => (value === undefined ? [] : [[changes[row] * 1e15, value] as const])),
    },
  ],
});

/** What only one variant reports. `last` is a column of its own. */
interface Findings extends Required<Pick<Study, "summary" | "figures" | "checks" | "plots">> {
  readonly last: { readonly key: string; readonly title: string; readonly values: readonly (number | undefined)[] };
}

function resonantFindings(
  networkWith: NetworkWith,
  changes: readonly number[],
  frequency: number,
  band: Band,
  phases: readonly number[],
): Findings {
  const peaks = changes.reduce<(number | undefined)[]>(
    (found, change) => [...found, peakFrom(networkWith(change), found.at(-1) ?? frequency, band)],
    [],
  );
  const [first = 0, second = 0] = peaks;
  const step = changes[1] * 1e15;
  const [shift, turn] = [(second - first) / 1e6 / step, phases[1] / step];
  const falls = peaks.every((peak, row) => peak !== undefined && (row === 0 || peak < (peaks[row - 1] ?? 0)));
  const detuning = Math.abs(first / frequency - 1);
  const values = peaks.map((peak) => peak && peak / 1e9);
  return {
    summary: [
      `The first femtofarads move the resonance by ${shift.toFixed(2)} MHz each, and the phase at ${formatQuantity(frequency, "Hz")} by ${turn.toFixed(2)}°.`,
    ],
    figures: { resonanceHz: first, shiftMhzPerFf: shift, phaseDegreesPerFf: turn },
    checks: [
      {
        holds: detuning <= MOST_DETUNING,
        text: first
          ? `The line resonates at ${formatQuantity(first, "Hz")}, ${percent(detuning)} from the frequency, where ${100 * MOST_DETUNING} % is allowed.`
          : "The line has no resonance near the frequency.",
      },
      {
        holds: falls,
        text: falls ? "The resonance falls at every step." : "The resonance cannot be followed over the whole change.",
      },
    ],
    plots: [
      plotOf("Resonance", "Frequency, GHz", changes, values),
      plotOf("Phase", "Change in the phase of S21, °", changes, phases),
    ],
    last: { key: "resonanceGhz", title: "Resonance, GHz", values },
  };
}

function differentialFindings(networkWith: NetworkWith, changes: readonly number[], frequency: number): Findings {
  const outputs = changes.map((change) => networkWith(change)(frequency)[1][0]);
  const slope = abs(sub(outputs[1], outputs[0])) / (changes[1] * 1e15);
  const levels = outputs.map(decibels);
  const rise = levels[STEPS] - levels[0];
  const values = outputs.map(abs);
  return {
    summary: [`The first femtofarads add ${slope.toFixed(4)} each to S21 at ${formatQuantity(frequency, "Hz")}.`],
    figures: { nullDb: levels[0], riseDb: rise, amplitudePerFf: slope },
    checks: [
      {
        holds: rise >= LEAST_RISE,
        text: `The whole change lifts the output by ${inDecibels(rise)}, to ${inDecibels(levels[STEPS])}, where ${LEAST_RISE} dB is the least that counts.${rise < LEAST_RISE ? " More cells would lift it further." : ""}`,
      },
    ],
    plots: [plotOf("Output", "S21, dB", changes, levels)],
    last: { key: "amplitude", title: "|S21|", values },
  };
}

/** No mode falls further than the one with opposite voltages on all neighbours. */
function bandOf(request: Specification<CrlhSensor>, dimensions: Values): Band {
  const { frequency, change } = request.parameters;
  const { CL, CR } = capacitancesOf(dimensions, request);
  return { from: (0.97 * frequency) / Math.sqrt(1 + (4 * change) / (CR + 2 * CL)), to: 1.03 * frequency };
}

/** `source` says where `networkWith` comes from. */
function sensing(parameters: CrlhSensor, networkWith: NetworkWith, band: Band, source: string) {
  const { variant, frequency, change } = parameters;
  const changes = linspace(0, change, STEPS + 1);
  const outputs = changes.map((each) => networkWith(each)(frequency)[1][0]);
  const phases = outputs
    .slice(1)
    .reduce((found, output, row) => [...found, found[row] + (180 / Math.PI) * arg(div(output, outputs[row]))], [0]);
  const { summary, last, ...found } =
    variant === "resonant"
      ? resonantFindings(networkWith, changes, frequency, band, phases)
      : differentialFindings(networkWith, changes, frequency);
  const gaps = cellsOf(parameters) === 2 ? "the gap" : `each of the ${cellsOf(parameters) - 1} gaps`;
  return {
    ...found,
    name: "sensing",
    title: "Response to the sensing capacitance",
    summary: [
      ...summary,
      `A lossless, lumped capacitance is added across ${gaps} of the ${variant === "resonant" ? "" : "southern "}line, ${source}. ` +
        "A real sample is not solved: it also adds loss, and capacitance to ground.",
    ],
    table: {
      columns: [
        { key: "changeFf", title: X, digits: 2 },
        { key: "levelDb", title: "S21, dB", digits: 2 },
        { key: "phaseDegrees", title: "Change in its phase, °", digits: 1 },
        { key: last.key, title: last.title, digits: 4 },
      ],
      rows: changes.map((each, row) => [each * 1e15, decibels(outputs[row]), phases[row], last.values[row] ?? null]),
    },
  } satisfies Study;
}

export function draftSensing(request: Specification<CrlhSensor>, dimensions: Values, circuit: Netlist): Study {
  const networkWith = (change: number) => simulateNetlist(loadedCircuit(circuit, change));
  const source = "in the closed-form circuit, which no field solution has verified";
  return { ...sensing(request.parameters, networkWith, bandOf(request, dimensions), source), checks: [] };
}

/** The lines cancel only as far as their chips are alike, which the solver takes for granted. */
export function toleranceNote(circuit: Netlist, chip: Chip, frequency: number): string {
  const [share, least] = CHIP_TYPES.C.tolerance;
  const [nominal, off] = [0, Math.max(share * chip.value, least)].map(
    (error) => simulateNetlist(loadedCircuit(circuit, error, "in"))(frequency)[1][0],
  );
  const moved = sub(off, nominal);
  return (
    `By the closed-form circuit, one chip capacitor that is off by ${toleranceOf(chip)} changes S21 by ${abs(moved).toFixed(3)}, ` +
    `which would fill the null to ${inDecibels(decibels(moved))}. Fit matched chips, and take each board's unloaded output as its zero.`
  );
}

/** `probed` is the board's layout with a port across each sensing gap. */
export function solvedSensing(request: Specification<CrlhSensor>, board: SolvedBoard, probed: Layout): Study {
  const { parameters } = request;
  const band = bandOf(request, board.dimensions);
  board.progress("Solving it with a port across each sensing gap");
  const { networkWith, mismatch } = loadingOf(probed, board, band, parameters.frequency);
  const study = sensing(parameters, networkWith, band, "in one field solution with a port in each");
  const agreement: StudyCheck = {
    holds: mismatch <= MOST_MISMATCH,
    text: `With nothing added, the solution with ports in the gaps is within ${mismatch.toFixed(4)} of the board's S21, where ${MOST_MISMATCH} is allowed.`,
  };
  return { ...study, checks: [...study.checks, agreement] };
}
