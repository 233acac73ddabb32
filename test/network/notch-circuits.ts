import { lineStage } from "../../src/network/ladder.ts";
import { GROUND } from "../../src/network/netlist.ts";

export const below = (from, to, level) => ({ s: [2, 1], from, to, bound: { kind: "below", level } });
export const above = (from, to, level) => ({ s: [2, 1], from, to, bound: { kind: "above", level } });

/**
 * A series LC to ground. With x = f / notch − notch / f, |S21|² = x² / (x² + width²) if it has no loss, so `width` is
 * its relative 3 dB bandwidth.
 */
export function trap(name, notch, width, resistance = 0.05) {
  const [omega, reactance] = [2 * Math.PI * notch, 25 / width];
  return (from, to) => [
    { name: `${name}.L`, kind: "L", value: reactance / omega, nodes: [from, `${name}.a`] },
    { name: `${name}.C`, kind: "C", value: 1 / (reactance * omega), nodes: [`${name}.a`, `${name}.b`] },
    { name: `${name}.R`, kind: "R", value: resistance, nodes: [`${name}.b`, GROUND] },
    ...lineStage(`${name}.line`, 50, 1e-12)(from, to),
  ];
}
