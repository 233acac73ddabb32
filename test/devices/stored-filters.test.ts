import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { copperOf } from "../../src/geometry/layout.ts";
import { area } from "../../src/geometry/shapes.ts";
import { readDesign } from "../../src/index.ts";
import { firstPlan } from "../../src/pipeline/first-plan.ts";

const stored = (name) => readFileSync(new URL(`fixtures/filters/${name}-format-1.yaml`, import.meta.url), "utf8");

function copperIn(text, ...overrides) {
  const { layout, size, dimensions } = firstPlan(readDesign(text, { overrides }));
  const { top, bottom, outline, vias } = layout(dimensions);
  return [...size(dimensions), ...[top, bottom].map((layer) => area(copperOf(layer, outline))), vias.length];
}

// What each drew when it was stored: its active length and breadth, its copper on each face in mm², and its vias.
test.each([
  ["bandpass-hybrid", [38.194, 30.145, 172.099, 1719.239, 6]],
  ["bandpass-wide", [25.104, 6.458, 47.153, 425.674, 3]],
  ["bandpass-open-rings", [12.268, 12.128, 307.125, 18.454, 13]],
  ["bandpass-osrr-inverters", [42.535, 2.781, 22.972, 453.435, 0]],
  ["bandpass-ocsrr-inverters", [59.918, 10.936, 1157.192, 27.465, 20]],
  ["bandpass-arlh", [27.178, 12.327, 55.118, 687.61, 4]],
  ["bandpass-coupled-line", [67.313, 6.269, 51.337, 994.42, 0]],
  ["bandpass-dual", [32.826, 27.741, 1130.144, 117.051, 10]],
  ["lowpass-elliptic", [22.067, 10.2, 398.538, 54.856, 16]],
  ["lowpass-stepped", [63.77, 12.092, 139.107, 1405.969, 0]],
  ["highpass-csrr", [50.836, 9.142, 86.307, 765.88, 0]],
  ["highpass-srr", [32.642, 24.898, 1339.83, 151.425, 20]],
  ["filter-splitter", [96.725, 19.718, 248.323, 3739.76, 3]],
  ["diplexer-arlh", [54.303, 11.096, 133.732, 1134.837, 8]],
])("a stored %s draws the same copper, whatever its thickness", (name, expected) => {
  const near = expected.map((value) => expect.closeTo(value, 2));
  expect(copperIn(stored(name))).toEqual(near);
  expect(copperIn(stored(name), "substrate.copper=0")).toEqual(near);
});

test("stored dimensions that cannot be drawn are refused", () => {
  const text = stored("lowpass-elliptic");
  expect(() => copperIn(text.replace(/section1\.slotWidth: .*/, "section1.slotWidth: 4"))).toThrow(
    /^dimensions: these cannot be drawn\. Slots 4 mm wide/,
  );
  expect(() => copperIn(text.replace(/ +section2\.plate: .*\n/, ""))).toThrow(
    /^dimensions\.section2\.plate: this dimension is missing/,
  );
  expect(() => copperIn(stored("bandpass-hybrid").replace(/ +gap1: .*\n/, ""))).toThrow(
    /^forms\.gap1: this key is missing/,
  );
});
