import { expect, test } from "vitest";
import { abs } from "../../src/numeric/complex.ts";
import { discrepancy, meshError } from "../../src/solver/mesh-error.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { plane, solveAt, strips, twoPort } from "../solver/layouts.ts";
import { referenceDesign } from "../solver/references.ts";

/** A shift of 1 % weighs as much as 0.02 in S, about their ratio for a plain line. */
const sizeOf = ({ frequency, s }) => 2 * Math.abs(frequency) + s;

test.each(["stub-notch", "csrr-notch", "csrr-round", "interdigital", "meander-via"])(
  "%s converges as the mesh is refined, and the estimate knows how far it has to go",
  (name) => {
    const { layout, substrate, sweep } = referenceDesign(name);
    const on = (mesh) => solveLayout(layout, substrate, sweep, { mesh }).network;
    const [coarse, normal, fine] = ["coarse", "normal", "fine"].map((mesh) =>
      discrepancy(on("finest"), on(mesh), sweep),
    );
    expect(normal.s).toBeLessThan(coarse.s);
    expect(fine.s).toBeLessThan(normal.s);
    expect(normal.s).toBeLessThan(0.006);
    expect(Math.abs(normal.frequency)).toBeLessThan(0.0025);
    const estimated =
      sizeOf(meshError({ mesh: "normal", network: on("normal"), other: on("coarse"), band: sweep })) / sizeOf(normal);
    expect(estimated).toBeGreaterThan(1 / 3);
    expect(estimated).toBeLessThan(3);
  },
);

test("plates across a thin laminate, in a wide window, are within 1 % on the normal mesh", () => {
  const pads = [
    [0, -0.5, 4, 0.5],
    [4, -0.1, 8, 0.1],
    [8, -1.5, 11, 1.5],
  ].flatMap(([x0, y0, x1, y1]) => [
    [x0, y0, x1, y1],
    [24 - x1, y0, 24 - x0, y1],
  ]);
  const top = { ...plane([0, 0.5, 24, 0.7], [0, -0.7, 24, -0.5], [4, -5, 20, 5]), copper: strips(...pads).copper };
  const layout = twoPort(24, top, strips([7.7, -1.8, 16.3, 1.8]));
  const [normal, finest] = ["normal", "finest"].map((mesh) =>
    abs(
      solveAt(layout, { er: 11.2, height: 0.254, tanDelta: 0, copper: 0 }, 1e8, { mesh, meshFrequency: 2.4e9 })[1][0],
    ),
  );
  expect(Math.abs(normal / finest - 1)).toBeLessThan(0.01);
});
