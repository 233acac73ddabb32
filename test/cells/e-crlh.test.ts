import { expect, test } from "vitest";
import { quasiStatic } from "../../src/cells/cell.ts";
import { seriesResonator } from "../../src/cells/coplanar/e-crlh-model.ts";
import { eCrlh } from "../../src/cells/coplanar/e-crlh.ts";
import { errorOf, invert } from "../../src/cells/sizing/inverse.ts";
import { ladder } from "../../src/network/ladder.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { pairedTank, plateCapacitance } from "../../src/particles/plates.ts";
import { RO3010 } from "./technologies.ts";

const THIN = { ...RO3010, substrate: { ...RO3010.substrate, height: 0.254 } };
const [{ cell, start, adjustable }] = eCrlh.forms(THIN, 1.3e9);

/** From nH and pF, in the order of the targets. */
const elements = (...values) =>
  Object.fromEntries(eCrlh.targets.map((name, index) => [name, values[index] * (index % 2 ? 1e-12 : 1e-9)]));

const INVERTER = elements(22.458, 0.766, 0.883, 14.06, 8.785, 1.414, 1.915, 8.986);
const FILTER = elements(18.544, 0.7971, 1.1785, 12.543, 10.167, 1.4539, 2.5845, 5.7195);

test.each([INVERTER, FILTER])("the closed forms reach Martín's values on 0.254 mm of RO3010", (targets) => {
  expect(errorOf(cell.model(invert(cell, quasiStatic, targets, start, adjustable)), targets)).toBeLessThan(0.002);
});

test("without its parasitics, the circuit is his inverter of 35.35 Ω at four frequencies", () => {
  const ideal = { ...INVERTER, Rhs: 1e-6, Rhp: 1e-6, Rvs: 1e-6, Rvp: 1e-6, Cport: 1e-20, Carm: 1e-20 };
  const network = simulateNetlist(ladder([cell.stage("cell", ideal)]));
  [0.9e9, 1.17645e9, 1.57542e9, 1.8e9].forEach((frequency, band) => {
    const [[s11], [s21]] = network(frequency);
    // 50 Ω becomes 25 Ω, and the phase leads in the left-handed bands.
    expect(s11.re).toBeCloseTo(-1 / 3, 1);
    expect(s21.im).toBeCloseTo(((-1) ** band * Math.sqrt(8)) / 3, 2);
  });
});

test("a large plate has the capacitance of its area", () => {
  const parallelPlates = (8.854e-15 * 11.2 * 200 * 100) / 0.254;
  expect(plateCapacitance(200, 100, THIN.substrate) / parallelPlates).toBeCloseTo(1, 1);
});

test("a capacitance to ground behind a series one is a transformer, by Norton's identity", () => {
  const [inductance, grounded, blocking] = [1e-8, 0.5e-12, 1.5e-12];
  const behind = [
    { inductance: 0, capacitance: grounded },
    { inductance, capacitance: 0 },
  ];
  const found = seriesResonator([], blocking, behind);
  const ratio = (blocking + grounded) / blocking;
  const exact = { scale: ratio ** 2, inductance: ratio ** 2 * inductance, capacitance: blocking / ratio };
  expect(errorOf(found, { ...exact, atPort: grounded / ratio })).toBeLessThan(1e-9);
  expect(Math.abs(found.inner)).toBeLessThan(1e-20);
});

test("a long, wide pair of strips gives a quarter of the inductance of parallel plates", () => {
  const { inductance } = pairedTank({ length: 1000, plate: 1, traceWidth: 50, drill: 0.3 }, THIN.substrate);
  expect(inductance / ((1.2566e-9 * 0.254 * 1000) / 50 / 4)).toBeCloseTo(1, 1);
});
