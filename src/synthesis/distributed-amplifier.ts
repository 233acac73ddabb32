// Two balanced CRLH lines that transistors couple: Martín, Artificial Transmission Lines, §4.2.5.1.
import { OutOfReachError } from "../errors/errors.ts";
import { GROUND } from "../network/netlist.ts";
import type { Active, Netlist } from "../network/netlist.ts";
import { peakOf } from "../network/peak.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { indices, sum } from "../numeric/ranges.ts";
import { remembering } from "../numeric/remember.ts";
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { formatQuantity } from "../units/format.ts";
import { capacitor, inductor, parallel, resistor, series, tee } from "./branches.ts";

export const LINES = ["gate", "drain"] as const;
export type LineName = (typeof LINES)[number];

/** A whole cell. Each arm of its T has half of LR and twice CL. */
export type CrlhCell = Values<"LR" | "CL" | "LL" | "CR">;
export type Lines = Readonly<Record<LineName, CrlhCell>>;

export interface AmplifierAim {
  readonly forward: number;
  readonly reverse: number;
  readonly stages: number;
  readonly transconductance: number;
  /** What each transistor puts across each line. */
  readonly capacitance: Values<LineName>;
}

/** The cells' electrical length at the forward frequency, in radians, and how far the two lines differ. */
interface Shape {
  readonly length: number;
  /** As a share of the most that leaves the drain line some inductance and capacitance of each hand. */
  readonly contrast: number;
}

/** Long cells part the outputs best, but bring the gate line near its cut-off, where it ripples. */
const [LONGEST_CELL, SHORTENINGS] = [(72 * Math.PI) / 180, [1, 0.92, 0.84, 0.76]];
const CONTRASTS = [0.9, 0.8, 0.7];
const [MOST_ROUNDS, SETTLED] = [20, 3e-4];

/** From the most selective. Cells of 360°/N would put the forward frequency in the second null of (4.61). */
function shapesFor({ stages }: AmplifierAim): Shape[] {
  const longest = Math.min(LONGEST_CELL, (0.8 * 2 * Math.PI) / stages);
  return CONTRASTS.flatMap((contrast) => SHORTENINGS.map((share) => ({ length: share * longest, contrast })));
}

/**
 * A balanced cell has 2 sin(βl/2) = aω − b/ω, the discrete form of (4.59). The half sum of both lines' is then zero at
 * one frequency, where βg = −βd, and the half difference at another, where βg = βd.
 */
function linesFor(aim: AmplifierAim, { length, contrast }: Shape, [inStep, opposed]: readonly number[]): Lines {
  const ratio = Math.min(aim.forward / aim.reverse, aim.reverse / aim.forward);
  const lengths = [length, 2 * Math.asin(contrast * ratio * Math.sin(length / 2))];
  const [mean, half] = lengths.map((each) => (2 * Math.sin(each / 2)) / (1 / ratio - ratio));
  const [first, second] = [2 * Math.PI * inStep, 2 * Math.PI * opposed];
  // A T's image impedance falls with cos(βl/2), so this is 50 Ω between its values in the two bands.
  const impedance = REFERENCE_IMPEDANCE / Math.sqrt(Math.cos(lengths[0] / 2) * Math.cos(lengths[1] / 2));
  const cell = (sign: number): CrlhCell => {
    const [a, b] = [mean / second + (sign * half) / first, mean * second + sign * half * first];
    return { LR: a * impedance, CL: 1 / (b * impedance), LL: impedance / b, CR: a / impedance };
  };
  return { gate: cell(1), drain: cell(-1) };
}

/** Ports: the input, the forward output and the reverse output. Each line's CR is the cell's less the transistor's. */
export function amplifierCircuit(lines: Lines, { stages, transconductance, capacitance }: AmplifierAim): Netlist {
  const cells = LINES.flatMap((line) => {
    const { LR, CL, LL, CR } = lines[line];
    const arm = series(inductor("LR", LR / 2), capacitor("CL", 2 * CL));
    const own = capacitor(line === "gate" ? "Cgs" : "Cds", capacitance[line]);
    const shunt = parallel(inductor("LL", LL), capacitor("CR", CR - capacitance[line]), own);
    return indices(stages).flatMap((at) => tee(`${line}${at + 1}`, arm, shunt)(`${line}.${at}`, `${line}.${at + 1}`));
  });
  return {
    elements: [...cells, ...resistor("load", REFERENCE_IMPEDANCE)("gate", `gate.${stages}`, GROUND)],
    ports: ["gate.0", `drain.${stages}`, "drain.0"],
    active: indices(stages).map((at): Active => ({
      name: `Q${at + 1}`,
      kind: "gm",
      value: transconductance,
      input: [`gate${at + 1}.middle`, GROUND],
      output: [`drain${at + 1}.middle`, GROUND],
    })),
  };
}

