import { expect, it } from "vitest";
import { indices } from "../../src/numeric/ranges.ts";
import { brokenRules } from "../faults/own-drawing.ts";
import { specificationOf, VARIANTS } from "../faults/specifications.ts";

// `MORE_RUNS=10` in the environment goes through the variants ten times.
const SEEDS = indices(VARIANTS.length * Number(process.env.MORE_RUNS ?? 1));

it("draws every variant of every device within the fab rules, and refuses few", () => {
  const drawn = SEEDS.filter((seed) => {
    const specification = specificationOf(seed);
    const broken = brokenRules(specification);
    expect(broken ?? [], JSON.stringify(specification)).toEqual([]);
    return broken !== undefined;
  });
  expect(drawn.length / SEEDS.length).toBeGreaterThan(0.75);
});
