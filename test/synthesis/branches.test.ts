import { expect, test } from "vitest";
import { ladder } from "../../src/network/ladder.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { abs } from "../../src/numeric/complex.ts";
import { capacitor, inductor, parallel, pi, resistor, series, tee } from "../../src/synthesis/branches.ts";
import { crlhStage, csrrGapStage, hybridStage, seenFromOutside } from "../../src/synthesis/composite-circuits.ts";
import { seriesTankStage } from "../../src/synthesis/series-tank-circuit.ts";

const at = (stages, frequency) => simulateNetlist(ladder(stages))(frequency);
const degrees = ({ re, im }) => (Math.atan2(im, re) * 180) / Math.PI;

test("a T and a π of resistors are the matched 6 dB pads", () => {
  const arm = series(
    resistor("Ra", 5),
    parallel(resistor("Rb", 20), series(resistor("Rc", 8), resistor("Rd", 12))),
    resistor("Re", 5 / 3),
  );
  for (const pad of [tee("T", arm, resistor("R", 200 / 3)), pi("P", resistor("R", 37.5), resistor("Rp", 150))]) {
    const [[reflected], [passed]] = at([pad], 1e9);
    expect([abs(reflected), passed.re]).toEqual([expect.closeTo(0, 9), expect.closeTo(0.5, 9)]);
    const names = pad("a", "b").map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
  }
});

// Martín (2015), section 4.2.2: inverters of 35.35 Ω, which turn 50 Ω into 25 Ω.
test.each([
  [
    "CSRR/gap",
    csrrGapStage("A", { L: 12.503e-9, C: 24.913e-12, Cg: 1.2506e-12, Lc: 3.3764e-9, Cc: 5.0959e-12, Rc: 1e9 }),
    0.9e9,
    1.8e9,
  ],
  ["canonical", crlhStage("B", { LR: 8.335e-9, CL: 0.33767e-12, LL: 0.84392e-9, CR: 3.335e-12 }), 2.4e9, 3.75e9],
])("the published %s cell is a dual-band inverter", (_, stage, lower, upper) => {
  const [left, right] = [lower, upper].map((frequency) => at([stage], frequency));
  expect([degrees(left[1][0]), degrees(right[1][0])]).toEqual([expect.closeTo(90, 0), expect.closeTo(-90, 0)]);
  expect([left[0][0].re, right[0][0].re]).toEqual([expect.closeTo(-1 / 3, 2), expect.closeTo(-1 / 3, 2)]);
});

test("the hybrid cell for 1 GHz passes there, and has its zero at 2 GHz", () => {
  const values = { L: 1e-15, Cg: 1.5915e-12, Ld: 1.2127e-9, C: 14.089e-12, Cc: 4.2173e-12, Lc: 0.34592e-9, Rc: 1e9 };
  expect(abs(at([hybridStage("E", values)], 1e9)[1][0])).toBeCloseTo(1, 3);
  expect(abs(at([hybridStage("E", values)], 2e9)[1][0])).toBeLessThan(1e-3);
});

test("a load between two π capacitors is the same as the T that is seen from outside", () => {
  const end = (name) => pi(name, capacitor("C", 1e-12), capacitor("Cp", 0.6e-12));
  const load = (from, to) => tee("load", resistor("R", 1e-6), inductor("L", 2e-9))(from, to);
  const { arm, squared, inner } = seenFromOutside({ series: 1e-12, shunt: 0.6e-12 });
  const seen = tee(
    "T",
    capacitor("C", arm),
    parallel(inductor("L", squared * 2e-9), capacitor("Cp", (2 * inner) / squared)),
  );
  const [expected, found] = [[end("in"), load, end("out")], [seen]].map((stages) => at(stages, 2e9).flat());
  expect(found).toEqual(expected.map(({ re, im }) => ({ re: expect.closeTo(re, 5), im: expect.closeTo(im, 5) })));
});

test("a tank west of the middle reflects sooner from the west", () => {
  const stage = seriesTankStage("S", {
    L: 2.5e-9,
    C: 1e-12,
    Ls: 1e-9,
    Cs: 1e-9 / (2 * Math.PI) ** 2,
    Rs: 1e7,
    Lo: 0.5e-9,
  });
  const s = at([stage], 1e9);
  // There and back along 15 and 35 ps of line.
  expect([degrees(s[0][0]), degrees(s[1][1])]).toEqual([expect.closeTo(-10.8, 2), expect.closeTo(-25.2, 2)]);
});
