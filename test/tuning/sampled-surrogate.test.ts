// The boards here are closed forms: shunt resonators and lines, whose notches are known exactly.
import fc from "fast-check";
import { expect, test } from "vitest";
import { firstSurrogate, predict, withSolution } from "../../src/tuning/surrogates/sampled.ts";
import { bestOf } from "../../src/tuning/board-trial.ts";
import { tuneBoard } from "../../src/tuning/tune-board.ts";
import { abs, add, complex, div, mul, ONE, polar, scale, sub, ZERO } from "../../src/numeric/complex.ts";
import { geomspace } from "../../src/numeric/ranges.ts";

const band = { from: 1.4e9, to: 3.4e9 };

/** Series resonators to ground at one node, between lines. `width` is each notch's at −3 dB, as a share. */
const board = (notches, width, delay) => (frequency) => {
  const admittances = notches.map((notch) =>
    div(complex(width), complex(width / 300, frequency / notch - notch / frequency)),
  );
  const through = div(ONE, add(ONE, admittances.reduce(add, ZERO)));
  const [s21, s11] = [through, sub(through, ONE)].map((s) => mul(s, polar(1, -2 * Math.PI * frequency * delay)));
  return [
    [s11, s21],
    [s21, s11],
  ];
};

const notchAt = (frequency, level) => ({ s: [2, 1], from: frequency, to: frequency, bound: { kind: "below", level } });

function tune(start, limits, networkOf) {
  const variables = Object.fromEntries(Object.keys(start).map((name) => [name, [6, 16]]));
  const solve = (dimensions) => ({ network: networkOf(dimensions) });
  return tuneBoard({ start, variables, limits, band, solve, progress: () => undefined });
}

const solutionsToMeet = (trials) => trials.findIndex(({ margin }) => margin >= 0) + 1 || Infinity;

test("one probe of 3 % predicts where a narrow notch goes in 15 %, and the model equals its solutions", () => {
  const networkAt = (log) => board([2e9 * Math.exp(-log)], 0.01, 3e-10);
  const sampleAt = (log) => ({ parameters: [log], network: networkAt(log) });
  const surrogate = withSolution(firstSurrogate(band, sampleAt(0)), sampleAt(0.03), 0);
  const frequencies = geomspace(1.5e9, 3e9, 1500);
  const far = predict(surrogate, [-0.15]);
  const levels = frequencies.map((frequency) => abs(far(frequency)[1][0]));
  expect(frequencies[levels.indexOf(Math.min(...levels))] / (2e9 * Math.exp(0.15))).toBeCloseTo(1, 2);
  for (const log of [0, 0.03]) {
    const [model, exact] = [predict(surrogate, [log]), networkAt(log)];
    expect(Math.max(...frequencies.map((f) => abs(sub(model(f)[1][0], exact(f)[1][0]))))).toBeLessThan(0.005);
  }
});

test("a notch of any width comes in from 15 % away within five solutions", () => {
  const cases = fc.tuple(
    fc.constantFrom(0.005, 0.02, 0.1, 0.4),
    fc.constantFrom(0.85, 1.15),
    fc.integer({ min: -2, max: 3 }),
  );
  fc.assert(
    fc.property(cases, ([width, off, fringe]) => {
      const networkOf = ({ size }) =>
        board([(2e9 * off * (10 + fringe)) / (size + fringe)], (width * size) / 10, size * 3e-11);
      expect(solutionsToMeet(tune({ size: 10 }, [notchAt(2e9, -12)], networkOf))).toBeLessThanOrEqual(5);
    }),
    { seed: 1, numRuns: 6 },
  );
});

test("two narrow notches move opposite ways", () => {
  const networkOf = ({ a, b }) => board([20e9 / a, 25e9 / b], 0.02, 3e-10);
  const trials = tune({ a: 10, b: 10 }, [notchAt(1.75e9, -15), notchAt(2.85e9, -15)], networkOf);
  expect(solutionsToMeet(trials)).toBeLessThanOrEqual(6);
  expect(bestOf(trials).dimensions).toEqual({ a: expect.closeTo(20 / 1.75, 1), b: expect.closeTo(25 / 2.85, 1) });
});

test("a line with no features is cut to a phase", () => {
  const limit = { ...notchAt(2e9), bound: { kind: "phase", phase: -90, within: 3 } };
  const trials = tune({ length: 10 }, [limit], ({ length }) => board([], 1, length * 1e-11));
  expect(solutionsToMeet(trials)).toBeLessThanOrEqual(4);
  expect(Math.abs(bestOf(trials).dimensions.length - 12.5)).toBeLessThan(0.2);
});

test("a change of level alone is followed too", () => {
  const networkOf =
    ({ pad }) =>
    (f) =>
      board([], 1, 3e-10)(f).map((row) => row.map((s) => scale(s, 5 / pad)));
  expect(solutionsToMeet(tune({ pad: 10 }, [notchAt(2e9, -8)], networkOf))).toBeLessThanOrEqual(4);
});

test("a notch out of range is missed, within the range and in few solutions", () => {
  const trials = tune({ size: 14 }, [notchAt(1.6e9, -15)], ({ size }) => board([30e9 / size], 0.2, 3e-10));
  expect(bestOf(trials)).toMatchObject({ dimensions: { size: 16 } });
  expect(bestOf(trials).margin).toBeLessThan(0);
  expect(trials.length).toBeLessThanOrEqual(4);
});
