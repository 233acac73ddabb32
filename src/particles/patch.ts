import { rectangle } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Values } from "../numeric/values.ts";
import { step } from "./discontinuities.ts";
import { stripPerLength } from "./grounded-strips.ts";

export type Patch = Values<"lineWidth" | "length" | "breadth">;

/** A wide stretch of a microstrip, centred on the origin: a line between two steps, while it is electrically small. */
export function patch({ lineWidth, length, breadth }: Patch, substrate: Substrate) {
  const [line, edge] = [stripPerLength(breadth, substrate), step(lineWidth, breadth, substrate)];
  return {
    copper: [rectangle([-length / 2, -breadth / 2, length / 2, breadth / 2])],
    inductance: line.inductance * length + 2 * edge.inductance,
    capacitance: line.capacitance * length + 2 * edge.capacitance,
  };
}
