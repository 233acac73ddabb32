import type { Bloch } from "../../network/bloch.ts";
import { ladder, lineStage } from "../../network/ladder.ts";
import type { Bound, Entry, Limit } from "../../network/limits.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { abs, arg } from "../../numeric/complex.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { DeviceLimit } from "../device-limits.ts";

/** How far |S11| may be from that of the ideal line: −15 dB on a matched one. */
const REFLECTION = 10 ** (-15 / 20);
/** In dB and in degrees: for the line, and for each of its cells. */
const [LOSS, LOSS_PER_CELL, PHASE, PHASE_PER_CELL] = [0.5, 0.5, 2, 1];
/** A balanced line passes this share of its transition frequency on each side, where any other has a stop band. */
const BALANCED_BAND = 0.05;

const rounded = (value: number): number => Math.round(10 * value) / 10 + 0;
const level = (size: number): number => rounded(20 * Math.log10(size));
const degrees = (radians: number): number => rounded((180 * radians) / Math.PI);

/** How far a line may be from the ideal one: in |S11|, in dB of loss, and in degrees. */
interface Leeway {
  readonly reflection: number;
  readonly loss: number;
  readonly phase: number;
}

const leewayOf = (cells: number): Leeway => ({
  reflection: REFLECTION,
  loss: LOSS + cells * LOSS_PER_CELL,
  phase: PHASE + cells * PHASE_PER_CELL,
});

/** The limits within which a row of cells acts as the line that it stands for. */
export function lineLimits(
  { frequency, impedance, phase }: Bloch,
  cells: number,
  leeway = leewayOf(cells),
): DeviceLimit[] {
  const { reflection, loss } = leeway;
  const limit = (s: Entry, bound: Bound, share = 0): Limit => {
    const [from, to] = [1 - share, 1 + share].map((factor) => Math.round(factor * frequency));
    return share > 0 ? { s, from, to, bound } : { s, from: frequency, to: frequency, bound };
  };
  const ideal = lineStage("line", impedance, (cells * phase) / 360 / frequency);
  const [[s11], [s21]] = simulateNetlist(ladder([ideal]))(frequency);
  // Around the transition the line may have any length, and a quarter wave reflects most.
  const ratio = (impedance / REFERENCE_IMPEDANCE) ** 2;
  const [reflected, share] = phase === 0 ? [Math.abs(ratio - 1) / (ratio + 1), BALANCED_BAND] : [abs(s11), 0];
  const passed = level(Math.sqrt(1 - reflected ** 2));
  const limits = [
    limit([2, 1], { kind: "phase", phase: degrees(arg(s21)), within: leeway.phase }),
    { ...limit([2, 1], { kind: "above", level: rounded(passed - loss) }, share), ideal: passed },
    {
      ...limit([1, 1], { kind: "below", level: level(Math.min(1, reflected + reflection)) }, share),
      ideal: level(reflected),
    },
  ];
  if (phase === 0 || reflected < 1.5 * reflection) return limits;
  // A line far from 50 Ω must also reflect as it should, which tells its impedance.
  return [
    ...limits,
    limit([1, 1], { kind: "above", level: level(reflected - reflection) }),
    limit([1, 1], { kind: "phase", phase: degrees(arg(s11)), within: degrees(Math.asin(reflection / reflected)) }),
  ];
}
