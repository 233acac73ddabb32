import { readFileSync } from "node:fs";
import { assembleBoard } from "../../../src/board/assemble.ts";
import { checkFabRules } from "../../../src/board/fab-check.ts";
import { copperOf } from "../../../src/geometry/layout.ts";
import { area } from "../../../src/geometry/shapes.ts";
import { readDesign } from "../../../src/index.ts";
import { ladder } from "../../../src/network/ladder.ts";
import { simulateNetlist } from "../../../src/network/simulate-netlist.ts";
import { firstPlan } from "../../../src/pipeline/first-plan.ts";
import { capacitor, inductor, parallel, resistor } from "../../../src/synthesis/branches.ts";

const designAt = (path, overrides) => readDesign(readFileSync(new URL(path, import.meta.url), "utf8"), { overrides });

export const template = (name, ...overrides) => designAt(`../../../templates/${name}.yaml`, overrides);
export const stored = (name, ...overrides) => designAt(`../fixtures/sensors/${name}-format-1.yaml`, overrides);

export function layoutOf(design) {
  const plan = firstPlan(design);
  return plan.layout(plan.dimensions);
}

export function islandsBehind(design) {
  const { bottom, outline } = layoutOf(design);
  return copperOf(bottom, outline);
}

/** The area on each face in mm², and the number of vias. */
export function copperIn(design) {
  const { top, bottom, outline, vias } = layoutOf(design);
  return [...[top, bottom].map((layer) => Number(area(copperOf(layer, outline)).toFixed(2))), vias.length];
}

export const violationsOf = (design) => checkFabRules(assembleBoard(layoutOf(design), design), design.fab);

/** Parallel tanks in series with a 50 Ω line. Each has a notch of 20 log(1 + coupling · Q) dB. */
export function tanks(notches, quality = 200) {
  const stages = notches.map(({ frequency, coupling }, index) => {
    const [omega, reactance] = [2 * Math.PI * frequency, 100 * coupling];
    const parts = [
      inductor("L", reactance / omega),
      capacitor("C", 1 / (reactance * omega)),
      resistor("R", quality * reactance),
    ];
    return (from, to) => parallel(...parts)(`tank${index}`, from, to);
  });
  return simulateNetlist(ladder([...stages, (from, to) => resistor("R", 1)("line", from, to)]));
}
