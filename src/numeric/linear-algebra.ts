// The small real systems that are solved once, and not in an inner loop.
import { LuDecomposition, Matrix } from "ml-matrix";

type Rows = readonly (readonly number[])[];

/** A⁻¹ B, which is all NaN for a singular A. */
function divided(a: Rows, b: Matrix): Matrix {
  const factors = new LuDecomposition(a.map((row) => [...row]));
  return factors.isSingular() ? b.fill(NaN) : factors.solve(b);
}

/** x with A x = b. */
export const solveLinear = (a: Rows, b: readonly number[]): number[] =>
  b.length === 0 ? [] : divided(a, Matrix.columnVector([...b])).to1DArray();

export const inverseOf = (a: Rows): number[][] => divided(a, Matrix.eye(a.length)).to2DArray();
