import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors/errors.ts";
import { alignedSurrogate, throughSecond } from "../../src/tuning/surrogates/aligned.ts";
import { bestOf } from "../../src/tuning/board-trial.ts";
import { tuneBoard } from "../../src/tuning/tune-board.ts";
import { checkpointsOf, GUARD } from "../../src/network/goal.ts";
import { ladder, lineStage } from "../../src/network/ladder.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { abs, sub } from "../../src/numeric/complex.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { above, below, trap } from "../network/notch-circuits.ts";

/** Two traps whose notches are 20 GHz over their lengths, times `errors`. */
const traps = ({ first, second, gap }, errors = [1, 1]) =>
  ladder([
    trap("first", (errors[0] * 20e9) / first, 0.3),
    lineStage("gap", 50, gap * 1e-11),
    trap("second", (errors[1] * 20e9) / second, 0.3),
  ]);

/** The "board": each notch lies elsewhere than the circuit says, and a capacitor that it lacks joins the ports. */
function board(dimensions) {
  const { elements, ports } = traps(dimensions, [1.08, 1.02]);
  return simulateNetlist({ elements: [...elements, { name: "leak", kind: "C", value: 5e-15, nodes: ports }], ports });
}

const START = { first: 10, second: 9.5, gap: 12, lead: 3 };
const LIMITS = [below(2e9, 2.1e9, -28), above(0.3e9, 1e9, -1)];

function tune(changes = {}) {
  const lines = [];
  const trials = tuneBoard({
    start: START,
    variables: { first: [5, 20], second: [5, 20], gap: [2, 20] },
    limits: LIMITS,
    circuit: traps,
    solve: (dimensions) => ({ network: board(dimensions) }),
    progress: (line) => lines.push(line),
    ...changes,
  });
  return { trials, lines, best: bestOf(trials) };
}

describe("the aligned surrogate", () => {
  const surrogate = alignedSurrogate(traps, START, board(START), checkpointsOf(LIMITS, GUARD));
  const error = (a, b) => Math.max(...linspace(1.9e9, 2.2e9, 37).map((f) => abs(sub(a(f)[1][0], b(f)[1][0]))));

  test("equals the board at its dimensions, between the checkpoints too", () => {
    expect(error(surrogate(START), board(START))).toBeLessThan(1e-12);
  });

  test("predicts a board nearby far better than the circuit does", () => {
    const moved = { ...START, first: 10.6, second: 9.3 };
    expect(error(surrogate(moved), board(moved))).toBeLessThan(error(simulateNetlist(traps(moved)), board(moved)) / 10);
  });

  test("through a second board equals both, and predicts better between them", () => {
    const [halfway, second] = [10.3, 10.6].map((first) => ({ ...START, first }));
    const both = throughSecond(surrogate, START, second, board(second));
    for (const at of [START, second]) expect(error(both(at), board(at))).toBeLessThan(1e-12);
    expect(error(both(halfway), board(halfway))).toBeLessThan(error(surrogate(halfway), board(halfway)) / 2);
  });
});

describe("tuning the board", () => {
  test("brings it within the limits, with the guard band, in a step or two", () => {
    const { trials, best, lines } = tune();
    expect(trials[0].frequencyMargin).toBeLessThan(GUARD / 2);
    expect(trials.length).toBeLessThanOrEqual(3);
    expect(best).toMatchObject({ frequencyMargin: GUARD, dimensions: { lead: 3 } });
    expect(best.margin).toBeGreaterThan(0);
    expect(lines.at(-1)).toMatch(/margins \+[\d.]+ dB \(S21 at 2.* GHz\), \+[\d.]+ dB .*2\.0 % to spare/);
  });

  test("leaves a good board as it is", () => {
    expect(tune({ start: tune().best.dimensions }).trials).toHaveLength(1);
  });

  test("gives up part of the guard band for a limit that is hard", () => {
    const { best } = tune({ limits: [below(2e9, 2.1e9, -38)] });
    expect(best.margin).toBeGreaterThan(0);
    expect(best.frequencyMargin).toBeGreaterThan(0.004);
    expect(best.frequencyMargin).toBeLessThan(GUARD);
  });

  test("stops early at one that is impossible, with its best miss", () => {
    const { trials, best } = tune({ limits: [below(2e9, 2.1e9, -70)] });
    expect(trials.length).toBeLessThanOrEqual(5);
    expect(best.margin).toBeLessThan(0);
    expect(best.margin).toBeGreaterThan(trials[0].margin + 10);
  });

  test("keeps within the ranges", () => {
    const { trials } = tune({ variables: { first: [9.9, 10.1], second: [9.4, 9.6] } });
    expect(trials.length).toBeGreaterThan(1);
    for (const { dimensions } of trials) expect(Math.abs(dimensions.first - 10)).toBeLessThan(0.1001);
  });

  test("takes back a step on which the circuit misled it, and learns from it", () => {
    const backwards = ({ first, second, gap }) => traps({ first: 100 / first, second: 90.25 / second, gap });
    const { trials, best } = tune({ circuit: backwards, variables: { first: [5, 20], second: [5, 20] } });
    expect(trials[1].margin).toBeLessThan(trials[0].margin);
    expect(best.margin).toBeGreaterThan(trials[0].margin);
  });

  test("keeps its first board if the solver refuses the next, but not if it refuses the first", () => {
    const solve = (dimensions) => {
      if (dimensions.first !== START.first) throw new InputError([], "too large", "Shrink it.");
      return { network: board(dimensions) };
    };
    const { trials, lines } = tune({ solve });
    expect(trials).toHaveLength(1);
    expect(lines.at(-1)).toContain("too large");
    expect(() => tune({ solve, start: { ...START, first: 11 } })).toThrow(InputError);
  });
});

test("the best board meets its limits, then has the most frequency margin, then the least violation", () => {
  const ranked = [
    { margin: 1, frequencyMargin: 0.02, violation: 0.9 },
    { margin: 5, frequencyMargin: 0.02, violation: 1.1 },
    { margin: 9, frequencyMargin: 0.01, violation: 1.05 },
    { margin: 0, frequencyMargin: 0, violation: 3 },
    { margin: -1, frequencyMargin: 0, violation: 1.2 },
  ];
  ranked.forEach((trial, index) => expect(bestOf(ranked.slice(index).toReversed())).toBe(trial));
});
