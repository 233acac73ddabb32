import { complex } from "../../numeric/complex.ts";
import type { ComplexMatrix } from "../../numeric/complex.ts";
import { solveFactorized } from "../../numeric/ldl.ts";
import { eliminate } from "../../numeric/linear-system.ts";
import {
  addProduct,
  addTransposedProduct,
  block,
  copyOf,
  dotRows,
  rowOf,
  uncleared,
  zeros,
} from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { indices, sum } from "../../numeric/ranges.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import { scoped } from "../../numeric/workspace.ts";
import type { FaceKind } from "../green/slab.ts";
import type { Operator, Parts } from "./operator.ts";
import type { Unknowns } from "./unknowns.ts";

/** A place where the circuit is driven and observed. A terminated one has a load of 1 in the same units. */
export interface Terminal {
  readonly weights: SparseRow;
  readonly terminated: boolean;
}

const KINDS = ["strips", "apertures"] as const;
const CAPACITY = 900;
/** A residual below this share of the mean one can wait. */
const NEGLIGIBLE = 0.1;

/**
 * Solves (F − j Σ b bᵀ) x = b for each terminal b by Galerkin's method on a few real vectors, and adds preconditioned
 * residuals to those until the residual is small. The vectors serve every later frequency, and each holds one kind of current,
 * so that electric and magnetic currents can change in proportion. The error in bᵀx is of second order in the residual.
 */
export class Subspace {
  private readonly operator: Operator;
  private readonly factors: Readonly<Record<FaceKind, Matrix>>;
  private readonly unknowns: Unknowns;
  private readonly terminals: readonly Terminal[];
  private readonly drives: Matrix;
  /** Orthonormal rows, and the operator times each. */
  private readonly basis: Matrix;
  private readonly images: Parts;
  /** The lower triangle of basis · imagesᵀ. */
  private readonly reduced: Parts;
  private size = 0;
  /** For each kind, the solutions so far: an orthonormal set that the basis restarts from. */
  private readonly kept: { readonly rows: Matrix; count: number }[];

  constructor(
    operator: Operator,
    factors: Readonly<Record<FaceKind, Matrix>>,
    unknowns: Unknowns,
    terminals: readonly Terminal[],
  ) {
    const capacity = Math.min(CAPACITY, unknowns.count);
    const vectors = (): Matrix => uncleared(capacity, unknowns.count);
    this.operator = operator;
    this.factors = factors;
    this.unknowns = unknowns;
    this.terminals = terminals;
    this.drives = zeros(terminals.length, unknowns.count);
    terminals.forEach(({ weights }, row) =>
      weights.forEach(([unknown, weight]) => (rowOf(this.drives, row)[unknown] += weight)),
    );
    this.basis = vectors();
    this.images = [vectors(), vectors()];
    this.reduced = [uncleared(capacity, capacity), uncleared(capacity, capacity)];
    this.kept = KINDS.map(() => ({ rows: vectors(), count: 0 }));
  }

  /** bᵀx for each pair of terminals, at the frequency that the operator is tuned to. */
  solve(tolerance: number): ComplexMatrix {
    this.size = 0;
    for (const kind of KINDS) {
      const { rows, count } = this.kept[KINDS.indexOf(kind)];
      for (let row = 0; row < count; row++) rowOf(this.basis, this.size + row).set(rowOf(rows, row));
      scoped(() => this.adopt(count, kind));
    }
    for (;;) {
      const answer = scoped(() => this.step(tolerance));
      if (answer) return answer;
    }
  }

  private step(tolerance: number): ComplexMatrix | undefined {
    const count = this.terminals.length;
    const basis = block(this.basis, 0, this.size);
    const seen = dotRows(this.drives, basis);
    const coefficients = this.solveReduced(seen);
    const outputs = dotRows(coefficients, seen);
    const residuals = this.residualsOf(coefficients, outputs);
    const corrections = copyOf(residuals);
    for (const kind of KINDS) solveFactorized(this.factors[kind], this.ofKind(corrections, kind));
    const errors = KINDS.map((kind) => dotRows(this.ofKind(residuals, kind), this.ofKind(corrections, kind)));
    const errorOf = (row: number, kind: FaceKind): number => Math.abs(rowOf(errors[KINDS.indexOf(kind)], row)[row]);
    const error = sum(KINDS.flatMap((kind) => indices(2 * count).map((row) => errorOf(row, kind))));
    if (this.size > 0 && error < tolerance) {
      const solutions = zeros(2 * count, basis.columns);
      addProduct(solutions, coefficients, basis);
      for (const kind of KINDS) {
        const kept = this.kept[KINDS.indexOf(kind)];
        kept.count += this.extend(kept.rows, kept.count, solutions, indices(2 * count), kind, 1e-5);
      }
      return indices(count).map((i) =>
        indices(count).map((j) => complex(rowOf(outputs, i)[j], rowOf(outputs, count + i)[j])),
      );
    }
    const before = this.size;
    for (const kind of KINDS) {
      const wanted = indices(2 * count).filter((row) => errorOf(row, kind) > (NEGLIGIBLE * error) / (4 * count));
      this.adopt(this.extend(this.basis, this.size, corrections, wanted, kind, 1e-9), kind);
    }
    if (this.size === before) throw new Error(`The field solution does not converge (residual ${String(error)})`);
    return undefined;
  }

