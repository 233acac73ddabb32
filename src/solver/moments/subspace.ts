import { complex, mul, ONE, ZERO } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { solveFactorized } from "../../numeric/ldl.ts";
import { eliminate } from "../../numeric/linear-system.ts";
import { addDots, addProduct, block, copyOf, dotRows, rowOf, uncleared, zeros } from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { appendOrthonormal } from "../../numeric/orthonormal.ts";
import { indices, sum } from "../../numeric/ranges.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import { mapValues } from "../../numeric/values.ts";
import { scoped } from "../../numeric/workspace.ts";
import type { FaceKind } from "../green/slab.ts";
import { apply } from "./operator.ts";
import type { Operator } from "./operator.ts";
import type { Parts, FrequencyPoint } from "./panels.ts";
import { preconditioner } from "./preconditioner.ts";

/** A place where the circuit is driven and observed. A terminated one has a load of 1 in the same units. */
export interface Terminal {
  readonly weights: SparseRow;
  readonly terminated: boolean;
  /** A load of its own, at a free-space wavenumber. Such a terminal is neither driven nor observed, and comes last. */
  readonly load?: { readonly name: string; at(k0: number): Complex };
}

const KINDS = ["strips", "apertures"] as const;
/** The most vectors in the basis, and of each kind that are carried to the next frequency. */
const [CAPACITY, MOST_KEPT] = [1000, 240];
/** A residual below this share of the mean one can wait. */
const NEGLIGIBLE = 0.1;
/** The share of a vector that must be new for it to join the basis, and for a solution to be kept. */
const [NEW_CORRECTION, NEW_SOLUTION] = [1e-8, 1e-4];

/**
 * Solves (F − j Σ z b bᵀ) x = b for each driven terminal b, where z are the loads, by Galerkin's method on a few real vectors, and adds preconditioned
 * residuals to those until the residual is small. The solutions start every later frequency. Each vector holds one kind
 * of current, so that the two can change in proportion. The error in bᵀx is of second order in the residual.
 */
export class Subspace {
  private readonly operator: Operator;
  private readonly terminals: readonly Terminal[];
  private readonly driven: number;
  private readonly drives: Matrix;
  private loads: readonly Complex[] = [];
  private readonly byKind: Record<
    FaceKind,
    { readonly factors: Matrix; readonly solutions: Matrix; kept: number; lasting: number }
  >;
  /** Orthonormal rows, and the operator times each. */
  private readonly basis: Matrix;
  private readonly images: Parts;
  /** The lower triangle of basis · imagesᵀ. */
  private readonly reduced: Parts;
  private size = 0;
  /** The last solution for the first terminal: its real part, then its imaginary part. */
  private readonly first: Matrix;

  constructor(operator: Operator, terminals: readonly Terminal[], typicalK0: number) {
    const capacity = Math.min(CAPACITY, operator.count);
    const vectors = (): Matrix => uncleared(capacity, operator.count);
    this.operator = operator;
    this.terminals = terminals;
    this.driven = terminals.filter(({ load }) => !load).length;
    this.drives = zeros(terminals.length, operator.count);
    terminals.forEach(({ weights }, row) => {
      for (const [unknown, weight] of weights) rowOf(this.drives, row)[unknown] += weight;
    });
    this.byKind = mapValues(operator.spans, ({ count }, kind) => ({
      factors: preconditioner(operator, kind, typicalK0),
      solutions: uncleared(Math.min(MOST_KEPT, count), count),
      kept: 0,
      lasting: 0,
    }));
    this.first = zeros(2, operator.count);
    this.basis = vectors();
    this.images = [vectors(), vectors()];
    this.reduced = [uncleared(capacity, capacity), uncleared(capacity, capacity)];
    scoped(() => this.keepLoadCurrents());
  }

