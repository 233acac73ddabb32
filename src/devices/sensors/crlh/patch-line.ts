// A CRLH line of patches: the gaps between them are its series capacitors, and a shorted stub on each its shunt inductor.
import type { Section } from "../../../cells/cell.ts";
import { padSize } from "../../../cells/row.ts";
import { wavelength } from "../../../cells/ranges.ts";
import { planeWith, strips } from "../../../geometry/drawing.ts";
import { rectangle, translate } from "../../../geometry/shapes.ts";
import { microstrip } from "../../../lines/microstrip.ts";
import type { Technology } from "../../../materials/technology.ts";
import { inTurn } from "../../../network/ladder.ts";
import type { Stage } from "../../../network/ladder.ts";
import { GROUND } from "../../../network/netlist.ts";
import { bisect, clamp, indices } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { openEndLength, viaInductance } from "../../../particles/discontinuities.ts";
import { gapCapacitor } from "../../../particles/gap.ts";
import { stripPerLength } from "../../../particles/grounded-strips.ts";
import { drawStub } from "../../../particles/stub.ts";
import { straightTrace } from "../../../particles/trace.ts";
import { capacitor, inductor, parallel } from "../../../synthesis/branches.ts";
import { SPEED_OF_LIGHT } from "../../../units/constants.ts";
import { roundedLength } from "../sensor.ts";

export const [LENGTH, BREADTH, GAP] = ["patch.length", "patch.breadth", "patch.gap"];
/** The first and last stub also tune out a coupling capacitor. */
export const [STUB, END_STUB, STUB_WIDTH] = ["stub.length", "stub.endLength", "stub.width"];

/** Short, broad patches put the most of their capacitance into the gaps. The stubs are still to be sized. */
export function firstPatches(technology: Technology, frequency: number): Values {
  const { substrate, fab } = technology;
  const run = wavelength(technology, frequency);
  const length = roundedLength(clamp(3 * substrate.height, run / 80, run / 20), padSize(fab) + fab.gap);
  return {
    [LENGTH]: length,
    [BREADTH]: roundedLength(run / 12, 2 * fab.trace),
    [GAP]: roundedLength(0, fab.gap),
    [STUB]: run / 20,
    [END_STUB]: run / 20,
    [STUB_WIDTH]: roundedLength(Math.min(length / 4, padSize(fab)), fab.trace),
  };
}

/** The series capacitance of a gap, and that of a patch to ground. */
export function capacitancesOf(at: Values, { substrate }: Technology): Values<"CL" | "CR"> {
  const { series, shunt } = gapCapacitor(at[BREADTH], at[GAP], at[LENGTH] / 2, substrate);
  return {
    CL: series,
    CR: 2 * shunt + stripPerLength(at[LENGTH], substrate).capacitance * openEndLength(at[LENGTH], substrate),
  };
}

/** The electrical length of a stub in seconds, with its via and the way across its patch as more of the same line. */
function stubLine(length: number, at: Values, { substrate, fab }: Technology) {
  const { impedance, effectivePermittivity } = microstrip(at[STUB_WIDTH], substrate);
  const perLength = (width: number): number => stripPerLength(width, substrate).inductance;
  const ends =
    viaInductance(fab.drill, substrate) +
    (perLength(padSize(fab)) * padSize(fab)) / 2 +
    (perLength(at[LENGTH]) * at[BREADTH]) / 3;
  return { impedance, delay: (length * Math.sqrt(effectivePermittivity)) / SPEED_OF_LIGHT + ends / impedance };
}

/** Where a stub tunes out a capacitance. With a patch's and both its gaps', a cell's phase is −90° there. */
export function resonanceWith(capacitance: number, stub: number, at: Values, technology: Technology): number {
  const { impedance, delay } = stubLine(stub, at, technology);
  const isAbove = (omega: number): boolean => omega * capacitance * impedance * Math.tan(omega * delay) > 1;
  return bisect(isAbove, [0, Math.PI / 2 / delay]) / (2 * Math.PI);
}

const stubOf = (cell: number, cells: number, at: Values): number => at[cell % (cells - 1) === 0 ? END_STUB : STUB];

/** Each stub is the inductor that it acts as at `frequency`. */
export function patchStage(name: string, cells: number, at: Values, technology: Technology, frequency: number): Stage {
  const { CL, CR } = capacitancesOf(at, technology);
  const omega = 2 * Math.PI * frequency;
  const shunt = (cell: number, node: string) => {
    const { impedance, delay } = stubLine(stubOf(cell, cells, at), at, technology);
    const LL = (impedance * Math.abs(Math.tan(omega * delay))) / omega;
    return parallel(inductor("LL", LL), capacitor("CR", CR))(`${name}.cell${cell + 1}`, node, GROUND);
  };
  const gaps = indices(cells - 1).map((gap): Stage => (from, to) => [
    ...(gap === 0 ? shunt(0, from) : []),
    ...capacitor("CL", CL)(`${name}.gap${gap + 1}`, from, to),
    ...shunt(gap + 1, to),
  ]);
  return inTurn(name, gaps);
}

/** How far east the middle of a patch lies. */
export const patchAt = (cell: number, at: Values): number => cell * (at[LENGTH] + at[GAP]) + at[LENGTH] / 2;

/**
 * East from the origin, with its first stub to the north or, for a `side` of −1, to the south. The stubs take turns, since
 * side by side their magnetic coupling would cancel half of that of the gaps.
 */
export function drawPatches(cells: number, at: Values, side: number, { fab }: Technology): Section {
  const [x, y] = [at[LENGTH] / 2, at[BREADTH] / 2];
  const drawn = indices(cells).map((cell) => {
    const stub = { trace: straightTrace(stubOf(cell, cells, at), at[STUB_WIDTH]), pad: padSize(fab), drill: fab.drill };
    const { copper, via } = drawStub(stub, (cell % 2 === 0 ? side : -side) * y);
    const east = patchAt(cell, at);
    return {
      copper: [rectangle([-x, -y, x, y]), ...copper].map((polygon) => translate(polygon, [east, 0])),
      via: { ...via, at: [east, via.at[1]] as const },
    };
  });
  return {
    drawing: {
      top: strips(drawn.flatMap(({ copper }) => copper)),
      bottom: planeWith([]),
      vias: drawn.map(({ via }) => via),
    },
    length: patchAt(cells - 1, at) + x,
  };
}
