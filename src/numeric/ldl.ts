import { addDots, addProduct, addressOf, block, product, transposed } from "./matrix.ts";
import type { Matrix } from "./matrix.ts";
import { indices } from "./ranges.ts";
import { runJobs } from "./threads.ts";
import { run, scoped } from "./workspace.ts";

/** The size at which the recursion hands over to plain substitution. */
const LEAF = 24;
const PANEL = 192;
/** Rows of the trailing matrix that one job updates. */
const STRIP = 32;

/** A multiple of four near the middle, to suit the kernel's tiles. */
const half = (size: number): number => 4 * Math.round(size / 8);

const diagonalBlock = (matrix: Matrix, start: number, size: number): Matrix => block(matrix, start, size, start, size);

function substitute(x: Matrix, factors: Matrix, direction: "substituteForward" | "substituteBackward"): void {
  const size = factors.rows;
  if (size <= LEAF) {
    run([direction, ...addressOf(x), x.rows, ...addressOf(factors), size]);
    return;
  }
  const split = half(size);
  const [left, right] = [block(x, 0, x.rows, 0, split), block(x, 0, x.rows, split)];
  const [first, last] = [diagonalBlock(factors, 0, split), diagonalBlock(factors, split, size - split)];
  const below = block(factors, split, size - split, 0, split);
  if (direction === "substituteForward") {
    substitute(left, first, direction);
    if (x.rows < STRIP) addDots(right, left, below, -1);
    else
      scoped(() => {
        addProduct(right, left, transposed(below), -1);
      });
    substitute(right, last, direction);
  } else {
    substitute(right, last, direction);
    addProduct(left, right, below, -1);
    substitute(left, first, direction);
  }
}

function divideByDiagonal(x: Matrix, factors: Matrix): void {
  run(["divideByDiagonal", ...addressOf(x), x.rows, ...addressOf(factors), factors.rows]);
}

/**
 * Overwrites the lower triangle of a symmetric matrix with L and D of L D Lᵀ, and a band above it with rubbish.
 * It does not pivot, so the matrix must be definite or quasi-definite (Vanderbei, SIAM J. Optim. 5, 1995).
 */
export function factorize(matrix: Matrix): void {
  const size = matrix.rows;
  if (size <= LEAF) {
    run(["factorizeBlock", ...addressOf(matrix), size]);
    return;
  }
  const width = Math.min(PANEL, half(size));
  const [corner, rest] = [diagonalBlock(matrix, 0, width), diagonalBlock(matrix, width, size - width)];
  const panel = block(matrix, width, rest.rows, 0, width);
  factorize(corner);
  substitute(panel, corner, "substituteForward");
  scoped(() => {
    const scaled = transposed(panel);
    divideByDiagonal(panel, corner);
    const strips = indices(Math.ceil(rest.rows / STRIP)).map((strip) => {
      const [row, rows] = [strip * STRIP, Math.min(STRIP, rest.rows - strip * STRIP)];
      return [product(block(rest, row, rows, 0, row + rows), block(panel, row, rows), scaled, -1)];
    });
    runJobs(strips.reverse(), width * rest.rows ** 2);
  });
  factorize(rest);
}

/** Replaces each row of `x` by the solution for that right-hand side. */
export function solveFactorized(factors: Matrix, x: Matrix): void {
  substitute(x, factors, "substituteForward");
  divideByDiagonal(x, factors);
  substitute(x, factors, "substituteBackward");
}
