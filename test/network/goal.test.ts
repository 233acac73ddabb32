import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkpointsOf, GUARD, holdsAt, withSag, worstViolation } from "../../src/network/goal.ts";
import { ladder } from "../../src/network/ladder.ts";
import { relax, minimax, widestGuard } from "../../src/network/optimise.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { complex } from "../../src/numeric/complex.ts";
import { above, below, trap } from "./notch-circuits.ts";

const flat = (level) => {
  const [through, none] = [complex(10 ** (level / 20)), complex(0)];
  return () => [
    [none, through],
    [through, none],
  ];
};

describe("checkpoints", () => {
  test("reach as far as a response that moves by the guard band brings into a limit", () => {
    const frequencies = checkpointsOf([below(2e9, 3e9, -20)], 0.02).map(({ frequency }) => frequency);
    expect(Math.min(...frequencies) * 1.02).toBeCloseTo(2e9, 0);
    expect(Math.max(...frequencies) * 0.98).toBeCloseTo(3e9, 0);
    expect(frequencies).toEqual(expect.arrayContaining([2e9, 3e9]));
  });

  test("are one for one frequency, and few for any band", () => {
    expect(checkpointsOf([below(2e9, 2e9, -20)], 0)).toHaveLength(1);
    expect(checkpointsOf([below(1e6, 1e11, -20)], GUARD).length).toBeLessThan(100);
  });
});

describe("violation", () => {
  const ceiling = checkpointsOf([below(2e9, 3e9, -20)], 0);

  test("under a ceiling is 1 with 1 dB in hand, and halves with the amplitude", () => {
    expect(worstViolation(ceiling, flat(-21))).toBeCloseTo(1, 9);
    expect(worstViolation(ceiling, flat(-27.0206))).toBeCloseTo(0.5, 5);
    expect([-20.1, -19.9].map((level) => holdsAt(ceiling, flat(level)))).toEqual([true, false]);
  });

  test("is finite, above 1 for any miss, and rises with the miss", () => {
    const level = fc.double({ min: -120, max: 0, noNaN: true });
    const rises = (limit, miss, isFloor) => {
      const checkpoints = checkpointsOf([(isFloor ? above : below)(1e9, 1e9, limit)], 0);
      const [near, far] = [miss, 2 * miss].map((by) => worstViolation(checkpoints, flat(limit + (isFloor ? -by : by))));
      expect(near).toBeGreaterThan(1);
      expect(far).toBeGreaterThan(near);
      expect(far).toBeLessThan(Infinity);
    };
    fc.assert(fc.property(level, fc.double({ min: 0.01, max: 50, noNaN: true }), fc.boolean(), rises), { seed: 1 });
  });
});

describe("optimising one notch, in GHz", () => {
  const family = (width, range = [1, 4]) => ({
    networkOf: ([notch]) => simulateNetlist(ladder([trap("trap", 1e9 * notch, width, 1e-6)])),
    ranges: [range],
  });
  const limits = [below(2e9, 2.1e9, -20)];
  const bare = checkpointsOf(limits, 0);
  /** The least width of a trap that holds 20 dB across a ratio of frequencies. */
  const widthFor = (ratio) => Math.sqrt(99) * (Math.sqrt(ratio) - 1 / Math.sqrt(ratio));

  test("relieve puts it at the geometric mean of the band", () => {
    expect(minimax(family(1), bare, [2.6]).parameters[0]).toBeCloseTo(Math.sqrt(2 * 2.1), 2);
  });

  test("relieve stays in range even if the start is better", () => {
    expect(minimax(family(1, [2.2, 3]), bare, [2.05]).parameters).toEqual([2.2]);
  });

  test.each([
    [0.025, 0.02],
    [0.012, 0.01],
    [0.002, 0],
    [-0.005, undefined],
  ])("a notch with %f to spare holds a guard band of %s", (spare, guard) => {
    const fitting = family(widthFor(1.05 * (1 + spare) ** 2));
    expect(widestGuard(fitting, (each) => checkpointsOf(limits, each), [2.3]).guard).toBe(guard);
  });

  test("relax moves towards the preferred point until the violation is spent", () => {
    const best = minimax(family(2), bare, [2.05]);
    const { parameters, violation } = relax(family(2), best, 0.9, [2.5]);
    expect(parameters[0]).toBeGreaterThan(2.15);
    expect(violation).toBeCloseTo(0.9, 1);
    expect(relax(family(2), best, 0.1, [2.5])).toBe(best);
  });
});

test("a goal with sag is checked further above its band, and no further below", () => {
  const limit = { s: [2, 1], from: 2e9, to: 3e9, bound: { kind: "below", level: -20 } };
  const frequencies = checkpointsOf(withSag([limit], 0.01), GUARD).map(({ frequency }) => frequency);
  expect(Math.min(...frequencies) / 2e9).toBeCloseTo(1 / 1.02, 9);
  expect(Math.max(...frequencies) / 3e9).toBeCloseTo(1 / 0.97, 9);
});