  private ofKind(matrix: Matrix, kind: FaceKind): Matrix {
    return block(matrix, 0, matrix.rows, this.unknowns.spans[kind].start, this.unknowns.spans[kind].count);
  }

  /** Appends to `count` orthonormal rows what is new in the chosen candidates of one kind, and says how many. */
  private extend(
    rows: Matrix,
    count: number,
    candidates: Matrix,
    chosen: readonly number[],
    kind: FaceKind,
    least: number,
  ): number {
    let added = 0;
    for (const candidate of chosen) {
      if (count + added === rows.rows) break;
      const known = this.ofKind(block(rows, 0, count + added), kind);
      const vector = this.ofKind(block(rows, count + added, 1), kind);
      const values = rowOf(vector, 0);
      rowOf(rows, count + added).fill(0);
      values.set(rowOf(this.ofKind(candidates, kind), candidate));
      const length = (): number => Math.sqrt(dotRows(vector, vector).data[0]);
      const original = length();
      // Once is not enough when most of the vector goes.
      for (let pass = 0; pass < 2; pass++) addProduct(vector, dotRows(vector, known), known, -1);
      const left = length();
      if (!(left > least * original)) continue;
      for (let index = 0; index < values.length; index++) values[index] /= left;
      added++;
    }
    return added;
  }

  /** Takes into use the `count` rows that have been written after the basis. */
  private adopt(count: number, kind: FaceKind): void {
    if (count === 0) return;
    const fresh = (matrix: Matrix): Matrix => block(matrix, this.size, count);
    this.operator.apply(fresh(this.basis), kind, [fresh(this.images[0]), fresh(this.images[1])]);
    this.reduced.forEach((part, index) => {
      const rows = block(part, this.size, count, 0, this.size + count);
      for (let row = 0; row < count; row++) rowOf(rows, row).fill(0);
      addTransposedProduct(
        rows,
        this.ofKind(fresh(this.basis), kind),
        this.ofKind(block(this.images[index], 0, this.size + count), kind),
      );
    });
    this.size += count;
  }

  /** Each terminal's solution in the basis: all real parts, then all imaginary parts. */
  private solveReduced(seen: Matrix): Matrix {
    const { size, terminals } = this;
    const [re, im] = this.reduced.map(({ data, stride }) =>
      indices(size).map((i) => {
        const row = new Float64Array(size + terminals.length);
        for (let j = 0; j < size; j++) row[j] = j < i ? data[i * stride + j] : data[j * stride + i];
        return row;
      }),
    );
    terminals.forEach(({ terminated }, terminal) => {
      const drive = rowOf(seen, terminal);
      for (let i = 0; i < size; i++) {
        re[i][size + terminal] = drive[i];
        if (terminated) for (let j = 0; j < size; j++) im[i][j] -= drive[i] * drive[j];
      }
    });
    eliminate({ re, im });
    const coefficients = uncleared(2 * terminals.length, size);
    [re, im].forEach((part, offset) => {
      terminals.forEach((_, terminal) => {
        rowOf(coefficients, offset * terminals.length + terminal).set(part.map((row) => row[size + terminal]));
      });
    });
    return coefficients;
  }

  /** b − (F − j Σ b bᵀ) x, laid out like the coefficients. */
  private residualsOf(coefficients: Matrix, outputs: Matrix): Matrix {
    const count = this.terminals.length;
    const [real, imaginary] = [
      (matrix: Matrix) => block(matrix, 0, count),
      (matrix: Matrix) => block(matrix, count, count),
    ];
    const [imagesRe, imagesIm] = this.images.map((part) => block(part, 0, this.size));
    const sources = zeros(2 * count, count);
    this.terminals.forEach(({ terminated }, terminal) => {
      rowOf(sources, terminal)[terminal] = 1;
      if (!terminated) return;
      for (let row = 0; row < count; row++) {
        rowOf(sources, row)[terminal] -= rowOf(outputs, count + row)[terminal];
        rowOf(sources, count + row)[terminal] += rowOf(outputs, row)[terminal];
      }
    });
    const residuals = zeros(2 * count, this.unknowns.count);
    addProduct(residuals, sources, this.drives);
    addProduct(residuals, coefficients, imagesRe, -1);
    addProduct(real(residuals), imaginary(coefficients), imagesIm);
    addProduct(imaginary(residuals), real(coefficients), imagesIm, -1);
    return residuals;
  }
}
