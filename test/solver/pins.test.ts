import { expect, test } from "vitest";
import { complex } from "../../src/numeric/complex.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { difference, plane, RO4003C, solveAt, strips, twoPort } from "./layouts.ts";

const FREQUENCY = 1e7;
const packaged = (s) => ({
  designator: "Q1",
  model: { frequencies: [FREQUENCY], s: [s.map((row) => row.map((re) => complex(re)))] },
});
const pin = (of, port, signal, ground) => ({
  kind: "R",
  value: 50,
  width: 0.5,
  between: [ground, signal],
  pin: { of, port },
});

const BOARDS = {
  microstrip: (of) =>
    twoPort(12, strips([0, -0.9, 4.5, 0.9], [5, -0.9, 7, 0.9], [7.5, -0.9, 12, 0.9]), plane(), {
      vias: [{ at: [6, 0], drill: 0.4 }],
      parts: [pin(of, 0, [4.3, 0], [5.2, 0]), pin(of, 1, [7.7, 0], [6.8, 0])],
    }),
  cpw: (of) =>
    twoPort(
      12,
      plane(
        ...[0, 7].flatMap((x) => [
          [x, 1, x + 5, 1.3],
          [x, -1.3, x + 5, -1],
        ]),
        [4.7, -1.3, 5, 1.3],
        [7, -1.3, 7.3, 1.3],
      ),
      strips(),
      {
        parts: [pin(of, 0, [4.5, 0], [5.2, 0]), pin(of, 1, [7.5, 0], [6.8, 0])],
      },
    ),
};

test.each(Object.keys(BOARDS))("on a short %s, an amplifier between two pins is all that is seen", (line) => {
  const amplifier = packaged([
    [0.3, 0.01],
    [-4, -0.2],
  ]);
  expect(difference(solveAt(BOARDS[line](amplifier), RO4003C, FREQUENCY), amplifier.model.s[0])).toBeLessThan(0.04);
});

test.each(Object.keys(BOARDS))("a pin on a %s has the voltage of its second point", (line) => {
  const band = { from: FREQUENCY, to: FREQUENCY };
  const { copper } = solveLayout(
    BOARDS[line](
      packaged([
        [0, 0],
        [0, 0],
      ]),
    ),
    RO4003C,
    band,
    { meshFrequency: 4e9 },
  );
  expect(copper(FREQUENCY)[2][0].re).toBeCloseTo(1, 2);
  expect(copper(FREQUENCY)[3][1].re).toBeCloseTo(1, 2);
});
