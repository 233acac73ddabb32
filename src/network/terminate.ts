import { add, complex, mul, scale, sub, ZERO } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { solveComplex } from "../numeric/linear-system.ts";
import { clamp, indices } from "../numeric/ranges.ts";
import type { Network, Response } from "./response.ts";

const product = (a: ComplexMatrix, b: ComplexMatrix): Complex[][] =>
  a.map((row) => b[0].map((_, j) => row.reduce((total, value, k) => add(total, mul(value, b[k][j])), ZERO)));

/** The waves that a load on a network's last ports sends back into them, for a unit wave into each of the others. */
function wavesFrom(s: ComplexMatrix, load: ComplexMatrix): ComplexMatrix {
  const kept = s.length - load.length;
  const seen = product(load, s.slice(kept));
  const echoes = seen.map((row, i) => row.slice(kept).map((value, j) => sub(complex(Number(i === j)), value)));
  return solveComplex(
    echoes,
    seen.map((row) => row.slice(0, kept)),
  );
}

/** What is left of a network when its last ports are joined to those of `load`, in order. */
export function terminate(s: ComplexMatrix, load: ComplexMatrix): ComplexMatrix {
  if (load.length === 0) return s;
  const kept = s.length - load.length;
  const outer = s.slice(0, kept);
  const returned = product(
    outer.map((row) => row.slice(kept)),
    wavesFrom(s, load),
  );
  return outer.map((row, i) => indices(kept).map((j) => add(row[j], returned[i][j])));
}

/** Separate one-ports, as one load. */
export const apart = (reflections: readonly Complex[]): ComplexMatrix =>
  reflections.map((value, i) => reflections.map((_, j) => (i === j ? value : ZERO)));

/** Separate networks, as one load with all their ports in turn. */
export const sideBySide = (networks: readonly ComplexMatrix[]): ComplexMatrix =>
  networks.flatMap((own, place) =>
    own.map((row) => networks.flatMap((other, index) => (index === place ? row : other.map(() => ZERO)))),
  );

/** Linear between a response's frequencies, and level beyond them. */
export function interpolated({ frequencies, s }: Response): Network {
  return (frequency) => {
    if (frequencies.length === 1) return s[0];
    const next = frequencies.findIndex((each) => each > frequency);
    const upper = next < 0 ? frequencies.length - 1 : Math.max(1, next);
    const share = clamp((frequency - frequencies[upper - 1]) / (frequencies[upper] - frequencies[upper - 1]), 0, 1);
    return s[upper].map((row, i) =>
      row.map((value, j) => add(scale(s[upper - 1][i][j], 1 - share), scale(value, share))),
    );
  };
}
