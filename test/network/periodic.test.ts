import fc from "fast-check";
import { expect, test } from "vitest";
import { ladder } from "../../src/network/ladder.ts";
import { chainMatrixOf, scatteringOf } from "../../src/network/chain-matrix.ts";
import { addedCells, blochWave, lengthened } from "../../src/network/periodic.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { abs, sub } from "../../src/numeric/complex.ts";
import { indices } from "../../src/numeric/ranges.ts";
import { crlhStage } from "../../src/synthesis/composite-circuits.ts";

const CELL = { LR: 2.5e-9, CL: 1e-12, CR: 1e-12, LL: 2.5e-9 };
const END = { LR: 1e-9, CL: 5e-12, CR: 0.3e-12, LL: 20e-9 };

/** Between two ends that are unlike the cells. */
const row = (count, frequency) =>
  simulateNetlist(
    ladder([END, ...indices(count).map(() => CELL), END].map((values, index) => crlhStage(`c${index}`, values))),
  )(frequency);

test("a long row follows from two short ones, whatever their ends", () => {
  const property = fc.property(fc.double({ min: 2e9, max: 5e9, noNaN: true }), fc.nat(6), (frequency, steps) => {
    const [shorter, longer] = [2, 5].map((count) => chainMatrixOf(row(count, frequency)));
    const found = scatteringOf(lengthened(longer, addedCells(longer, shorter), steps)).flat();
    row(5 + 3 * steps, frequency)
      .flat()
      .forEach((value, index) => expect(abs(sub(value, found[index]))).toBeLessThan(1e-8));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test.each([2.5e9, 3e9, 3.5e9, 4.5e9])(
  "the Bloch wave at %d Hz has the phase of cos φ = 1 + ZY/2, negative below the transition",
  (frequency) => {
    const omega = 2 * Math.PI * frequency;
    const [x, b] = [omega * CELL.LR - 1 / (omega * CELL.CL), omega * CELL.CR - 1 / (omega * CELL.LL)];
    const { exponent } = blochWave(addedCells(chainMatrixOf(row(3, frequency)), chainMatrixOf(row(2, frequency))));
    expect(exponent.im).toBeCloseTo(Math.sign(x) * Math.acos(1 - (x * b) / 2), 6);
    expect(exponent.re).toBeCloseTo(0, 6);
  },
);
