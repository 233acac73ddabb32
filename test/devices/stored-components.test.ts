import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { copperOf } from "../../src/geometry/layout.ts";
import { area } from "../../src/geometry/shapes.ts";
import { readDesign } from "../../src/index.ts";
import { firstPlan } from "../../src/pipeline/first-plan.ts";

const stored = (name) => readFileSync(new URL(`fixtures/components/${name}-format-1.yaml`, import.meta.url), "utf8");
const planOf = (text, ...overrides) => firstPlan(readDesign(text, { overrides }));

// What each drew when it was stored: its active length and breadth, its copper on each face in mm², its vias and its chips.
test.each([
  ["branch-line", [38.506, 44.272, 101.252, 1888.29, 0, 0]],
  ["diplexer", [137.507, 59.878, 443.296, 9605.212, 16, 40]],
  ["divider-csrr", [40.534, 24.345, 74.374, 1272.251, 0, 0]],
  ["divider-open-rings", [32.647, 9.121, 463.992, 23.616, 16, 0]],
  ["divider-quad", [35.924, 28.749, 1777.922, 133.728, 12, 0]],
  ["divider-wilkinson", [24.009, 47.209, 124.316, 1421.714, 0, 1]],
  ["inverter", [15.267, 24.13, 38.113, 707.458, 0, 0]],
  ["phase-shifter", [19.332, 48.041, 44.228, 1318.303, 2, 0]],
  ["rat-race", [19.692, 12.923, 46.07, 422.007, 1, 0]],
  ["series-divider", [23.629, 55.092, 96.047, 1846.896, 3, 9]],
])("a stored %s draws the same copper", (name, expected) => {
  const { layout, size, dimensions } = planOf(stored(name));
  const { top, bottom, outline, vias, parts = [] } = layout(dimensions);
  const areas = [top, bottom].map((layer) => area(copperOf(layer, outline)));
  expect([...size(dimensions), ...areas, vias.length, parts.length]).toEqual(
    expected.map((value) => expect.closeTo(value, 2)),
  );
});

test.each(["divider-csrr", "divider-open-rings", "divider-quad", "rat-race"])(
  "a stored %s keeps it on another εr and copper",
  (name) => {
    const [same, other] = [planOf(stored(name)), planOf(stored(name), "substrate.er=11.6", "substrate.copper=0")];
    expect(other.layout(other.dimensions)).toEqual(same.layout(same.dimensions));
  },
);

test("a stored dimension that cannot be drawn is named", () => {
  const text = stored("rat-race");
  expect(() => planOf(text.replace(/stubWidth: .*/, "stubWidth: 0"))).toThrow(
    /^dimensions\.stubWidth: 0 mm is no size/,
  );
  expect(() => planOf(text.replace(/lead\.slotWidth: .*/, "lead.slotWidth: 0.05"))).toThrow(
    /slotWidth: 0\.05 mm is not what the fab/,
  );
});
