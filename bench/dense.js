import { printTable, timed } from "./measure.js";

const SIZE = 3000;

// Both programs print the least time of three factorisations and solutions of the same symmetric matrix.
const OURS = `
const { factorize, solveFactorized } = await import(process.argv[1] + "ldl.js");
const { copyOf, rowOf, zeros } = await import(process.argv[1] + "matrix.js");
(await import(process.argv[1] + "threads.js")).limitThreads(1);
const [matrix, right] = [zeros(${SIZE}, ${SIZE}), zeros(2, ${SIZE})];
for (let i = 0; i < ${SIZE}; i++) rowOf(matrix, i).forEach((_, j, row) => (row[j] = 1 / (1 + Math.abs(i - j))));
right.data.fill(1);
console.log(Math.min(...[1, 2, 3].map(() => {
  const [factors, x, start] = [copyOf(matrix), copyOf(right), performance.now()];
  factorize(factors);
  solveFactorized(factors, x);
  return (performance.now() - start) / 1000;
})));`;

const THEIRS = `
import sys, time, numpy
from scipy.linalg import lapack
index = numpy.arange(${SIZE})
matrix, right = numpy.asfortranarray(1 / (1 + abs(index[:, None] - index))), numpy.ones((${SIZE}, 2))
def once():
    factors, start = matrix.copy("F"), time.perf_counter()
    lapack.dsysv(factors, right, lwork=64 * ${SIZE}, overwrite_a=True)
    return time.perf_counter() - start
seconds = min(once() for _ in range(3))
if "openblas" not in open("/proc/self/maps").read(): sys.exit("SciPy is not using OpenBLAS")
print(seconds)`;

/** The solver's LDLᵀ against OpenBLAS's, each on one thread. */
export function dense(python) {
  const numeric = new URL("../dist/numeric/", import.meta.url).href;
  const rateOf = ({ stdout }) => SIZE ** 3 / 3 / Number(stdout) / 1e9;
  const ours = rateOf(timed(process.execPath, ["--input-type=module", "--eval", OURS, numeric]));
  const theirs = rateOf(timed(python, ["-c", THEIRS], { OPENBLAS_NUM_THREADS: "1" }));
  printTable(
    ["Unknowns", "ringsmith, GFLOP/s", "OpenBLAS dsysv, GFLOP/s", "Ratio"],
    [[SIZE, ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2)]],
  );
}
