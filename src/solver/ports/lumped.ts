import type { Part } from "../../geometry/layout.ts";
import { add, complex, div, mul, ONE, scale, sub } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { solveComplex } from "../../numeric/linear-system.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { FaceKind } from "../green/slab.ts";

/** A part as the load of its terminal. */
export function loadOf({ kind, value }: Part, face: FaceKind, frequency: number): Complex {
  const omega = 2 * Math.PI * frequency;
  const ohms = { R: complex(value), L: complex(0, omega * value), C: complex(0, -1 / (omega * value)) }[kind];
  const relative = scale(ohms, 1 / REFERENCE_IMPEDANCE);
  return face === "strips" ? relative : div(ONE, relative);
}

/** The responses among the first terminals once the last ones have these loads in place of 1 (Woodbury's identity). */
export function withLoads(responses: ComplexMatrix, loads: readonly Complex[]): ComplexMatrix {
  const kept = responses.length - loads.length;
  const changed = responses.slice(kept).map((row, index) => row.map((value) => mul(sub(loads[index], ONE), value)));
  const echoes = solveComplex(
    changed.map((row, i) => row.slice(kept).map((value, j) => add(value, complex(Number(i === j))))),
    changed.map((row) => row.slice(0, kept)),
  );
  return responses
    .slice(0, kept)
    .map((row) =>
      row
        .slice(0, kept)
        .map((direct, j) => echoes.reduce((left, echo, load) => sub(left, mul(row[kept + load], echo[j])), direct)),
    );
}
