import { add, complex, div, mul, ONE, scale, sub, ZERO } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { solveComplex } from "../../numeric/linear-system.ts";
import { TINY } from "../mesh/contour.ts";
import type { FrequencyPoint } from "../moments/panels.ts";
import type { Terminal } from "../moments/subspace.ts";
import { prepareSystem } from "../moments/system.ts";
import type { Medium } from "../moments/system.ts";
import { mirrorFeed } from "./feed.ts";
import type { PortFeed } from "./feed.ts";
import { terminalWeight, withFeeds } from "./fixture.ts";

/** A feed as a two-port, from its source (outer) to the reference plane (inner). */
export interface ErrorBox {
  readonly outer: Complex;
  readonly inner: Complex;
  readonly through: Complex;
}

/** For a source that lies at its own reference plane. */
export const NO_FEED: ErrorBox = { outer: ZERO, inner: ZERO, through: ONE };

/** The S-matrix at the sources, from the currents that they drive through their loads. */
const scatteringOf = (currents: ComplexMatrix): ComplexMatrix =>
  currents.map((row, i) => row.map((current, j) => sub(complex(Number(i === j)), scale(current, 2))));

/**
 * Short–open calibration (Zhu and Wu, IEEE T-MTT 50, 2002): two feeds back to back meet in an open when driven alike
 * and in a short when driven oppositely. With the current in that short they fix the box, and so the power–current
 * impedance, with no model of the line.
 */
export function calibrate(feed: PortFeed, medium: Medium): (frequencyPoint: FrequencyPoint) => ErrorBox {
  const { kinds } = medium.greens.slab;
  const { unknowns, terminals } = withFeeds({ kinds, faces: [[], []], posts: [] }, [mirrorFeed(feed), feed], []);
  const { start, links, charge } = unknowns[0];
  // In a CPW it is the other way round: driven alike, the feeds meet in a magnetic current, half in each slot.
  const alike = feed.passage ? 1 : -1;
  const senseAt = (y: number): number => (feed.passage ? Math.sign(y) / 2 : 1);
  const middle: Terminal = {
    weights: links.flatMap(({ middle: [x, y], cells }, link) =>
      Math.abs(x) < TINY
        ? [
            [
              start + link,
              terminalWeight(kinds[0]) * senseAt(y) * Math.sign(charge.patches[cells[1]].centroid[0]),
            ] as const,
          ]
        : [],
    ),
    terminated: false,
  };
  const { solve } = prepareSystem(unknowns, [...terminals, middle], medium);
  return (frequencyPoint) => {
    const currents = solve(frequencyPoint);
    const [[reflected, across]] = scatteringOf(currents);
    const passed = scale(across, -alike);
    const shortCurrent = add(currents[2][0], scale(currents[2][1], alike));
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
