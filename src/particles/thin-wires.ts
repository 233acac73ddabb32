import type { Point } from "../geometry/shapes.ts";
import { between, distance, dot, minus } from "../geometry/vectors.ts";
import type { Substrate } from "../materials/substrate.ts";
import { indices, sum } from "../numeric/ranges.ts";
import { EPSILON_0, MU_0 } from "../units/constants.ts";
import { stripPerLength } from "./grounded-strips.ts";
import { straightTrace, traceLength } from "./trace.ts";
import type { Trace } from "./trace.ts";

/**
 * A short piece of trace as a wire of a quarter of its width in radius, with one image for its current and one for its
 * charge. Each image lies at the depth that gives a long straight wire the L or C of the microstrip.
 */
export interface Wire {
  readonly middle: Point;
  /** From its start to its end. */
  readonly span: Point;
  readonly length: number;
  readonly radius: number;
  readonly currentDepth: number;
  readonly chargeDepth: number;
}

const meanPermittivity = ({ er }: Substrate): number => (EPSILON_0 * (er + 1)) / 2;

/** Every run is cut into as many pieces, whatever its length, so that all follows the dimensions smoothly. */
export function wiresOf(trace: Trace, pieces: number, substrate: Substrate): Wire[] {
  return trace.flatMap(({ from, to, width }) => {
    const { inductance, capacitance } = stripPerLength(width, substrate);
    const radius = width / 4;
    return indices(pieces).map((index) => ({
      middle: between(from, to, (index + 0.5) / pieces),
      span: minus(between(from, to, 1 / pieces), from),
      length: distance(from, to) / pieces,
      radius,
      currentDepth: radius * Math.exp((2 * Math.PI * inductance) / MU_0),
      chargeDepth: radius * Math.exp((2 * Math.PI * meanPermittivity(substrate)) / capacitance),
    }));
  });
}

/** ∫ dx / √(x² + offset²) from `near` to `far`. */
const inverseDistance = (near: number, far: number, offsetSquared: number): number =>
  Math.log((far + Math.sqrt(far * far + offsetSquared)) / (near + Math.sqrt(near * near + offsetSquared)));

/** The partial inductances of the wires (Neumann's integral) and their elastances, each taken at a wire's middle. */
export function couplingsOf(wires: readonly Wire[], substrate: Substrate) {
  const permittivity = meanPermittivity(substrate);
  const [inductances, elastances]: number[][][] = [[], []];
  for (const { middle, span, length, radius, currentDepth, chargeDepth } of wires) {
    const [magnetic, electric]: number[][] = [[], []];
    for (const other of wires) {
      const x = other.middle[0] - middle[0];
      const y = other.middle[1] - middle[1];
      const near = Math.abs(x * span[0] + y * span[1]) / length - length / 2;
      const aside = ((x * span[1] - y * span[0]) / length) ** 2;
      // The radius counts on a wire itself, and soon no more beside it.
      const direct = inverseDistance(near, near + length, Math.sqrt(aside ** 2 + (radius * radius) ** 2));
      const flux = direct - inverseDistance(near, near + length, aside + currentDepth ** 2);
      const potential = direct - inverseDistance(near, near + length, aside + chargeDepth ** 2);
      magnetic.push((MU_0 * dot(span, other.span) * flux) / (4 * Math.PI * length));
      electric.push(potential / (4 * Math.PI * length * permittivity));
    }
    inductances.push(magnetic);
    elastances.push(electric);
  }
  return { inductances, elastances };
}

/** aᵀ M b for every two of the vectors, made symmetric. */
export function projected(matrix: readonly number[][], vectors: readonly (readonly number[])[]): number[][] {
  const images = vectors.map((vector) => matrix.map((row) => inner(row, vector)));
  return vectors.map((a, i) => vectors.map((b, j) => (inner(a, images[j]) + inner(b, images[i])) / 2));
}

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

const PIECES = 4;
/** Current cuts a square corner short by this many widths, by conformal mapping. */
const SHORT_CUT = (2 * Math.LN2) / Math.PI;

/**
 * The inductance of a trace of one width and square corners within a longer line, and its capacitance to ground, for an even current and
 * charge. Its ends are not free, so each is scaled by what a straight trace of its length gains from a line that goes on.
 */
export function traceLine(trace: Trace, substrate: Substrate): { inductance: number; capacitance: number } {
  const [length, { width }] = [traceLength(trace), trace[0]];
  const alone = (wires: readonly Wire[]) => {
    const { inductances, elastances } = couplingsOf(wires, substrate);
    const [[elastance]] = projected(elastances, [wires.map((wire) => wire.length)]);
    return { inductance: sum(inductances.map(sum)), elastance };
  };
  const bent = alone(wiresOf(trace, PIECES, substrate));
  const straight = alone(wiresOf(straightTrace(length, width), PIECES * trace.length, substrate));
  const { inductance, capacitance } = stripPerLength(width, substrate);
  return {
    inductance:
      ((length - (trace.length - 1) * SHORT_CUT * width) * inductance * bent.inductance) / straight.inductance,
    capacitance: (length * capacitance * straight.elastance) / bent.elastance,
  };
}
