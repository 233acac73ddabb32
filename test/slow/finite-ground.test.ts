import { expect, test } from "vitest";
import { RO4003C, strips } from "../solver/layouts.ts";
import { insetPatch, resonanceOf } from "../solver/patches.ts";

const apart = (patch, mesh, finer) => Math.abs(resonanceOf(patch, mesh) / resonanceOf(patch, finer) - 1);

test("a patch on a finite board is within 1 % of its finest mesh on the normal one", () => {
  expect(apart(insetPatch(), "normal", "finest")).toBeLessThan(0.01);
});

test("so is a patch fed by a CPW, over a ground no wider than itself", () => {
  const top = [
    [2, -6, 22, 6],
    [22, -0.25, 30, 0.25],
    [24, 0.5, 30, 6],
    [24, -6, 30, -0.5],
  ];
  const layout = {
    finite: true,
    outline: [0, -8, 32, 8],
    top: strips(...top),
    bottom: strips([2, -6, 30, 6]),
    vias: [-1.5, 1.5].map((y) => ({ at: [29, y], drill: 0.4 })),
    ports: [{ at: [30, 0], side: "east", line: "cpw" }],
  };
  const substrate = { ...RO4003C, tanDelta: 0.0027, height: 0.254 };
  expect(apart({ layout, substrate, band: { from: 3.8e9, to: 4.15e9 } }, "normal", "finest")).toBeLessThan(0.01);
});
