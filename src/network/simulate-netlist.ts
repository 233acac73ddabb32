import { complex, div, mul, ONE, ZERO } from "../numeric/complex.ts";
import { eliminate, SymmetricPattern } from "../numeric/sparse-elimination.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { elementChain } from "./element-chain.ts";
import { solveModifiedNodal } from "./modified-nodal.ts";
import type { Active, Element, Netlist } from "./netlist.ts";
import { GROUNDED, numberNodes, terminalsOf } from "./number-nodes.ts";
import type { Network } from "./response.ts";
import { interpolated, sideBySide, terminate } from "./terminate.ts";

/** Up to this growth in the elimination, rounding costs an S-parameter about 1e-10. */
const LARGEST_GROWTH = 1e6;
/** And up to this about 1e-5. A whole active board is followed down to 100 kHz, where every short trace is such a growth. */
const LARGEST_ACTIVE_GROWTH = 1e11;

/** Both sides of a transconductance are open circuits. */
const networkOf = (part: Active): Network =>
  part.kind === "two-port"
    ? interpolated(part.model)
    : () => [
        [ONE, ZERO],
        [complex(-2 * REFERENCE_IMPEDANCE * part.value), ONE],
      ];

/** Compiles a netlist for evaluation at many frequencies. Values may be negative or zero. */
export function simulateNetlist(netlist: Netlist): Network {
  const [passive, parts] = [simulatePassive(netlist), netlist.active?.map(networkOf) ?? []];
  if (parts.length === 0) return passive;
  return (frequency) => terminate(passive(frequency), sideBySide(parts.map((part) => part(frequency))));
}

/**
 * A netlist without its active parts, whose inputs and outputs follow the ports.
 *
 * The nodal admittance matrix, normalised to 50 Ω and loaded by the ports, is bordered with a row for each port.
 * Eliminating every node leaves −Z in the border, and S = 2Z − 1. Where an admittance is infinite or a pivot vanishes
 * (a half-wave line, an exact resonance, 0 Hz), that one frequency goes to the slower `solveModifiedNodal`.
 */
export function simulatePassive(netlist: Netlist): Network {
  const numbered = numberNodes(netlist);
  const [{ nodeCount, branches }, ports] = [numbered, terminalsOf(numbered)];
  // The spare last row takes whatever is stamped on the ground node.
  const spare = nodeCount + ports.length;
  const pattern = new SymmetricPattern(spare + 1);
  const slotOf = (a: number, b: number): number => (a === GROUNDED || b === GROUNDED ? spare : pattern.slotOf(a, b));
  /** The slots and factors of the product of two voltages, each a node's less its return's. */
  function product(a: readonly number[], b: readonly number[], entries: Entry[] = []): Entry[] {
    for (let i = 0; i < a.length; i++) {
      for (let j = 0; j < b.length; j++) {
        if (a[i] === GROUNDED || b[j] === GROUNDED) continue;
        entries.push({ slot: slotOf(a[i], b[j]), factor: (i === j ? 1 : -1) * (a[i] === b[j] ? 1 : 0.5) });
      }
    }
    return entries;
  }
  const stamps = branches.map(({ element, from, to, returns }): Stamp => {
    const [near, far] = [from, to].map((node, end) => (returns[end] === GROUNDED ? [node] : [node, returns[end]]));
    return {
      element,
      admittance: element.loss ? 1 : REFERENCE_IMPEDANCE * (element.kind === "C" ? element.value : 1 / element.value),
      delay: element.kind === "line" ? element.delay : 0,
      own: product(far, far, product(near, near)),
      across: product(near, far),
    };
  });
  const feeds = ports.flatMap((pair, port): Entry[] => [
    ...product(pair, pair),
    ...pair.map((node, place) => ({ slot: slotOf(node, nodeCount + port), factor: place === 0 ? 1 : -1 })),
  ]);
  const border = ports.map((_, to) => ports.map((_, from) => slotOf(nodeCount + to, nodeCount + from)));
  const steps = pattern.planElimination(nodeCount);

  // A search compiles thousands of circuits, and a buffer is dear to make.
  const room = new Float64Array(5 * pattern.size);
  const [re, im, R, L, C] = [0, 1, 2, 3, 4].map((part) =>
    room.subarray(part * pattern.size, (part + 1) * pattern.size),
  );
  const lumped = { R, L, C };
  const [lines, lossy]: Stamp[][] = [[], []];
  for (const part of stamps) {
    const { kind, loss } = part.element;
    if (loss) lossy.push(part);
    else if (kind === "line") lines.push(part);
    else stamp(lumped[kind], part, 1, -1);
  }
  for (const { slot, factor } of feeds) R[slot] += factor;
  const largestGrowth = numbered.pins.length > 0 ? LARGEST_ACTIVE_GROWTH : LARGEST_GROWTH;

  return (frequency) => {
    const omega = 2 * Math.PI * frequency;
    const overOmega = 1 / omega;
    re.set(R);
    for (let slot = 0; slot < im.length; slot++) im[slot] = omega * C[slot] - overOmega * L[slot];
    for (const line of lines) {
      const cosecant = 1 / Math.sin(omega * line.delay);
      stamp(im, line, -cosecant * Math.cos(omega * line.delay), cosecant);
    }
    for (const part of lossy) {
      const { a, b, weight } = elementChain(part.element, frequency);
      const through = div(weight, b);
      const own = mul(a, through);
      stamp(re, part, own.re, -through.re);
      stamp(im, part, own.im, -through.im);
    }
    if (!(eliminate(steps, re, im) < largestGrowth)) return solveModifiedNodal(numbered, frequency);
    return border.map((row, to) =>
      row.map((slot, from) => complex(-2 * re[slot] - Number(to === from), -2 * im[slot])),
    );
  };
}

/** A branch with its slots in the matrix. */
interface Stamp {
  readonly element: Element;
  /** Normalised to 50 Ω, and without its factor of jω or 1/jω. That of a lossy element is all in the factor. */
  readonly admittance: number;
  readonly delay: number;
  readonly own: readonly Entry[];
  readonly across: readonly Entry[];
}

/** A slot off the diagonal stands for two entries, so each counts half. */
interface Entry {
  readonly slot: number;
  readonly factor: number;
}

function stamp(matrix: Float64Array, { admittance, own, across }: Stamp, self: number, mutual: number): void {
  for (const { slot, factor } of own) matrix[slot] += admittance * self * factor;
  for (const { slot, factor } of across) matrix[slot] += 2 * admittance * mutual * factor;
}
