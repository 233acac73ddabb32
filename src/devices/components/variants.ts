// What a component's `cell` key can name: each with its ideal circuit, and the kind of cell that builds it.
import type { CellKind, Host } from "../../cells/cell.ts";
import { eCrlh } from "../../cells/coplanar/e-crlh.ts";
import { osrrOcsrr } from "../../cells/coplanar/osrr-ocsrr.ts";
import { csrrGap } from "../../cells/microstrip/csrr-gap.ts";
import type { Bloch } from "../../network/bloch.ts";
import { canonicalLine, csrrGapLine, extendedLine } from "../../synthesis/multiband.ts";
import type { IdealLine } from "../../synthesis/multiband.ts";
import type { ArmKeys, BandKeys } from "./keys.ts";

/** The keys that bear on a cell. */
export type CellKeys = ArmKeys & Partial<BandKeys>;

export interface Variant {
  readonly name: string;
  readonly line: Host["line"];
  /** The numbers of bands that it can have. */
  readonly bands: readonly number[];
  /** Of an inverter, where the design gives none. */
  phases(frequencies: readonly number[]): number[];
  /** Throws `OutOfReachError` if there is none. */
  ideal(bands: readonly Bloch[], keys: CellKeys): IdealLine;
  /** Those that can be pinned, each with what it is. */
  readonly dimensions: CellKind["dimensions"];
  /** The cell of the named arm, without its added lines. */
  kind(arm: string, bands: readonly Bloch[], keys: CellKeys): CellKind;
}

/** As a share of the first band. */
const USUAL_ZERO = 0.55;

const byTurns = (frequencies: readonly number[]): number[] => frequencies.map((_, index) => (index % 2 ? 90 : -90));

const always = (kind: CellKind) => ({ dimensions: kind.dimensions, kind: () => kind });

export const VARIANTS: readonly Variant[] = [
  {
    name: "csrr-gap",
    line: "microstrip",
    bands: [1, 2],
    phases: byTurns,
    ideal(bands, { transmissionZero = USUAL_ZERO * bands[0].frequency, balanced, addedLine }) {
      if (bands.length === 1) return canonicalLine(bands, addedLine);
      return csrrGapLine(bands, balanced ? "balanced" : transmissionZero, addedLine);
    },
    ...always(csrrGap),
  },
  {
    name: "osrr-ocsrr",
    line: "cpw",
    bands: [1, 2],
    phases: byTurns,
    ideal: (bands, { addedLine }) => canonicalLine(bands, addedLine),
    ...always(osrrOcsrr),
  },
  {
    name: "e-crlh",
    line: "cpw",
    bands: [4],
    phases: byTurns,
    ideal: (bands, { addedLine }) => extendedLine(bands, addedLine),
    ...always(eCrlh),
  },
];
