// The connectors and feeds of a measured board. Each number is that at the top of the measured band, and near 1 or below.
import { inCascade, lineAccess, mismatchAccess } from "../../network/access.ts";
import type { Access } from "../../network/access.ts";
import { complex } from "../../numeric/complex.ts";
import type { Range } from "../../numeric/ranges.ts";

/** A number that is fitted, and what is known of it beforehand. */
export interface Unknown {
  readonly expected: number;
  /** One standard deviation. */
  readonly spread: number;
  readonly range: Range;
}

const small = (spread: number, most: number): Unknown => ({ expected: 0, spread, range: [-most, most] });
/** In nepers: up to 1 dB. More would pass a lossy board off as a good one behind bad connectors. */
const LOSS: Unknown = { expected: 0, spread: 0.05, range: [0, 0.115] };

/** The ranges keep a launch a small mismatch, which cannot stand in for a feature of the board. */
export const LAUNCH_UNKNOWNS = {
  /** In radians, one way. */
  phase: small(100, Infinity),
  /** The share of that phase outside the launch, in the connector. */
  position: { expected: 0.5, spread: 1, range: [0, 1] },
  /** The launch's reflection that grows with frequency: positive for a series L, negative for a shunt C. */
  reactance: small(0.1, 0.25),
  /** The reflection that grows with its square, from an L and a C together. */
  curvature: small(0.03, 0.1),
  /** The reflection of the feed's own impedance, which etching and εr move off 50 Ω. */
  step: small(0.02, 0.06),
  copperLoss: LOSS,
  dielectricLoss: LOSS,
  /** The share by which the feed has slowed. */
  dispersion: { expected: 0, spread: 0.01, range: [0, 0.08] },
} satisfies Record<string, Unknown>;

export const LAUNCH_NAMES = Object.keys(LAUNCH_UNKNOWNS) as (keyof typeof LAUNCH_UNKNOWNS)[];

/** A connector, a launch and a feed, from numbers in the order of `LAUNCH_NAMES`, at a share of the top frequency. */
export function launchAccess(numbers: readonly number[], height: number): Access {
  const [phase, position, reactance, curvature, step, copperLoss, dielectricLoss, dispersion] = numbers;
  const loss = copperLoss * Math.sqrt(height) + dielectricLoss * height;
  return inCascade(
    lineAccess(phase * position * height, 0),
    mismatchAccess(complex(step + curvature * height ** 2, reactance * height)),
    lineAccess(phase * height * (1 - position + dispersion * height ** 2), loss),
    mismatchAccess(complex(-step)),
  );
}
