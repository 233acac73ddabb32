import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors/errors.ts";
import { GUARD, guardFor } from "../../src/network/goal.ts";
import { ladder } from "../../src/network/ladder.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { logDistance } from "../../src/numeric/values.ts";
import { bestOf } from "../../src/tuning/board-trial.ts";
import { tune } from "../../src/tuning/engine.ts";
import { targetGoal } from "../../src/tuning/goals/targets.ts";
import { figureSurrogate } from "../../src/tuning/surrogates/secant.ts";
import { tuneBoard } from "../../src/tuning/tune-board.ts";
import { above, below, trap } from "../network/notch-circuits.ts";

const VARIABLES = { a: [1, 100], b: [1, 100] };
const between = (min, max) => fc.double({ min, max, noNaN: true });

/** Two figures that are powers of both dimensions, and are on target at `best`. */
const missesAround =
  ([a, b]) =>
  (at) => [
    Math.log(at.a / a) + 0.3 * Math.log(at.b / b),
    0.8 * Math.log(at.b / b) - 0.2 * Math.log(at.a / a) + 0.1 * Math.log(at.a / a) ** 2,
  ];

function tuned(missesAt, model, changes = {}) {
  return tune({
    starts: [{ a: 10, b: 10 }],
    solve: (dimensions) => ({ dimensions, misses: missesAt(dimensions) }),
    goal: targetGoal(VARIABLES, 0.002),
    surrogate: figureSurrogate(VARIABLES, model),
    radius: 0.5,
    mostSteps: 12,
    progress: () => undefined,
    ...changes,
  });
}

const roughModel = ({ a, b }) => [Math.log(a), Math.log(b)];

describe("towards targets", () => {
  test.each([
    ["a rough model", roughModel],
    ["slopes from probes", undefined],
  ])("%s reaches them within range, and solves no point twice", (_, model) => {
    const property = fc.property(fc.tuple(between(4, 25), between(4, 25)), (best) => {
      const { base, trials } = tuned(missesAround(best), model);
      expect(Math.abs(base.dimensions.a / best[0] - 1)).toBeLessThan(0.005);
      expect(Math.abs(base.dimensions.b / best[1] - 1)).toBeLessThan(0.005);
      expect(new Set(trials.map(({ dimensions }) => JSON.stringify(dimensions))).size).toBe(trials.length);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("no step leaves the trust region", () => {
    const { trials } = tuned(missesAround([80, 2]), roughModel, { radius: 0.2, mostSteps: 1 });
    expect(logDistance(trials[0].dimensions, trials[1].dimensions)).toBeCloseTo(0.2, 3);
  });

  test("a target beyond the ranges ends on their bound", () => {
    expect(tuned(missesAround([150, 10]), roughModel).base.dimensions.a).toBe(100);
  });

  test("extra steps are taken only while the goal is missed", () => {
    const counts = [0, 20].map(
      (extraSteps) => tuned(missesAround([30, 5]), roughModel, { mostSteps: 1, extraSteps }).trials.length,
    );
    expect(counts[0]).toBe(2);
    expect(counts[1]).toBeGreaterThan(3);
    expect(counts[1]).toBeLessThan(12);
  });

  test("a refused start gives way to the next, and the last one's refusal is the user's", () => {
    const missesAt = (at) => {
      if (at.a > 12) throw new InputError([], "too large", "Shrink it.");
      return missesAround([11, 10])(at);
    };
    const starts = [20, 9].map((a) => ({ a, b: 10 }));
    expect(tuned(missesAt, roughModel, { starts }).base.dimensions.a).toBeCloseTo(11, 1);
    expect(() => tuned(missesAt, roughModel, { starts: starts.slice(0, 1) })).toThrow(InputError);
  });
});

describe("a board whose notch lies too far from its place to pull", () => {
  const circuit = ({ size }) => ladder([trap("ring", 20e9 / size, 0.05)]);
  function best(mostRestarts) {
    const lines = [];
    const trials = tuneBoard({
      start: { size: 25 },
      variables: { size: [3, 30] },
      // The notch would have to cross the pass band.
      limits: [below(4e9, 4e9, -12), above(0.9e9, 1.4e9, -0.5)],
      circuit,
      solve: ({ size }) => ({ network: simulateNetlist(circuit({ size: 1.002 * size })) }),
      mostRestarts,
      progress: (line) => lines.push(line),
    });
    return { ...bestOf(trials), said: lines.join("\n") };
  }

  test("stalls where it starts", () => expect(best(0).margin).toBeLessThan(0));

  test("is met after a restart", () => {
    const { margin, dimensions, said } = best(2);
    expect(margin).toBeGreaterThan(0);
    expect(dimensions.size).toBeCloseTo(5, 1);
    expect(said).toContain("stalled, so starting again");
  });
});

test("the guard band shrinks for a narrow pass band between stop bands, and for nothing else", () => {
  const [narrow, wide] = [above(2e9, 2.04e9, -3), above(2e9, 2.4e9, -3)];
  const stops = [below(1e9, 1.5e9, -20), below(3e9, 4e9, -20)];
  expect(guardFor([narrow, ...stops])).toBeCloseTo(Math.log(1.02) / 4, 9);
  const others = [
    [narrow, stops[1]],
    [wide, ...stops],
    [above(2e9, 2e9, -3), ...stops],
    [narrow, above(2.04e9, 2.4e9, -1), ...stops],
  ];
  for (const limits of others) expect(guardFor(limits)).toBe(GUARD);
});
