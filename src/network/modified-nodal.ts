import { abs, add, complex, div, mul, ONE, scale, sub, ZERO } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { indices } from "../numeric/ranges.ts";
import { elementChain } from "./element-chain.ts";
import { GROUNDED, terminalsOf } from "./number-nodes.ts";
import type { NumberedNetlist } from "./number-nodes.ts";

/** Entries are of the order of 1, so a pivot below this is rounding error. */
const NEGLIGIBLE = 1e-14;

/**
 * S-parameters by modified nodal analysis with row pivoting. Each branch has a current of its own among the unknowns,
 * so no entry is ever infinite.
 */
export function solveModifiedNodal(netlist: NumberedNetlist, frequency: number): ComplexMatrix {
  const [{ nodeCount, branches }, ports] = [netlist, terminalsOf(netlist)];
  if (!Number.isFinite(frequency)) throw new RangeError(`A circuit has no response at ${frequency} Hz.`);
  const order = nodeCount + branches.length;
  const rows = indices(order).map(() => new Array<Complex>(order + ports.length).fill(ZERO));
  const put = (row: number, column: number, value: Complex): void => {
    if (row !== GROUNDED && column !== GROUNDED) rows[row][column] = add(rows[row][column], value);
  };
  branches.forEach(({ element, from, to, returns }, index) => {
    const current = nodeCount + index;
    const { a, c, ...series } = elementChain(element, frequency);
    const size = element.kind === "line" ? 1 : Math.max(abs(series.b), abs(series.weight));
    const [b, weight] = [series.b, series.weight].map((term) => scale(term, 1 / size));
    put(current, current, scale(b, -1));
    // Each end is its node less its return.
    for (const [near, far, sign] of [
      [from, to, 1],
      [returns[0], returns[1], -1],
    ]) {
      put(current, near, scale(weight, sign));
      put(current, far, scale(mul(weight, a), -sign));
      put(near, to, scale(c, sign));
      put(near, returns[1], scale(c, -sign));
      put(near, current, scale(a, sign));
      put(far, current, complex(-sign));
    }
  });
  ports.forEach(([node, back], port) => {
    for (const [row, sign] of [
      [node, 1],
      [back, -1],
    ]) {
      put(row, node, complex(sign));
      put(row, back, complex(-sign));
      put(row, order + port, complex(2 * sign));
    }
  });
  const voltages = solveEchelon(rows, order);
  if (!voltages) throw new RangeError(`The circuit oscillates at ${frequency} Hz: its S-parameters are infinite.`);
  const voltageAt = (node: number, from: number): Complex => (node === GROUNDED ? ZERO : voltages[node][from]);
  return ports.map(([node, back], to) =>
    ports.map((_, from) => sub(sub(voltageAt(node, from), voltageAt(back, from)), to === from ? ONE : ZERO)),
  );
}

/**
 * Gauss–Jordan elimination, in place, of rows that carry their right-hand sides after column `order`. An unknown that
 * the equations leave free is a resonance that no port can see, and is taken as zero. Undefined if there is no solution.
 */
function solveEchelon(rows: Complex[][], order: number): Complex[][] | undefined {
  const unused = new Set(rows);
  const pivotRows = indices(order).map((column) => {
    let [pivotRow, size]: [Complex[] | undefined, number] = [undefined, NEGLIGIBLE];
    for (const row of unused) if (abs(row[column]) > size) [pivotRow, size] = [row, abs(row[column])];
    if (!pivotRow) return undefined;
    unused.delete(pivotRow);
    const filled = indices(pivotRow.length).filter((at) => at > column && pivotRow[at] !== ZERO);
    for (const row of rows) {
      if (row === pivotRow || row[column] === ZERO) continue;
      const factor = div(row[column], pivotRow[column]);
      for (const at of filled) row[at] = sub(row[at], mul(factor, pivotRow[at]));
    }
    return pivotRow;
  });
  if ([...unused].some((row) => row.slice(order).some((rest) => abs(rest) > Math.sqrt(NEGLIGIBLE)))) return undefined;
  return pivotRows.map((row, column) => (row ?? rows[0]).slice(order).map((x) => (row ? div(x, row[column]) : ZERO)));
}
