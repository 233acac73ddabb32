import { extentOf, mergeDrawings, moveDrawing, planeWith, strips } from "../geometry/drawing.ts";
import type { Layout } from "../geometry/layout.ts";
import { rectangle } from "../geometry/shapes.ts";
import { microstrip } from "../lines/microstrip.ts";
import type { Substrate } from "../materials/substrate.ts";
import { lineStage } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { SPEED_OF_LIGHT } from "../units/constants.ts";
import type { Section } from "./cell.ts";

export const microstripSection = (width: number, length: number): Section => ({
  drawing: { top: strips([rectangle([0, -width / 2, length, width / 2])]), bottom: planeWith([]), vias: [] },
  length,
});

/** In seconds per mm. */
export const microstripDelay = (width: number, substrate: Substrate, frequency: number): number =>
  Math.sqrt(microstrip(width, substrate, frequency).effectivePermittivity) / SPEED_OF_LIGHT;

/** A lossless line with the impedance and speed that the microstrip has at one frequency. */
export function microstripStage(
  name: string,
  width: number,
  length: number,
  substrate: Substrate,
  frequency: number,
): Stage {
  return lineStage(
    name,
    microstrip(width, substrate, frequency).impedance,
    length * microstripDelay(width, substrate, frequency),
  );
}

/** How far a reference plane stays from a cell, so that the cell's fringing fields do not reach it. */
export const leadLength = ({ height }: Substrate): number => Math.max(2, 3 * height);

/** Sections from west to east between two ports, with `margin` of board to the north and south. */
export function rowLayout(sections: readonly Section[], margin: number): Layout {
  let length = 0;
  const drawing = mergeDrawings(
    sections.map((section) => {
      const placed = moveDrawing(section.drawing, [length, 0]);
      length += section.length;
      return placed;
    }),
  );
  const [, south, , north] = extentOf(drawing);
  return {
    ...drawing,
    outline: [0, south - margin, length, north + margin],
    ports: [
      { at: [0, 0], side: "west", line: "microstrip" },
      { at: [length, 0], side: "east", line: "microstrip" },
    ],
  };
}
