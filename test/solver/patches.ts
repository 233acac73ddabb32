import { readFileSync } from "node:fs";
import { circle, rectangle } from "../../src/geometry/shapes.ts";
import { abs, complex } from "../../src/numeric/complex.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { RO4003C } from "./layouts.ts";

const deepest = (samples) => samples.reduce((best, next) => (abs(next.s11) < abs(best.s11) ? next : best)).frequency;

/** Where S11 is least. An end of the band is no resonance. */
export function resonanceOf({ layout, substrate, band }, mesh) {
  const { network } = solveLayout(layout, substrate, band, { mesh });
  const frequencies = linspace(band.from, band.to, 1001);
  const found = deepest(frequencies.map((frequency) => ({ frequency, s11: network(frequency)[0][0] })));
  return found === frequencies[0] || found === frequencies.at(-1) ? NaN : found;
}

export function insetPatch() {
  const file = new URL("../faults/data/finite-patch.yaml", import.meta.url);
  const { parameters, substrate } = readDesign(readFileSync(file), { fileName: "finite-patch.yaml" });
  return { layout: parameters, substrate, band: { from: 2.25e9, to: 2.7e9 } };
}

/** Of that patch on its finite board, with perfect copper of no thickness. */
export function resonanceInOpenEms() {
  const rows = readFileSync(new URL("reference/finite-patch.s1p", import.meta.url), "utf8")
    .split("\n")
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(" ").map(Number));
  return deepest(rows.map(([ghz, re, im]) => ({ frequency: ghz * 1e9, s11: complex(re, im) })));
}

const FEED = rectangle([20, -0.25, 33.8, 0.25]);
const SQUARE = rectangle([5, -9, 25, 9]);
const SLANTED = [
  [8.5, -10.3],
  [26.9, -2.6],
  [21.5, 10.3],
  [3.1, 2.6],
];

/** A ground of 34 by 30 mm, with a slot of 1 mm across the patch's current if it has a length. */
const groundWith = (slot) =>
  [
    [0, -15, 14, 15],
    [15, -15, 34, 15],
    [0, slot / 2, 34, 15],
    [0, -15, 34, -slot / 2],
  ].map(rectangle);

/** A patch over that ground, and the same over a plane, which the solver treats by other equations. */
function fed(patch, height, [from, to], slot = 0) {
  const common = {
    top: { plane: false, etch: [], copper: [patch, FEED] },
    vias: [],
    ports: [{ at: [33.8, 0], side: "east", line: "microstrip" }],
  };
  const ground = { plane: false, etch: [], copper: groundWith(slot) };
  const plane = { plane: true, etch: slot > 0 ? [rectangle([14, -slot / 2, 15, slot / 2])] : [], copper: [] };
  const [finite, endless] = [
    { ...common, finite: true, outline: [0, -15, 34, 15], bottom: ground },
    { ...common, outline: [0, -15, 33.8, 15], bottom: plane },
  ].map((layout) => ({
    layout,
    substrate: { ...RO4003C, tanDelta: 0.0027, height },
    band: { from: from * 1e9, to: to * 1e9 },
  }));
  return { finite, endless };
}

export const PATCHES = {
  "a rectangle on 0.05 mm": fed(SQUARE, 0.05, [3.8, 4.1]),
  "a rectangle on 1.524 mm": fed(SQUARE, 1.524, [3.6, 4.1]),
  "a disc on 0.254 mm": fed(circle([15, 0], 11.5), 0.254, [3.85, 4.15]),
  "a slanted rectangle on 0.254 mm": fed(SLANTED, 0.254, [3.8, 4.1]),
  "a rectangle over a slot, on 0.508 mm": fed(SQUARE, 0.508, [3.1, 3.8], 6),
};