/** Where an output's peak is looked for: as far to either side as the other band lies. */
export function bandAround(frequency: number, other: number): [number, number] {
  const ratio = Math.max(frequency / other, other / frequency);
  return [frequency / ratio, frequency * ratio];
}

const cannotAbsorb = (lines: Lines, { capacitance }: AmplifierAim): LineName | undefined =>
  LINES.find((line) => !(lines[line].CR > capacitance[line] && lines[line].LL > 0));

/** The lines' impedances change with frequency and skew the gains, so the two crossings move until the peaks are right. */
function centred(aim: AmplifierAim, shape: Shape): Lines | undefined {
  const wanted = [aim.forward, aim.reverse];
  let crossings = wanted;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const lines = linesFor(aim, shape, crossings);
    const network = simulateNetlist(amplifierCircuit(lines, aim));
    const errors = wanted.map(
      (frequency, band) =>
        peakOf(network, [band + 2, 1], bandAround(frequency, wanted[1 - band])).frequency / frequency,
    );
    if (errors.every((error) => Math.abs(error - 1) < SETTLED)) return lines;
    crossings = crossings.map((frequency, band) => frequency / Math.sqrt(errors[band]));
  }
  return undefined;
}

/** The lines, or why there are none. */
function search(aim: AmplifierAim): Lines | string {
  const [forward, reverse] = [aim.forward, aim.reverse].map((frequency) => formatQuantity(frequency, "Hz"));
  let refusal = `No lines of ${aim.stages} cells have their highest gains at ${forward} and ${reverse}. Give other stages, or closer bands.`;
  for (const shape of shapesFor(aim)) {
    // Centring moves a cell's capacitance by far less than half, and takes long.
    const first = linesFor(aim, shape, [aim.forward, aim.reverse]);
    const lines = first.gate.CR < aim.capacitance.gate / 2 ? first : centred(aim, shape);
    if (!lines) continue;
    const line = cannotAbsorb(lines, aim);
    if (!line) return lines;
    if (lines[line].CR <= 0) continue;
    const [own, room] = [aim.capacitance[line], lines[line].CR].map((value) => formatQuantity(value, "F", 3));
    refusal =
      `The ${line} line cannot absorb the transistor's ${own}: a whole cell has only ${room}. ` +
      "Take a transistor of less capacitance, or lower or closer bands.";
  }
  return refusal;
}

/** A design's limits, its plan and its report each ask for the same lines. */
const searched = remembering(([forward, reverse, stages, transconductance, gate, drain]) =>
  search({ forward, reverse, stages, transconductance, capacitance: { gate, drain } }),
);

/** The most selective lines that have their highest gains in the two bands and can absorb the transistor. */
export function synthesizeLines({ forward, reverse, stages, transconductance, capacitance }: AmplifierAim): Lines {
  const found = searched([forward, reverse, stages, transconductance, capacitance.gate, capacitance.drain]);
  if (typeof found === "string") throw new OutOfReachError(found);
  return found;
}

/** sin(Nx) / (N sin x), as a sum that has no 0/0. */
const arrayFactor = (stages: number, x: number): number =>
  Math.abs(sum(indices(stages).map((at) => Math.cos((2 * at + 1 - stages) * x)))) / stages;

/**
 * The forward and reverse power gains of (4.60) and (4.61), for lines that end in their image impedances. Z(ω) is a
 * line's impedance where the transistors join it. Absent where either line is cut off.
 */
export function bookGains(lines: Lines, aim: AmplifierAim, frequency: number): [number, number] | undefined {
  const omega = 2 * Math.PI * frequency;
  const [gate, drain] = LINES.map((line) => {
    const { LR, CL, CR } = lines[line];
    const nominal = Math.sqrt(LR / CR);
    const length = 2 * Math.asin((omega * LR - 1 / (omega * CL)) / (2 * nominal));
    return { length, impedance: nominal / Math.cos(length / 2) };
  });
  const most = ((aim.transconductance * aim.stages) ** 2 * gate.impedance * drain.impedance) / 4;
  const gain = (sign: number): number => most * arrayFactor(aim.stages, (gate.length + sign * drain.length) / 2) ** 2;
  return Number.isFinite(most) ? [gain(-1), gain(1)] : undefined;
}