  /** The preconditioner knows nothing of the loads, so what a voltage across each would drive stays in every basis. */
  private keepLoadCurrents(): void {
    const count = Math.min(this.terminals.length - this.driven, MOST_KEPT / 2);
    if (count === 0) return;
    const currents = copyOf(block(this.drives, this.driven, count));
    for (const kind of KINDS) {
      const own = this.byKind[kind];
      solveFactorized(own.factors, this.ofKind(currents, kind));
      const candidates = indices(count).map((row) => rowOf(this.ofKind(currents, kind), row));
      own.kept = own.lasting = appendOrthonormal(own.solutions, 0, candidates, NEW_SOLUTION);
    }
  }

  /** bᵀx for each pair of driven terminals, at the frequency that the operator's panels are filled for. */
  solve(frequencyPoint: FrequencyPoint, tolerance: number): ComplexMatrix {
    this.size = 0;
    this.loads = this.terminals.map(({ terminated, load }) => load?.at(frequencyPoint.k0) ?? (terminated ? ONE : ZERO));
    for (const kind of KINDS) {
      const { solutions, kept } = this.byKind[kind];
      const fresh = this.ofKind(this.clearRows(kept), kind);
      for (let row = 0; row < kept; row++) rowOf(fresh, row).set(rowOf(solutions, row));
      this.adopt(kept, kind, frequencyPoint);
    }
    for (;;) {
      const answer = scoped(() => this.step(frequencyPoint, tolerance));
      if (answer) return answer;
    }
  }

  /** A row times the last solution for the first terminal. */
  valueOf(row: SparseRow): Complex {
    const [re, im] = [0, 1].map((part) =>
      sum(row.map(([unknown, weight]) => weight * rowOf(this.first, part)[unknown])),
    );
    return complex(re, im);
  }

  /** −xᴴ Im F x for that solution, at the frequency that the panels are filled for. */
  absorbed(frequencyPoint: FrequencyPoint): number {
    const shares = KINDS.map((kind) => {
      const [vectors, ...images] = indices(3).map(() => zeros(2, this.operator.count));
      for (const part of [0, 1])
        rowOf(this.ofKind(vectors, kind), part).set(rowOf(this.ofKind(this.first, kind), part));
      apply(this.operator, frequencyPoint, vectors, kind, [images[0], images[1]]);
      const products = dotRows(this.first, images[1]);
      return rowOf(products, 0)[0] + rowOf(products, 1)[1];
    });
    return -sum(shares);
  }

  private step(frequencyPoint: FrequencyPoint, tolerance: number): ComplexMatrix | undefined {
    const count = this.driven;
    const seen = dotRows(this.drives, block(this.basis, 0, this.size));
    const coefficients = this.solveReduced(seen);
    const outputs = dotRows(coefficients, seen);
    const residuals = this.residualsOf(coefficients, outputs);
    const corrections = copyOf(residuals);
    const errors = mapValues(this.byKind, ({ factors }, kind) => {
      solveFactorized(factors, this.ofKind(corrections, kind));
      const products = dotRows(this.ofKind(residuals, kind), this.ofKind(corrections, kind));
      return indices(2 * count).map((row) => Math.abs(rowOf(products, row)[row]));
    });
    const error = sum(Object.values(errors).flat());
    if (error < tolerance) {
      this.keep(coefficients);
      return indices(count).map((i) =>
        indices(count).map((j) => complex(rowOf(outputs, i)[j], rowOf(outputs, count + i)[j])),
      );
    }
    const before = this.size;
    for (const kind of KINDS) {
      const wanted = indices(2 * count).filter((row) => errors[kind][row] > (NEGLIGIBLE * error) / (4 * count));
      this.clearRows(wanted.length);
      const candidates = wanted.map((row) => rowOf(this.ofKind(corrections, kind), row));
      this.adopt(
        appendOrthonormal(this.ofKind(this.basis, kind), this.size, candidates, NEW_CORRECTION),
        kind,
        frequencyPoint,
      );
    }
    if (this.size === before) throw new Error(`The field solution does not converge (residual ${String(error)})`);
    return undefined;
  }

