import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { copperOf } from "../../src/geometry/layout.ts";
import { build, readDesign, simulate, simulateNetlist, synthesize } from "../../src/index.ts";
import { decibels } from "../../src/network/limits.ts";
import { firstPlan } from "../../src/pipeline/first-plan.ts";

const TEMPLATE = readFileSync(new URL("../../templates/bandpass-coupled-rings.yaml", import.meta.url));
const designOf = (...overrides) => readDesign(TEMPLATE, { overrides });

test("any order and bandwidth is one separate ring for each resonator, within the fab rules, and is restored", async () => {
  const laminates = ["{ name: RO4003C, height: 0.813 mm }", "{ name: RO3010, height: 0.635 mm }"];
  const cases = fc.tuple(
    fc.integer({ min: 2, max: 6 }),
    fc.integer({ min: 1, max: 15 }),
    fc.constantFrom(...laminates),
  );
  const property = fc.asyncProperty(cases, async ([order, percent, laminate]) => {
    const draft = await build(designOf(`order=${order}`, `bandwidth=${percent} %`, `substrate=${laminate}`), {
      draft: true,
    });
    expect(draft.violations).toEqual([]);
    const plan = firstPlan(readDesign(draft.resolvedDesign));
    const { top, outline } = plan.layout(plan.dimensions);
    expect(copperOf(top, outline).map(({ holes }) => holes.length)).toEqual(Array(order).fill(0));
    expect(plan.dimensions).toEqual(draft.dimensions);
  });
  await fc.assert(property, { seed: 1, numRuns: 5 });
});

// Its inverters are quarter waves, whose own slope narrows the band a little.
test("the ideal circuit leaves the prototype's ripple within 5 % of each edge of the band", () => {
  const network = simulateNetlist(synthesize(designOf("bandwidth=2 %")));
  const lossAt = (omega) => -decibels(network(2.45e9 * (Math.hypot(1, 0.01 * omega) + 0.01 * omega))[1][0]);
  for (const side of [-1, 1]) {
    expect(lossAt(0.95 * side)).toBeLessThan(0.1);
    expect(lossAt(1.05 * side)).toBeGreaterThan(0.1);
  }
});

test("the closed forms put the solved band within 4 % of the draft's, and as wide to a fifth", async () => {
  const design = designOf("order=2", "bandwidth=6 %", "sweep={ from: 2 GHz, to: 3 GHz, points: 501 }");
  const responses = [await build(design, { draft: true }), await simulate(design, { estimate: false })];
  const [drafted, solved] = responses.map(({ response: { frequencies, s } }) => {
    const passed = frequencies.filter((_, point) => decibels(s[point][1][0]) > -4);
    return { middle: (passed[0] + passed.at(-1)) / 2, width: passed.at(-1) - passed[0] };
  });
  expect(Math.abs(solved.middle / drafted.middle - 1)).toBeLessThan(0.04);
  expect(Math.abs(solved.width / drafted.width - 1)).toBeLessThan(0.2);
});

test.each([
  [["bandwidth=20 %"], /20 % is out of range for coupled-rings.*1 % to 15 %, or topology: hybrid/s],
  [["bandwidth=1.5 %", "topology=hybrid"], /1\.5 % is out of range for hybrid.*topology: coupled-rings/s],
])("%j names the topology that has such a band", (overrides, message) => {
  expect(() => designOf(...overrides)).toThrow(message);
});
