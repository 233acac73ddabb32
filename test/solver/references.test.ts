import { expect, test } from "vitest";
import { largestGain } from "../../src/network/checks.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { rawSolutions } from "./layouts.ts";
import { againstReference, referenceDesign, REFERENCES } from "./references.ts";

test.each(REFERENCES)("%s agrees with openEMS, and is passive as solved", (name) => {
  const { layout, substrate, sweep } = referenceDesign(name);
  const { network, notes } = solveLayout(layout, substrate, sweep);
  const { shift, rms } = againstReference(name, network, sweep);
  expect(Math.abs(shift)).toBeLessThanOrEqual(0.015);
  expect(rms).toBeLessThanOrEqual(0.04);
  // The solver's feeds are long enough to keep their radiation to each other to a few thousandths.
  const gains = rawSolutions(layout, substrate, sweep, linspace(sweep.from, sweep.to, 9)).map(largestGain);
  expect(Math.max(...gains)).toBeLessThan(1.003);
  // A note would say that more than 1 % of gain had to be scaled away.
  expect(notes).toEqual([]);
});
