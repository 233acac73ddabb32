// A Wilkinson coupler for two bands. Its arms are as much too short in one band as too long in the other, so every
// reactance that they leave changes its sign between the bands, and one series L and C takes it out in both.
import { lineStage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import type { Element } from "../network/netlist.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { add, arg, complex, div, mul, ONE } from "../numeric/complex.ts";
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { capacitor, inductor, resistor, series } from "./branches.ts";

/** One figure for each band, from the lower. */
export type Bands = readonly number[];

export interface Coupler {
  /** Of each arm, which is a quarter wave midway between the bands. */
  readonly impedance: number;
  readonly delay: number;
  /** From the common port to ground. It matches that port in both bands, and is a notch between them. */
  readonly trap?: Values<"L" | "C">;
  /** Between the outputs. */
  readonly isolation: Values<"R" | "L" | "C">;
}

/** In F and H. A smaller capacitor's tolerance of 0.1 pF would do more harm than the trap does good. */
const [LEAST_TRAP_C, LARGEST_TRAP_L] = [0.5e-12, 100e-9];

/** The L and C in series that have this reactance in the lower band, and its opposite in the upper. */
function opposedPair(bands: Bands, reactance: number): Values<"L" | "C"> {
  const [low, high] = bands.map((frequency) => 2 * Math.PI * frequency);
  const L = -reactance / (high - low);
  return { L, C: 1 / (low * high * L) };
}

export function couplerFor(bands: Bands): Coupler {
  const [delay, z0] = [1 / (2 * (bands[0] + bands[1])), REFERENCE_IMPEDANCE];
  const tangent = Math.tan(2 * Math.PI * bands[0] * delay);
  const throughArm = (impedance: number, load: ReturnType<typeof complex>) =>
    div(add(load, complex(0, tangent / impedance)), add(ONE, mul(load, complex(0, impedance * tangent))));
  // This arm turns 50 Ω into a conductance of 1 / 100 Ω, with a susceptance that is left to the trap.
  const matched = z0 * Math.sqrt(2 + 1 / tangent ** 2);
  const left = throughArm(matched, complex(1 / z0)).im;
  const trap = opposedPair(bands, 1 / (2 * left));
  const hasTrap = trap.C >= LEAST_TRAP_C && trap.L <= LARGEST_TRAP_L;
  const impedance = hasTrap ? matched : Math.SQRT2 * z0;
  // The outputs are isolated where the odd mode reflects as the even one does.
  const even = throughArm(impedance, complex(1 / (2 * z0), hasTrap ? -left : 0));
  const branch = div(complex(2), add(even, complex(0, 1 / (impedance * tangent))));
  return { impedance, delay, ...(hasTrap && { trap }), isolation: { R: branch.re, ...opposedPair(bands, branch.im) } };
}

export function couplerElements(
  name: string,
  bands: Bands,
  common: string,
  outputs: readonly [string, string],
): Element[] {
  const { impedance, delay, trap, isolation } = couplerFor(bands);
  const { R, L, C } = isolation;
  return [
    ...outputs.flatMap((node, arm) => lineStage(`${name}.arm${arm + 1}`, impedance, delay)(common, node)),
    ...series(resistor("R", R), inductor("L", L), capacitor("C", C))(name, ...outputs),
    ...(trap ? series(inductor("L", trap.L), capacitor("C", trap.C))(`${name}.trap`, common, GROUND) : []),
  ];
}

/** The phase by which a combiner and a divider together delay each band, in radians. */
export function couplerLags(bands: Bands): Bands {
  const elements = couplerElements("coupler", bands, "a", ["b", "c"]);
  const network = simulateNetlist({ elements, ports: ["a", "b", "c"] });
  return bands.map((frequency) => 2 * arg(div(ONE, network(frequency)[1][0])));
}
