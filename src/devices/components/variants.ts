// What a component's `cell` key can name: each with its ideal circuit, and the kind of cell that builds it.
import type { CellKind, Host, SizedCell } from "../../cells/cell.ts";
import { eCrlh } from "../../cells/coplanar/e-crlh.ts";
import { broadsideOsrrOcsrr, osrrOcsrr } from "../../cells/coplanar/osrr-ocsrr.ts";
import { csrrGap } from "../../cells/microstrip/csrr-gap.ts";
import { withLines } from "../../cells/with-lines.ts";
import type { Lining } from "../../cells/with-lines.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Bloch } from "../../network/bloch.ts";
import { canonicalLine, csrrGapLine, extendedLine } from "../../synthesis/multiband.ts";
import type { IdealLine } from "../../synthesis/multiband.ts";
import type { Plan } from "../../tuning/plan.ts";
import type { ArmKeys, BandKeys } from "./keys.ts";
import { extendedArm } from "./quad-band.ts";
import { smt } from "./smt.ts";

/** The keys that bear on a cell. `lead` is for a device that decides by how many degrees its chips lead their line. */
export type CellKeys = ArmKeys & Partial<BandKeys> & { readonly lead?: number };

export interface Variant {
  readonly name: string;
  readonly line: Host["line"];
  /** The numbers of bands that it can have. */
  readonly bands: readonly number[];
  /** Words from the names of the forms to try, where the design names none. */
  readonly form?: string;
  /** Phases that a divider may have instead, which cannot tell their sign. */
  readonly otherPhases?: readonly (readonly number[])[];
  /** Whether its bands are so narrow that impedance and phase should give way to their width, unless the design sets the phases. */
  readonly isNarrow?: boolean;
  /** Of an inverter, where the design gives none. */
  phases(frequencies: readonly number[]): number[];
  /** Throws `OutOfReachError` if there is none. */
  ideal(bands: readonly Bloch[], keys: CellKeys): IdealLine;
  /** Those that can be pinned, each with what it is. */
  readonly dimensions: CellKind["dimensions"];
  /** The cell of the named arm, with its added lines, for use near a frequency. */
  kind(arm: string, lining: Lining, keys: CellKeys, technology: Technology, frequency: number): CellKind;
  /** What a resolved design must hold of the arms' cells, beside their forms and dimensions. */
  choices?(cells: Readonly<Record<string, SizedCell>>, keys: CellKeys): Plan["choices"];
}

/** As a share of the first band. */
const USUAL_ZERO = 0.55;

/** Longer lines around a cell that leads them by less. */
const PLANAR = {
  form: "rectangular",
  otherPhases: [
    [90, 270],
    [90, 450],
  ],
};

/** The line at each end, in degrees, that leaves the cell itself equal and opposite phases. For ∓90° there is none. */
export function naturalLine(bands: readonly Bloch[]): number {
  const [low, high] = [bands[0], bands[bands.length - 1]];
  if (bands.length === 1) return low.phase > 90 ? (low.phase + 90) / 2 : 0;
  return Math.max(0, (low.phase + high.phase) / (2 + (2 * high.frequency) / low.frequency));
}

const byTurns = (frequencies: readonly number[]): number[] => frequencies.map((_, index) => (index % 2 ? 90 : -90));

/** With the forms of all these kinds, whatever the arm. */
export function always(first: CellKind, ...others: readonly CellKind[]): Pick<Variant, "dimensions" | "kind"> {
  const kind: CellKind = { ...first, forms: (...near) => [first, ...others].flatMap((each) => each.forms(...near)) };
  return { dimensions: kind.dimensions, kind: (_arm: string, lining: Lining) => withLines(kind, lining) };
}

export const VARIANTS: readonly Variant[] = [
  {
    name: "csrr-gap",
    line: "microstrip",
    bands: [1, 2],
    ...PLANAR,
    phases: byTurns,
    ideal(bands, { transmissionZero = USUAL_ZERO * bands[0].frequency, balanced, addedLine = naturalLine(bands) }) {
      if (bands.length === 1) return canonicalLine(bands, addedLine);
      return csrrGapLine(bands, balanced ? "balanced" : transmissionZero, addedLine);
    },
    ...always(csrrGap),
  },
  {
    name: "osrr-ocsrr",
    line: "cpw",
    bands: [1, 2],
    ...PLANAR,
    phases: byTurns,
    ideal: (bands, { addedLine = naturalLine(bands) }) => canonicalLine(bands, addedLine),
    ...always(osrrOcsrr, broadsideOsrrOcsrr),
  },
  {
    name: "e-crlh",
    line: "cpw",
    bands: [4],
    phases: byTurns,
    ideal: (bands, { addedLine }) => extendedLine(bands, addedLine),
    isNarrow: true,
    dimensions: eCrlh.dimensions,
    kind: (_arm, lining, { addedLine }) => extendedArm(lining, addedLine),
  },
  smt,
];
