import { mapDrawing, mergeDrawings, moveDrawing, strips } from "../../geometry/drawing.ts";
import type { Drawing } from "../../geometry/drawing.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import type { Values } from "../../numeric/values.ts";
import { drawFork, forkSize } from "../../particles/plates.ts";
import type { Fork } from "../../particles/plates.ts";
import type { Section } from "../cell.ts";
import { padSize } from "../row.ts";

/** What follows from the dimensions. Copper on the back sticks out by `margin`, so that the layers may slip by that. */
export function partsOf(at: Values, fab: FabRules) {
  const [pad, margin] = [padSize(fab), fab.gap];
  const { tankLength: length, tankWing: wing, traceWidth } = at;
  const fork: Fork = { length, wing, traceWidth, pad, gap: fab.gap, drill: fab.drill };
  const tank = forkSize(fork);
  const widest = Math.max(at.lineWidth, at.seriesPlate, tank.breadth, at.patchBreadth);
  return { pad, margin, fork, tank, apart: 4 * margin, opening: widest + 2 * at.clearance };
}

const alongAxis = (west: number, east: number, breadth: number, out = 0): Polygon =>
  rectangle([west - out, -breadth / 2 - out, east + out, breadth / 2 + out]);

const acrossAxis = (south: number, north: number, length: number, out = 0): Polygon =>
  rectangle([-length / 2 - out, south - out, length / 2 + out, north + out]);

/** From the west: a strip, a plate and a fork. One plate on the back lies under the last two, and takes the fork's via. */
function drawArm(at: Values, fab: FabRules): Section {
  const { pad, margin, fork, tank, apart, opening } = partsOf(at, fab);
  const plateEnd = at.seriesLength + at.seriesPlate;
  const [forkStart, forkEnd] = [plateEnd + apart, plateEnd + apart + tank.length];
  const length = forkEnd + apart;
  const copper = [
    alongAxis(0, plateEnd, at.traceWidth),
    alongAxis(at.seriesLength, plateEnd, at.seriesPlate),
    ...drawFork(fork, forkStart),
    alongAxis(forkEnd, length, Math.min(at.patchBreadth, 2 * pad)),
  ];
  const bottom = strips([
    alongAxis(at.seriesLength, forkStart, at.seriesPlate, margin),
    alongAxis(forkStart, forkEnd, tank.breadth, margin),
  ]);
  const top = { plane: true, etch: [alongAxis(0, length, opening)], copper };
  return { drawing: { top, bottom, vias: [{ at: [forkStart + pad / 2, 0], drill: fab.drill }] }, length };
}

/**
 * Centred on the origin: a pad over a grounded patch, a stub to the south ground, and a strip to a plate in a notch of
 * the north one. The patch ties the grounds and bridges the notch.
 */
function drawShunt(at: Values, fab: FabRules): Drawing {
  const { pad, margin, opening } = partsOf(at, fab);
  const { patchLength, shuntPlate, traceWidth } = at;
  const [edge, mouth] = [at.patchBreadth / 2, opening / 2];
  const [south, plateStart] = [-edge - at.stubLength, mouth + pad + at.shuntLength];
  const north = plateStart + shuntPlate + 2 * margin;
  const copper = [
    acrossAxis(-edge, edge, patchLength),
    acrossAxis(south, plateStart, traceWidth),
    acrossAxis(plateStart, plateStart + shuntPlate, shuntPlate),
  ];
  const bottom = strips([
    acrossAxis(south - pad, mouth + pad, patchLength + 2 * margin),
    acrossAxis(mouth, mouth + pad, patchLength + 2 * pad),
    acrossAxis(plateStart - margin, north + pad, shuntPlate + 2 * margin),
  ]);
  const vias = [
    [0, south - pad / 2],
    [0, north + pad / 2],
    [-(patchLength + pad) / 2, mouth + pad / 2],
    [(patchLength + pad) / 2, mouth + pad / 2],
  ] as const;
  return {
    top: { plane: true, etch: [acrossAxis(south, north, patchLength)], copper },
    bottom,
    vias: vias.map((via) => ({ at: via, drill: fab.drill })),
  };
}

export function drawExtendedCrlh(at: Values, fab: FabRules): Section {
  const arm = drawArm(at, fab);
  const length = 2 * arm.length + at.patchLength;
  const mirrored = mapDrawing(arm.drawing, ([x, y]) => [length - x, y]);
  return { drawing: mergeDrawings([arm.drawing, moveDrawing(drawShunt(at, fab), [length / 2, 0]), mirrored]), length };
}
