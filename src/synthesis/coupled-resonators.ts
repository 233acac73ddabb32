// Band-pass filters of resonators between inverters (Martín, Artificial Transmission Lines, §4.2.3.3 to 4.2.3.6).
import { OutOfReachError } from "../errors/errors.ts";
import { solveLinear } from "../numeric/linear-algebra.ts";
import { indices } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { formatQuantity } from "../units/format.ts";
import type { Prototype } from "./prototype.ts";

/**
 * The inverters before, between and after resonators of these slope parameters, all normalised to the ports: K for
 * series resonators, and J for shunt ones (Matthaei, Young and Jones, §8.02).
 */
export function invertersOf({ rungs, load }: Prototype, share: number, slopes: readonly number[]): number[] {
  const loaded = [1, ...rungs.map(({ g }, index) => (share * slopes[index]) / g), 1 / load];
  return indices(rungs.length + 1).map((index) => Math.sqrt(loaded[index] * loaded[index + 1]));
}

/** What one cell of a filter with inverters of 50 Ω is to be. */
export interface CellBand {
  readonly center: number;
  /** Its own 3 dB bandwidth as a share of the centre, 2 FBW/g (4.42). */
  readonly width: number;
  readonly zero: number;
}

/** C + (Lc ∥ Cc), from the capacitance that is left far above its zero and the part that resonates there. */
function tankOf(rest: number, resonant: number, zero: number): Values<"C" | "Lc" | "Cc"> {
  const C = rest + resonant;
  const Cc = (C * rest) / resonant;
  return { C, Lc: 1 / ((2 * Math.PI * zero) ** 2 * (C + Cc)), Cc };
}

function negativeElement({ center, zero }: Values<"center" | "zero">): OutOfReachError {
  const [at, about] = [zero, center].map((each) => formatQuantity(each, "Hz"));
  return new OutOfReachError(
    `No cell with its zero at ${at} has this bandwidth about ${about}: an element would be negative. Move the zero, or change the bandwidth.`,
  );
}

/**
 * The hybrid cell, −90° at the centre, with no line inductance (4.43 to 4.46). Its shunt's susceptance is −2, −1 and 0 at
 * its lower edge, centre and upper edge. In Foster's form, ωC∞ + ωCn/(1 − ω²/ωz²) − 1/ωLd, those conditions are linear.
 */
export function hybridCell(band: CellBand): Values<"L" | "Cg" | "Ld" | "C" | "Lc" | "Cc"> {
  const [{ center, width, zero }, omega] = [band, 2 * Math.PI * band.center];
  const rows = [1 - width / 2, 1, 1 + width / 2].map((x) => [x, x / (1 - ((x * center) / zero) ** 2), -1 / x]);
  const [rest, resonant, inverse] = solveLinear(rows, [-2, -1, 0]).map((value) => value / REFERENCE_IMPEDANCE);
  if (!(Math.min(rest, resonant, inverse) > 0)) throw negativeElement(band);
  const Cg = 1 / (2 * omega * REFERENCE_IMPEDANCE);
  return { L: 0, Cg, Ld: 1 / (omega * inverse), ...tankOf(rest / omega, resonant / omega, zero) };
}

/** The share of a shunt's susceptance slope that its ring gives, where nothing fixes it. A patch over a ring has about this. */
const RING_SHARE = 0.2;

/** What a shunt is to be at the centre, normalised to 50 Ω: its susceptance, and its slope parameter (ω/2) dB/dω. */
export type Shunt = Values<"center" | "zero" | "susceptance" | "slope">;

const faradsOf = ({ center }: Shunt, normalised: number): number =>
  normalised / (2 * Math.PI * center * REFERENCE_IMPEDANCE);

/** Ld ∥ (C + (Lc ∥ Cc)), with its zero above the centre. */
export function shuntBelowZero(shunt: Shunt): Values<"Ld" | "C" | "Lc" | "Cc"> {
  const { center, zero, susceptance, slope } = shunt;
  const detuned = 1 - (center / zero) ** 2;
  const capacitive = slope + susceptance / 2;
  const [rest, resonant] = [(1 - RING_SHARE) * capacitive, RING_SHARE * capacitive * detuned ** 2];
  const Ld = REFERENCE_IMPEDANCE / (2 * Math.PI * center * (rest + resonant / detuned - susceptance));
  return { Ld, ...tankOf(faradsOf(shunt, rest), faradsOf(shunt, resonant), zero) };
}

/** C + (Lc ∥ Cc), with its zero below the centre. */
export function shuntAboveZero(shunt: Shunt): Values<"C" | "Lc" | "Cc"> {
  const { center, zero, susceptance, slope } = shunt;
  const squared = (center / zero) ** 2;
  const resonant = ((2 * slope - susceptance) * (1 - squared) ** 2) / (2 * squared);
  const rest = susceptance + resonant / (squared - 1);
  if (!(rest > 0)) throw negativeElement(shunt);
  return tankOf(faradsOf(shunt, rest), faradsOf(shunt, resonant), zero);
}
