import { expect, test } from "vitest";
import { rowLayout } from "../../src/assembly/row.ts";
import { hostSection } from "../../src/cells/row.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { InputError } from "../../src/errors/errors.ts";
import { adviceOn } from "../../src/pipeline/advice.ts";
import { trialsOf } from "../../src/pipeline/tune.ts";
import { boardOptions } from "../../src/pipeline/whole-board.ts";
import { above, below } from "../network/notch-circuits.ts";

const HOST = { line: "microstrip", width: 1.1 };
/** In mm: far more wavelengths than the solver takes. */
const TOO_LONG = 20_000;

/** A plain line, which never meets a stop band. */
const line = (length, smaller) => ({
  description: `${length} mm`,
  dimensions: { length },
  layout: (at) => rowLayout([hostSection(HOST, at.length)], HOST, 3),
  smaller,
});

function tune(...plans) {
  const substrate = { name: "RO4003C", height: "0.508 mm" };
  const design = parseDesign({ device: "bandstop", substrate, from: "2 GHz", to: "2.1 GHz" });
  const inTurn = ([first, ...others]) => first && { ...first, next: () => inTurn(others) };
  const device = { ...design.device, plan: () => inTurn(plans) };
  const lines = [];
  const trials = trialsOf({ ...design, device }, (message) => lines.push(message));
  return { lengths: trials.map(({ dimensions }) => dimensions.length), said: lines.join("\n") };
}

test("a later plan that is too large for the solver leaves the boards already found", () => {
  const { lengths, said } = tune(line(5), line(TOO_LONG), line(6));
  expect(lengths).toEqual([5]);
  expect(said).toMatch(/left out: .*too large/);
});

test("a first plan that is too large gives way to its smaller one, or else is refused", () => {
  expect(tune(line(TOO_LONG, () => line(5))).lengths).toEqual([5]);
  expect(() => tune(line(TOO_LONG))).toThrow(InputError);
});

test("advice names what is missed, or warns of little room", () => {
  const plan = { description: "3 rings", variables: { gap: [1, 2] }, advice: "Ask for less." };
  const verdict = { limit: below(2e9, 3e9, -20), frequency: 2.5e9, value: -17.04, margin: -2.96 };
  expect(adviceOn(plan, [verdict], undefined)).toEqual([
    expect.stringMatching(/S21 below -20 dB .* with 3 rings, gives -17\.0 dB at 2\.5 GHz/),
    "Ask for less.",
  ]);
  const floor = { ...verdict, limit: { ...verdict.limit, bound: { kind: "above", level: -1 } }, value: -6 };
  const lossy = () => [[{ re: 0.1, im: 0 }], [{ re: 0, im: 0.5 }]];
  expect(adviceOn(plan, [floor], undefined, lossy)[0]).toContain("74 % of the power into port 1 is radiated");
  const held = [{ ...verdict, value: -22, margin: 2 }];
  expect(adviceOn(plan, held, [-0.007, 0.03])).toEqual([expect.stringContaining("0.7 %")]);
  expect(adviceOn(plan, held, [-0.02, 0.03])).toEqual([]);
});

test("the solver is sent to each limit of one frequency, and to the middle of a pass band narrow enough to be stepped over", () => {
  const limits = [above(2e9, 2.02e9, -3), above(3e9, 3.5e9, -3), below(1e9, 1.01e9, -20), below(4e9, 4e9, -20)];
  expect(boardOptions({ limits, sweep: { from: 1e9, to: 5e9 } }).through).toEqual([4e9, 2.01e9]);
});
