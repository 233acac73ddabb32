import { add, complex, div, mul, ONE, scale, sub, ZERO } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { solveComplex } from "../../numeric/linear-system.ts";
import { TINY } from "../mesh/contour.ts";
import type { Tone } from "../moments/operator.ts";
import type { Terminal } from "../moments/subspace.ts";
import { prepareSystem } from "../moments/system.ts";
import type { Medium } from "../moments/system.ts";
import type { Feed } from "./feed.ts";
import { CURRENT_WEIGHT, withFeeds } from "./fixture.ts";

/** A feed as a two-port, from its source (outer) to the reference plane (inner). */
export interface ErrorBox {
  readonly outer: Complex;
  readonly inner: Complex;
  readonly through: Complex;
}

/** The S-matrix at the sources, from the currents that they drive through their loads. */
const scatteringOf = (currents: ComplexMatrix): ComplexMatrix =>
  currents.map((row, i) => row.map((current, j) => sub(complex(Number(i === j)), scale(current, 2))));

/**
 * Short–open calibration (Zhu and Wu, IEEE T-MTT 50, 2002): two feeds back to back meet in an open when driven alike
 * and in a short when driven oppositely. With the current in that short they fix the box, and so the power–current
 * impedance, with no model of the line.
 */
export function calibrate(feed: Feed, medium: Medium): (tone: Tone) => ErrorBox {
  const halves = (["west", "east"] as const).map((side) => ({ at: [0, 0] as const, side, feed }));
  const { unknowns, terminals } = withFeeds([[], []], halves);
  const { links, patches } = unknowns[0];
  const middle: Terminal = {
    weights: links.flatMap(({ middle: [x], cells }, unknown) =>
      Math.abs(x) < TINY ? [[unknown, CURRENT_WEIGHT * Math.sign(patches[cells[1]].x)] as const] : [],
    ),
    terminated: false,
  };
  const solve = prepareSystem(unknowns, [...terminals, middle], medium);
  return (tone) => {
    const currents = solve(tone);
    const [[reflected, passed]] = scatteringOf(currents);
    const shortCurrent = sub(currents[2][0], currents[2][1]);
    const ratio = div(passed, mul(shortCurrent, shortCurrent));
    const inner = div(sub(ratio, ONE), add(ratio, ONE));
    const through = mul(shortCurrent, add(ONE, inner));
    return { outer: add(sub(reflected, passed), mul(shortCurrent, through)), inner, through };
  };
}

/** The S-matrix at the reference planes: (1 + X · inner)⁻¹ X, with X what is left after the feeds' first reflections. */
export function deembed(currents: ComplexMatrix, boxes: readonly ErrorBox[]): ComplexMatrix {
  const stripped = scatteringOf(currents).map((row, i) =>
    row.map((value, j) => div(sub(value, i === j ? boxes[i].outer : ZERO), mul(boxes[i].through, boxes[j].through))),
  );
  const echoes = stripped.map((row, i) =>
    row.map((value, j) => add(complex(Number(i === j)), mul(value, boxes[j].inner))),
  );
  return solveComplex(echoes, stripped);
}
