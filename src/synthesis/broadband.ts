// Lines of equal phase slope: F. Martín, Artificial Transmission Lines for RF and Microwave Applications, §4.2.1.
import { blochPhase, chainOf } from "../network/bloch.ts";
import { ladder } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";

const RADIANS = Math.PI / 180;
/** In ln f. */
const STEP = 1e-4;
const NEWTON_STEPS = 8;

/** A symmetric two-port's dφ/d ln f in radians, within a pass band. A plain line's is its own length. */
export function phaseSlope(stage: Stage, frequency: number): number {
  const network = simulateNetlist(ladder([stage]));
  const [below, above] = [-STEP, STEP].map((step) => blochPhase(chainOf(network(frequency * Math.exp(step)))));
  return ((above - below) * RADIANS) / (2 * STEP);
}

/**
 * The impedance of the shorted quarter-wave stub that brings a quarter-wave line to a steeper `slope`, from its middle.
 * The stub's susceptance has the slope π/2Zs, and a small susceptance b delays a matched line by bZ/2.
 */
export const slopeStubImpedance = (impedance: number, slope: number): number =>
  (impedance * Math.PI) / (4 * slope - 2 * Math.PI);

/**
 * By how many degrees `cells` left-handed Ts must lead, to stay `difference` degrees ahead of a plain line. That line
 * is longer by their slope (4.9), so the difference is lead + 2N tan(lead/2N).
 */
export function equalSlopeLead(difference: number, cells: number): number {
  const wanted = difference * RADIANS;
  let lead = wanted / 2;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const tangent = Math.tan(lead / (2 * cells));
    lead -= (lead + 2 * cells * tangent - wanted) / (2 + tangent ** 2);
  }
  return lead / RADIANS;
}
