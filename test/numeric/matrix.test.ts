import fc from "fast-check";
import { expect, test } from "vitest";
import { besselJ01 } from "../../src/numeric/bessel.ts";
import { complex } from "../../src/numeric/complex.ts";
import { factorize, solveFactorized } from "../../src/numeric/ldl.ts";
import { addProduct, copyOf, dotRows, rowOf, transposed, transposedProduct, zeros } from "../../src/numeric/matrix.ts";
import { indices, largest, sum } from "../../src/numeric/ranges.ts";
import { run, scoped } from "../../src/numeric/workspace.ts";

function matrixOf(rows, columns, entry) {
  const matrix = zeros(rows, columns);
  for (const i of indices(rows)) rowOf(matrix, i).set(indices(columns).map((j) => entry(i, j)));
  return matrix;
}

const furthestFrom = (matrix, entry) =>
  largest([
    0,
    ...indices(matrix.rows).flatMap((i) => [...rowOf(matrix, i)].map((value, j) => Math.abs(value - entry(i, j)))),
  ]);

test("products of any shape equal their sums", () => {
  const size = fc.integer({ min: 0, max: 41 });
  const property = fc.property(size, size, fc.integer({ min: 0, max: 210 }), (rows, columns, depth) =>
    scoped(() => {
      const [left, right] = [(i, k) => Math.sin(3 * i + k * k), (k, j) => Math.cos(k + 7 * j * j)];
      const [a, b] = [matrixOf(rows, depth, left), matrixOf(depth, columns, right)];
      const [plain, turned] = [zeros(rows, columns), zeros(rows, columns)];
      addProduct(plain, a, b);
      run(transposedProduct(turned, transposed(a), b));
      for (const found of [plain, turned, dotRows(a, transposed(b))]) {
        expect(furthestFrom(found, (i, j) => sum(indices(depth).map((k) => left(i, k) * right(k, j))))).toBeLessThan(
          1e-11,
        );
      }
    }),
  );
  fc.assert(property, { seed: 4, numRuns: 30 });
});

test.each([0, 1, 25, 203, 1101])("a definite system of %d unknowns is solved to rounding, alike every time", (size) => {
  scoped(() => {
    const matrix = matrixOf(size, size, (i, j) => 1 / (1 + Math.abs(i - j)));
    const wanted = (i, j) => Math.sin(i + j);
    // The largest is shared among threads, which have started by the later runs.
    const solutions = indices(3).map(() => {
      const [factors, x] = [copyOf(matrix), matrixOf(3, size, wanted)];
      factorize(factors);
      solveFactorized(factors, x);
      return x;
    });
    expect(furthestFrom(dotRows(solutions[0], matrix), wanted)).toBeLessThan(1e-12);
    expect(rowOf(solutions[2], 0)).toEqual(rowOf(solutions[0], 0));
  });
});

// Abramowitz and Stegun, Tables 9.1 and 9.8: J₀(jx) = I₀(x) and J₁(jx) = j I₁(x).
test.each([
  [complex(1), complex(0.7651976866), complex(0.4400505857)],
  [complex(17.5), complex(-0.1031103982), complex(-0.1634199694)],
  [complex(0, 1), complex(1.2660658778), complex(0, 0.565159104)],
])("Bessel functions of %o", (z, ...known) => {
  besselJ01(z).forEach(({ re, im }, order) => {
    expect(re).toBeCloseTo(known[order].re, 8);
    expect(im).toBeCloseTo(known[order].im, 8);
  });
});
