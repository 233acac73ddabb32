import { expect, test } from "vitest";
import { largestGain } from "../../src/network/checks.ts";
import { frequenciesOf } from "../../src/network/response.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { againstReference, referenceDesign, REFERENCES } from "./references.ts";

test.each(REFERENCES)("%s agrees with openEMS, and is passive", (name) => {
  const { layout, substrate, sweep } = referenceDesign(name);
  const { network, notes } = solveLayout(layout, substrate, sweep);
  const { shift, rms } = againstReference(name, network, sweep);
  expect(Math.abs(shift)).toBeLessThanOrEqual(0.015);
  expect(rms).toBeLessThanOrEqual(0.04);
  expect(Math.max(...frequenciesOf(sweep).map((frequency) => largestGain(network(frequency))))).toBeLessThan(1 + 1e-12);
  // A note would say that more than 1 % of gain had to be scaled away.
  expect(notes).toEqual([]);
});
