import type { Polygon } from "../geometry/shapes.ts";
import { microstripAttenuation } from "../lines/microstrip.ts";
import type { Substrate } from "../materials/substrate.ts";
import { solveReal } from "../numeric/linear-system.ts";
import { indices, smallest, sum } from "../numeric/ranges.ts";
import { fluxBeside, potentialBeside, stripPerLength } from "./grounded-strips.ts";
import { HIGHEST_Q } from "./quality.ts";
import { couplingsOf, inner, projected, wiresOf } from "./thin-wires.ts";
import type { Wire } from "./thin-wires.ts";
import type { Trace } from "./trace.ts";

/** A resonator of open-ended traces, centred on the origin, to lie north of a line. */
export interface StripResonator {
  readonly copper: readonly Polygon[];
  readonly traces: readonly Trace[];
}

/** What a resonator puts in series with the line beside it: a parallel tank, `offset` mm east of its middle. */
interface SeriesTank {
  readonly inductance: number;
  readonly frequency: number;
  readonly quality: number;
  readonly offset: number;
}

/** A trace is cut into about so many wires, and its current is a sum of so many sines. */
const [WIRES, SINES] = [20, 4];
const ITERATIONS = 12;

/** The current in each wire and the charge that it leaves there, for sines that vanish at the ends of one trace. */
function sinesOn(trace: readonly Wire[], all: readonly Wire[]) {
  const [first, total] = [all.indexOf(trace[0]), sum(trace.map(({ length }) => length))];
  const joints = trace.reduce((reached, { length }, index) => [...reached, reached[index] + length / total], [0]);
  return indices(SINES).map((order) => {
    const sine = joints.map((share) => Math.sin((order + 1) * Math.PI * share));
    const perWire = (value: (start: number, end: number) => number): number[] =>
      all.map((_, index) =>
        index < first || index >= first + trace.length ? 0 : value(sine[index - first], sine[index - first + 1]),
      );
    return {
      currents: perWire((start, end) => (start + end) / 2),
      charges: perWire((start, end) => end - start),
    };
  });
}

/** The lowest mode by the Rayleigh–Ritz method, its current scaled to see 1 H. */
function lowestMode(traces: readonly Trace[], substrate: Substrate) {
  const cut = traces.map((trace) => wiresOf(trace, Math.ceil(WIRES / trace.length), substrate));
  const wires = cut.flat();
  const sines = cut.flatMap((trace) => sinesOn(trace, wires));
  const { inductances, elastances } = couplingsOf(wires, substrate);
  const [currents, charges] = [sines.map((sine) => sine.currents), sines.map((sine) => sine.charges)];
  const [magnetic, electric] = [projected(inductances, currents), projected(elastances, charges)];
  let weights = sines.map((_, index) => Number(index % SINES === 0));
  const applied = (matrix: readonly number[][]): number[] => matrix.map((row) => inner(row, weights));
  for (let step = 0; step < ITERATIONS; step++) {
    weights = solveReal(electric, applied(magnetic));
    const size = Math.sqrt(inner(weights, applied(magnetic)));
    weights = weights.map((weight) => weight / size);
  }
  const mixed = (parts: readonly number[][], wire: number): number =>
    sum(parts.map((part, index) => weights[index] * part[wire]));
  return {
    omega: Math.sqrt(inner(weights, applied(electric))),
    wires: wires.map((wire, index) => ({ ...wire, current: mixed(currents, index), charge: mixed(charges, index) })),
  };
}

/**
 * A resonator whose middle lies `y` north of a microstrip's. The reaction of the line's wave on the mode, through both
 * of its potentials, is that of a mutual inductance at one place. The line does not detune the mode, so it should be a
 * trace's width away or more; the traces should be narrower than twice the substrate's height.
 */
export function tankBeside({ traces }: StripResonator, y: number, lineWidth: number, substrate: Substrate): SeriesTank {
  const { omega, wires } = lowestMode(traces, substrate);
  const delayOf = (width: number): number => {
    const { inductance, capacitance } = stripPerLength(width, substrate);
    return Math.sqrt(inductance * capacitance);
  };
  const delay = delayOf(lineWidth);
  let [re, im] = [0, 0];
  for (const { middle, span, current, charge } of wires) {
    const magnetic = current * span[0] * fluxBeside(lineWidth, y + middle[1], substrate);
    const electric = (charge * delay * potentialBeside(lineWidth, y + middle[1], substrate)) / omega;
    const phase = omega * delay * middle[0];
    re += magnetic * Math.cos(phase) + electric * Math.sin(phase);
    im += electric * Math.cos(phase) - magnetic * Math.sin(phase);
  }
  const [frequency, narrowest] = [omega / (2 * Math.PI), smallest(traces.flat().map(({ width }) => width))];
  const loss = (2 * microstripAttenuation(narrowest, substrate, frequency)) / (omega * delayOf(narrowest));
  return {
    inductance: re ** 2 + im ** 2,
    frequency,
    quality: 1 / (loss + 1 / HIGHEST_Q),
    offset: -Math.atan(im / re) / (omega * delay),
  };
}