  private keep(coefficients: Matrix): void {
    const solutions = zeros(coefficients.rows, this.operator.count);
    addProduct(solutions, coefficients, block(this.basis, 0, this.size));
    for (const part of [0, 1]) rowOf(this.first, part).set(rowOf(solutions, part * this.driven));
    for (const kind of KINDS) {
      const own = this.byKind[kind];
      const candidates = indices(solutions.rows).map((row) => rowOf(this.ofKind(solutions, kind), row));
      // When there is no room left, the newest solutions are the nearest to the frequencies still to come.
      if (own.kept + candidates.length > MOST_KEPT) own.kept = own.lasting;
      own.kept += appendOrthonormal(own.solutions, own.kept, candidates, NEW_SOLUTION);
    }
  }

  private ofKind(matrix: Matrix, kind: FaceKind): Matrix {
    return block(matrix, 0, matrix.rows, this.operator.spans[kind].start, this.operator.spans[kind].count);
  }

  /** The next rows after the basis, as far as there is room. */
  private clearRows(count: number): Matrix {
    const rows = block(this.basis, this.size, Math.min(count, this.basis.rows - this.size));
    rows.data.fill(0, 0, rows.rows * rows.stride);
    return rows;
  }

  /** Takes into use the `count` rows that have been written after the basis. */
  private adopt(count: number, kind: FaceKind, frequencyPoint: FrequencyPoint): void {
    const fresh = (matrix: Matrix): Matrix => block(matrix, this.size, count);
    apply(this.operator, frequencyPoint, fresh(this.basis), kind, [fresh(this.images[0]), fresh(this.images[1])]);
    this.reduced.forEach((part, index) => {
      const rows = block(part, this.size, count, 0, this.size + count);
      rows.data.fill(0, 0, count * rows.stride);
      addDots(rows, this.ofKind(fresh(this.basis), kind), this.ofKind(this.images[index], kind));
    });
    this.size += count;
  }

  /** Each driven terminal's solution in the basis: all real parts, then all imaginary parts. */
  private solveReduced(seen: Matrix): Matrix {
    const { size, driven } = this;
    const [re, im] = this.reduced.map(({ data, stride }) =>
      indices(size).map((i) => {
        const row = new Float64Array(size + driven);
        for (let j = 0; j < size; j++) row[j] = j < i ? data[i * stride + j] : data[j * stride + i];
        return row;
      }),
    );
    this.loads.forEach((load, terminal) => {
      const drive = rowOf(seen, terminal);
      for (let i = 0; i < size; i++) {
        if (terminal < driven) re[i][size + terminal] = drive[i];
        for (let j = 0; j < size; j++) {
          re[i][j] += load.im * drive[i] * drive[j];
          im[i][j] -= load.re * drive[i] * drive[j];
        }
      }
    });
    eliminate({ re, im });
    const coefficients = uncleared(2 * driven, size);
    [re, im].forEach((part, offset) => {
      for (const terminal of indices(driven)) {
        rowOf(coefficients, offset * driven + terminal).set(part.map((row) => row[size + terminal]));
      }
    });
    return coefficients;
  }

  /** b − (F − j Σ z b bᵀ) x, laid out like the coefficients. */
  private residualsOf(coefficients: Matrix, outputs: Matrix): Matrix {
    const count = this.driven;
    const [sources, timesJ] = [zeros(2 * count, this.terminals.length), uncleared(2 * count, this.size)];
    for (let row = 0; row < count; row++) {
      rowOf(timesJ, row).set(rowOf(coefficients, count + row).map((value) => -value));
      rowOf(timesJ, count + row).set(rowOf(coefficients, row));
      this.loads.forEach((load, terminal) => {
        const drop = mul(load, complex(rowOf(outputs, row)[terminal], rowOf(outputs, count + row)[terminal]));
        rowOf(sources, row)[terminal] = Number(terminal === row) - drop.im;
        rowOf(sources, count + row)[terminal] = drop.re;
      });
    }
    const residuals = zeros(2 * count, this.operator.count);
    addProduct(residuals, sources, this.drives);
    addProduct(residuals, coefficients, this.images[0], -1);
    addProduct(residuals, timesJ, this.images[1], -1);
    return residuals;
  }
}
