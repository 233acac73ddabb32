// The two shapes of an extended CRLH cell's arms, which differ in their tanks.
import type { FabRules } from "../../materials/fab-rules.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import { forkSize, forkTank, pairedTank, pairedWidth } from "../../particles/plates.ts";
import type { Section } from "../cell.ts";
import { upTo } from "../ranges.ts";
import { padSize } from "../row.ts";
import { drawForkedArm, drawPairedArm, forkOf, spacesOf } from "./e-crlh-drawing.ts";
import type { Loading } from "./host.ts";

/** Copper along the axis of the window. */
export type ArmStretch = readonly [width: number, length: number];

/** In mm. Any larger, and a part is a line rather than an inductor or a capacitor. */
export type Limits = Values<"longest" | "largest">;

export interface ArmShape {
  readonly name: string;
  /** Of the tank, across the window. */
  breadth(at: Values, fab: FabRules): number;
  ranges(at: Values, fab: FabRules, limits: Limits): Ranges;
  /** Its own dimensions to start from, given the side of a square plate that has the whole tank's capacitance. */
  start(side: number, wavelength: number): Values;
  draw(at: Values, opening: number, fab: FabRules): Section;
  /** The tank, and the copper from the series capacitor to it and from it to the middle pad. */
  parts(at: Values, technology: Technology): { tank: Loading; ahead: readonly ArmStretch[]; behind: ArmStretch };
}

export const FORKED: ArmShape = {
  name: "strips and plates",
  breadth: (at, fab) => forkSize(forkOf(at, fab)).breadth,
  ranges: (_, fab, { largest }) => ({
    tankLength: upTo(padSize(fab), largest),
    tankWing: upTo(fab.trace, largest / 2),
  }),
  start: (side) => ({ tankLength: side, tankWing: side / 2 }),
  draw: drawForkedArm,
  parts(at, { substrate, fab }) {
    const fork = forkOf(at, fab);
    const { length, breadth } = forkSize(fork);
    const half: ArmStretch = [breadth, length / 2 + spacesOf(fab).apart];
    return { tank: forkTank(fork, substrate), ahead: [half], behind: half };
  },
};

export const PAIRED: ArmShape = {
  name: "paired strips",
  breadth: (at) => at.tankPlate,
  ranges: (at, fab, { longest, largest }) => ({
    tankLength: upTo(padSize(fab), longest),
    tankPlate: upTo(padSize(fab), largest / 2),
    patchBreadth: upTo(Math.max(2 * padSize(fab), at.tankPlate + 2 * fab.gap), largest),
  }),
  start: (side, wavelength) => ({ tankLength: wavelength / 12, tankPlate: side / 2 }),
  draw: drawPairedArm,
  parts(at, { substrate, fab }) {
    const { pad, margin, apart } = spacesOf(fab);
    const { tankLength: length, tankPlate: plate, traceWidth } = at;
    return {
      tank: pairedTank({ length, plate, traceWidth, drill: fab.drill }, substrate),
      ahead: [
        [at.seriesPlate + 2 * margin, pad + 2 * margin],
        [pairedWidth(traceWidth, substrate), length],
      ],
      behind: [at.patchBreadth, margin + plate + apart],
    };
  },
};
