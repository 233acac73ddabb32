import { moveDrawing, planeWith, strips } from "../../geometry/drawing.ts";
import type { Via } from "../../geometry/layout.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import type { SeriesCapacitor } from "../../particles/gap.ts";
import type { Host, Section } from "../cell.ts";
import { joinSections } from "../row.ts";

/** One shape of a capacitor or an inductor, which several cells may hold, sized for a frequency. */
export interface ParticleForm<Particle> {
  readonly name: string;
  readonly start: Values;
  readonly adjustable: readonly string[];
  ranges(dimensions: Values): Ranges;
  build(dimensions: Values): Particle;
}

export const LINE_WIDTH = { lineWidth: "Width of the microstrip" };

export const microstripHost = ({ lineWidth }: Values<"lineWidth">): Host => ({ line: "microstrip", width: lineWidth });

/** The microstrip between two places on the x axis: nothing, if they meet. */
export const lineBetween = (from: number, to: number, width: number): Polygon[] =>
  to - from > 1e-9 ? [rectangle([from, -width / 2, to, width / 2])] : [];

/** From copper, slots and vias that are centred on the origin. */
export function centredSection(
  length: number,
  copper: readonly Polygon[],
  slots: readonly Polygon[] = [],
  vias: readonly Via[] = [],
): Section {
  return { drawing: moveDrawing({ top: strips(copper), bottom: planeWith(slots), vias }, [length / 2, 0]), length };
}

export function betweenCapacitors(middle: Section, { length, copper }: SeriesCapacitor): Section {
  const end = centredSection(length, copper);
  return joinSections([end, middle, end]);
}
