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

/** Copper on one side sticks out past the other's by `margin`, so that the layers may slip by that. */
export const spacesOf = (fab: FabRules) => ({ pad: padSize(fab), margin: fab.gap, apart: 4 * fab.gap });

export function forkOf({ tankLength: length, tankWing: wing, traceWidth }: Values, fab: FabRules): Fork {
  return { length, wing, traceWidth, pad: padSize(fab), gap: fab.gap, drill: fab.drill };
}

/** Across the window in the top plane, where the tanks are `breadth` broad. */
export const windowOf = (at: Values, breadth: number): number =>
  Math.max(at.lineWidth, at.seriesPlate, breadth, at.patchBreadth) + 2 * at.clearance;

const alongAxis = (west: number, east: number, breadth: number, out = 0): Polygon =>
  rectangle([west - out, -breadth / 2 - out, east + out, breadth / 2 + out]);

const acrossAxis = (south: number, north: number, length: number, out = 0): Polygon =>
  rectangle([-length / 2 - out, south - out, length / 2 + out, north + out]);

/** From the west: a strip, a plate and a fork. One plate on the back lies under the last two, and takes the fork's via. */
export function drawForkedArm(at: Values, opening: number, fab: FabRules): Section {
  const [{ pad, margin, apart }, fork] = [spacesOf(fab), forkOf(at, fab)];
  const tank = forkSize(fork);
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
 * From the west: a strip and a plate, over a plate on the back. From a via in that one, a strip on each side runs to the
 * middle pad, where the top one joins it and the back one ends in a plate under it.
 */
export function drawPairedArm(at: Values, opening: number, fab: FabRules): Section {
  const { pad, margin, apart } = spacesOf(fab);
  const plateEnd = at.seriesLength + at.seriesPlate;
  const padEnd = plateEnd + 2 * margin + pad;
  const pairEnd = padEnd + at.tankLength;
  const length = pairEnd + margin + at.tankPlate + apart;
  const copper = [
    alongAxis(0, plateEnd, at.traceWidth),
    alongAxis(at.seriesLength, plateEnd, at.seriesPlate),
    alongAxis(padEnd - pad, padEnd, pad),
    alongAxis(padEnd, pairEnd, at.traceWidth),
    alongAxis(pairEnd, length, at.patchBreadth),
  ];
  const bottom = strips([
    alongAxis(at.seriesLength, padEnd - margin, at.seriesPlate, margin),
    alongAxis(padEnd, pairEnd + margin, at.traceWidth),
    alongAxis(pairEnd + margin, length - apart, at.tankPlate),
  ]);
  const top = { plane: true, etch: [alongAxis(0, length, opening)], copper };
  return { drawing: { top, bottom, vias: [{ at: [padEnd - pad / 2, 0], drill: fab.drill }] }, length };
}

/**
 * Centred on the origin: a pad over a grounded patch, a stub to the south ground, and a strip to a plate in a notch of
 * the north one. The patch ties the grounds and bridges the notch.
 */
function drawShunt(at: Values, opening: number, fab: FabRules): Drawing {
  const { pad, margin } = spacesOf(fab);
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

export function drawExtendedCrlh(arm: Section, at: Values, opening: number, fab: FabRules): Section {
  const length = 2 * arm.length + at.patchLength;
  const mirrored = mapDrawing(arm.drawing, ([x, y]) => [length - x, y]);
  return {
    drawing: mergeDrawings([arm.drawing, moveDrawing(drawShunt(at, opening, fab), [length / 2, 0]), mirrored]),
    length,
  };
}
