import { complex } from "../numeric/complex.ts";
import { eliminate, planElimination } from "../numeric/sparse-elimination.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { solveModifiedNodal } from "./modified-nodal.ts";
import type { Netlist } from "./netlist.ts";
import { GROUNDED, numberNodes } from "./number-nodes.ts";
import type { Network } from "./response.ts";

/** Up to this growth in the elimination, rounding costs an S-parameter about 1e-10. */
const LARGEST_GROWTH = 1e6;

/**
 * Compiles a netlist for evaluation at many frequencies. Values may be negative or zero.
 *
 * The nodal admittance matrix, normalised to 50 Ω and loaded by the ports, is bordered with a row for each port.
 * Eliminating every node leaves −Z in the border, and S = 2Z − 1. Where an admittance is infinite or a pivot vanishes
 * (a half-wave line, an exact resonance, 0 Hz), that one frequency goes to the slower `solveModifiedNodal`.
 */
export function simulateNetlist(netlist: Netlist): Network {
  const numbered = numberNodes(netlist);
  const { nodeCount, branches, ports } = numbered;
  const links = [
    ...branches.map(({ from, to }) => [from, to] as const),
    ...ports.map((node, port) => [node, nodeCount + port] as const),
  ].filter((ends) => !ends.includes(GROUNDED));
  const plan = planElimination(nodeCount + ports.length, nodeCount, links);
  // One spare slot takes whatever is stamped on the ground node.
  const slotOf = (a: number, b: number): number => (a === GROUNDED || b === GROUNDED ? plan.size : plan.slotOf(a, b));
  const newMatrix = (): Float64Array => new Float64Array(plan.size + 1);
  const [re, im] = [newMatrix(), newMatrix()];
  const lumped = { R: newMatrix(), L: newMatrix(), C: newMatrix() };
  const lines: (Stamp & { readonly admittance: number; readonly delay: number })[] = [];

  for (const { element, from, to } of branches) {
    const [near, far, across] = [slotOf(from, from), slotOf(to, to), slotOf(from, to)];
    const slots = { near, far, across, mirrored: from === to ? 2 : 1 };
    const admittance = REFERENCE_IMPEDANCE * (element.kind === "C" ? element.value : 1 / element.value);
    if (element.kind === "line") lines.push(Object.assign(slots, { admittance, delay: element.delay }));
    else stamp(lumped[element.kind], slots, admittance, -admittance);
  }
  ports.forEach((node, port) => {
    lumped.R[slotOf(node, node)] += 1;
    lumped.R[slotOf(node, nodeCount + port)] = 1;
  });
  const border = ports.map((_, to) => ports.map((_, from) => slotOf(nodeCount + to, nodeCount + from)));

  return (frequency) => {
    const omega = 2 * Math.PI * frequency;
    const period = 1 / omega;
    const { R, L, C } = lumped;
    re.set(R);
    for (let slot = 0; slot < im.length; slot++) im[slot] = omega * C[slot] - period * L[slot];
    for (const line of lines) {
      const mutual = line.admittance / Math.sin(omega * line.delay);
      stamp(im, line, -mutual * Math.cos(omega * line.delay), mutual);
    }
    if (!(eliminate(plan, re, im) < LARGEST_GROWTH)) return solveModifiedNodal(numbered, frequency);
    return border.map((row, to) =>
      row.map((slot, from) => complex(-2 * re[slot] - Number(to === from), -2 * im[slot])),
    );
  };
}

/** The slots of a branch in a symmetric matrix. */
interface Stamp {
  readonly near: number;
  readonly far: number;
  readonly across: number;
  /** 2 for a line with both ends on one node: both of its mutual terms then fall on the diagonal. */
  readonly mirrored: number;
}

function stamp(matrix: Float64Array, { near, far, across, mirrored }: Stamp, self: number, mutual: number): void {
  matrix[near] += self;
  matrix[far] += self;
  matrix[across] += mirrored * mutual;
}
