import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import type { RingOutline } from "../../particles/split-ring.ts";
import { csrrFigures, csrrLineStage, notchOf } from "../../synthesis/csrr-line-circuit.ts";
import type { Cell } from "../cell.ts";
import { csrrShape, shuntOver, TANK_UNITS } from "./over-slots.ts";
import type { SlotShape } from "./over-slots.ts";
import { centredSection, lineBetween, microstripHost } from "./parts.ts";
import { lineRange } from "../ranges.ts";

/** A microstrip over a resonator in its ground: a notch. The cell is as long as the resonator. */
export function slottedLine(shape: SlotShape, technology: Technology): Cell {
  const { substrate } = technology;
  return {
    name: shape.name,
    technology,
    units: TANK_UNITS,
    ranges: (dimensions) => ({ ...lineRange(technology), ...shape.ranges(dimensions) }),
    draw(dimensions) {
      const { length, lineWidth } = dimensions;
      return centredSection(length, lineBetween(-length / 2, length / 2, lineWidth), shape.build(dimensions).slots);
    },
    host: microstripHost,
    model(dimensions: Values) {
      const { length, lineWidth } = dimensions;
      const line = stripPerLength(lineWidth, substrate);
      const load = { lineWidth, capacitance: line.capacitance * length, breadth: 0 };
      const resonator = shape.build(dimensions);
      return { L: line.inductance * length + resonator.detour, ...shuntOver(resonator, load, substrate) };
    },
    stage: csrrLineStage,
    figures: csrrFigures,
    band: (values) => [0.6 * notchOf(values), 1.3 * notchOf(values)],
  };
}

/** A round ring's diameter is its `length`, and it has no `breadth`. */
export const csrrLine = (shape: RingOutline["shape"], technology: Technology): Cell =>
  slottedLine(csrrShape(shape, technology), technology);
