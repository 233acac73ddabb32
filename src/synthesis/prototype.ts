// Low-pass prototypes: ladders from a source of 1 Ω, with their edge at 1 rad/s.
import { OutOfReachError } from "../errors/errors.ts";
import { complex, div } from "../numeric/complex.ts";
import { deflated, lessRaised, valueAt, withRoots } from "../numeric/polynomials.ts";
import { indices } from "../numeric/ranges.ts";
import { betweenEqualLoads, butterworth, chebyshev, elliptic, periodic } from "./approximations.ts";
import type { Approximation, Characteristic } from "./approximations.ts";

export const RESPONSES = ["butterworth", "chebyshev", "elliptic", "periodic"] as const;
export type ResponseName = (typeof RESPONSES)[number];

/** A shunt capacitor or a series inductor, by turns. An inductor's `trap` is the capacitor across it. */
export interface Rung {
  readonly g: number;
  readonly trap?: number;
}

export interface Prototype extends Characteristic {
  readonly rungs: readonly Rung[];
  /** g(n + 1): a resistance after a capacitor, and a conductance after an inductor. */
  readonly load: number;
}

export interface PrototypeOptions {
  readonly response: ResponseName;
  readonly order: number;
  /** In dB, for Chebyshev and elliptic responses. */
  readonly ripple: number;
  /** Where an elliptic response's stop band begins. */
  readonly stopEdge?: number;
  /** For a filter with no inverters, which could take up an even Chebyshev order's unequal load. */
  readonly equalLoads?: boolean;
}

const oddSine = (index: number, order: number): number => Math.sin(((2 * index + 1) * Math.PI) / (2 * order));

/** Matthaei, Young and Jones, Microwave Filters, Impedance-Matching Networks, and Coupling Structures, §4.05. */
function chebyshevLadder(order: number, ripple: number): Prototype {
  const shape = chebyshev(order, ripple);
  const spread = Math.sinh(Math.asinh(1 / shape.edge) / order);
  const values = [(2 * oddSine(0, order)) / spread];
  for (let index = 1; index < order; index++) {
    const across = spread ** 2 + Math.sin((index * Math.PI) / order) ** 2;
    values.push((4 * oddSine(index - 1, order) * oddSine(index, order)) / (across * values[index - 1]));
  }
  const load = order % 2 === 1 ? 1 : (shape.edge + Math.hypot(1, shape.edge)) ** 2;
  return { ...shape, rungs: values.map((g) => ({ g })), load };
}

/** The zeros nearest to the pass band go in the middle, which keeps the end capacitors positive longest. */
function inLadderOrder(zeros: readonly number[]): number[] {
  const falling = zeros.toSorted((a, b) => b - a);
  return [...falling.filter((_, rank) => rank % 2 === 0), ...falling.filter((_, rank) => rank % 2 === 1).reverse()];
}

/**
 * Darlington's ladder, by zero shifting. Its input admittance is (E + F)/(E − F), where E has the poles and F the
 * reflection zeros. Each capacitor takes just so much that the rest is open at a transmission zero, which a trap then takes.
 */
function ladderOf(shape: Approximation): Prototype {
  const [e, f] = [withRoots(shape.poles), withRoots(shape.reflectionZeros.map((zero) => complex(0, zero)))];
  let above: readonly number[] = e.map((value, power) => value + f[power]);
  let below: readonly number[] = e.slice(0, -1).map((value, power) => value - f[power]);
  const rungs: Rung[] = [];
  for (const omega of inLadderOrder(shape.transmissionZeros)) {
    const overOmega = (a: readonly number[], b: readonly number[]): number =>
      div(valueAt(a, complex(0, omega)), valueAt(b, complex(0, omega))).im / omega;
    const shunt = overOmega(above, below);
    above = deflated(lessRaised(above, shunt, below), omega);
    const residue = overOmega(below, above);
    below = deflated(lessRaised(below, residue, above), omega);
    rungs.push({ g: shunt }, { g: residue / omega ** 2, trap: 1 / residue });
  }
  while (below.length > 0) {
    const g = above[above.length - 1] / below[below.length - 1];
    [above, below] = [below, lessRaised(above, g, below).slice(0, -2)];
    rungs.push({ g });
  }
  if (rungs.every(({ g, trap = 1 }) => g > 0 && trap > 0)) return { ...shape, rungs, load: 1 };
  throw new OutOfReachError(
    `This elliptic response of order ${e.length - 1} needs a negative capacitor. Allow more ripple, or move the stop band further out.`,
  );
}

/** What `prototypeOf` realises, without the ladder. */
export function characteristicOf(options: PrototypeOptions): Characteristic {
  const { response, order, ripple, stopEdge = Infinity } = options;
  return response === "elliptic" ? betweenEqualLoads(elliptic(order, ripple, stopEdge)) : prototypeOf(options);
}

export function prototypeOf({ response, order, ripple, stopEdge = Infinity, equalLoads }: PrototypeOptions): Prototype {
  switch (response) {
    case "butterworth":
      return {
        ...butterworth(order),
        rungs: indices(order).map((index) => ({ g: 2 * oddSine(index, order) })),
        load: 1,
      };
    case "chebyshev":
      return equalLoads && order % 2 === 0
        ? ladderOf(betweenEqualLoads(chebyshev(order, ripple)))
        : chebyshevLadder(order, ripple);
    case "elliptic":
      return ladderOf(betweenEqualLoads(elliptic(order, ripple, stopEdge)));
    case "periodic": {
      const { element, ...shape } = periodic(order);
      return { ...shape, rungs: indices(order).map(() => ({ g: element })), load: 1 };
    }
  }
}
