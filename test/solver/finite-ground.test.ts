import { expect, test } from "vitest";
import { abs2 } from "../../src/numeric/complex.ts";
import { plane, RO4003C, solveAt, strips } from "./layouts.ts";
import { insetPatch, PATCHES, resonanceInOpenEms, resonanceOf } from "./patches.ts";

test("a patch on a finite board resonates within 2 % of openEMS on the normal mesh", () => {
  const patch = insetPatch();
  const sheets = { ...patch, substrate: { ...patch.substrate, copper: 0 } };
  expect(Math.abs(resonanceOf(sheets, "normal") / resonanceInOpenEms() - 1)).toBeLessThan(0.02);
});

// Each ground reaches several heights past its patch, so its edge hardly moves the resonance.
test.each(Object.keys(PATCHES))("%s resonates over a drawn ground as over a plane, even on the coarse mesh", (name) => {
  const { finite, endless } = PATCHES[name];
  expect(Math.abs(resonanceOf(finite, "coarse") / resonanceOf(endless, "normal") - 1)).toBeLessThan(0.01);
});

test.each([
  [2, 0.254],
  [0.5, 0.813],
])("a line %d mm wide on %d mm loses as much to its copper over a drawn ground as over a plane", (width, height) => {
  const common = {
    top: strips([0, -width / 2, 30, width / 2]),
    vias: [],
    ports: [{ at: [30, 0], side: "east", line: "microstrip" }],
  };
  const [finite, endless] = [
    { ...common, finite: true, outline: [-4, -5, 32, 5], bottom: strips([-4, -5, 32, 5]) },
    { ...common, outline: [-4, -5, 30, 5], bottom: plane() },
  ].map((layout) => {
    const [perfect, lossy] = [0, 0.035].map((copper) =>
      abs2(solveAt(layout, { ...RO4003C, height, copper }, 1e9, { meshFrequency: 2e9 })[0][0]),
    );
    return perfect - lossy;
  });
  expect(Math.abs(finite / endless - 1)).toBeLessThan(0.1);
});
