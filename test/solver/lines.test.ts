import { describe, expect, test } from "vitest";
import { cpw } from "../../src/lines/cpw.ts";
import { microstrip } from "../../src/lines/microstrip.ts";
import { SPEED_OF_LIGHT } from "../../src/units/constants.ts";
import { coplanarLine, lineOf, microstripLine, plane, solveAt } from "./layouts.ts";

const phaseOf = (permittivity, frequency, length) =>
  (2 * Math.PI * frequency * Math.sqrt(permittivity) * length) / SPEED_OF_LIGHT;

function expectLine(layout, substrate, frequency, { impedance, effectivePermittivity }) {
  const length = layout.outline[2];
  const line = lineOf(solveAt(layout, substrate, frequency, { meshFrequency: 5e9 }));
  expect(Math.abs(line.impedance / impedance - 1)).toBeLessThan(0.01);
  expect(Math.abs(line.phase / phaseOf(effectivePermittivity, frequency, length) - 1)).toBeLessThan(0.01);
}

describe.each([0.1e9, 2.5e9])("at %d Hz, within 1 %% of the closed forms", (frequency) => {
  test.each([
    [10.2, 1.27, 1.2],
    [11.2, 0.127, 0.11],
    [11.2, 0.254, 3],
    [3.55, 0.813, 1.8],
    [3.55, 0.813, 0.2],
    [1, 1, 4],
  ])("a microstrip on εr %d, %d mm thick and %d mm wide", (er, height, width) => {
    const substrate = { er, height, tanDelta: 0, copper: 0 };
    expectLine(microstripLine(width, 10), substrate, frequency, microstrip(width, substrate, frequency));
  });

  test.each([
    [10.2, 1.27, 0.6, 0.3],
    [11.2, 0.635, 0.5, 0.2],
    [3.55, 1.524, 1.5, 0.15],
  ])("a CPW on εr %d, %d mm thick, %d mm wide with gaps of %d mm", (er, height, width, gap) => {
    const substrate = { er, height, tanDelta: 0, copper: 0 };
    expectLine(coplanarLine(width, gap, 10), substrate, frequency, cpw(width, gap, substrate, frequency));
  });
});

// From a static finite-difference solution of each cross-section, graded down to 50 nm at the corners. The loss is
// α/β at 300 MHz by Wheeler's incremental-inductance rule on the same solution.
test.each([
  { er: 11.2, height: 1.27, width: 1.08, impedance: 49.18, permittivity: 7.213, loss: 2.49e-3 },
  { er: 3.55, height: 0.813, width: 1.8, impedance: 49.53, permittivity: 2.759, loss: 2.83e-3 },
  { er: 11.2, height: 0.254, width: 0.2, impedance: 48.9, permittivity: 6.807, loss: 1.028e-2 },
  { er: 10.2, height: 0.635, width: 1, gap: 0.4, impedance: 50.3, permittivity: 4.406, loss: 5.11e-3 },
  { er: 3.55, height: 0.508, width: 3, gap: 0.2, impedance: 49.44, permittivity: 1.774, loss: 6.29e-3 },
])(
  "35 µm of copper on εr $er, $width mm wide, gap $gap",
  ({ er, height, width, gap, impedance, permittivity, loss }) => {
    const layout = gap ? coplanarLine(width, gap, 20) : microstripLine(width, 20);
    const line = lineOf(solveAt(layout, { er, height, tanDelta: 0, copper: 0.035 }, 3e8));
    // The copper's inner inductance adds as much to the phase as its resistance does to the loss.
    const outer = 1 - line.loss / line.phase;
    expect(Math.abs((line.impedance * outer) / impedance - 1)).toBeLessThan(0.01);
    expect(Math.abs((line.phase * outer) / phaseOf(permittivity, 3e8, 20) - 1)).toBeLessThan(0.01);
    expect(line.loss / line.phase / loss).toBeGreaterThan(0.95);
    expect(line.loss / line.phase / loss).toBeLessThan(gap ? 1.25 : 1.1);
  },
);

test("a grounded CPW has the impedance and speed of its cross-section", () => {
  const vias = [2, 6, 10].flatMap((x) => [2, -2].map((y) => ({ at: [x, y], drill: 0.3 })));
  const layout = { ...coplanarLine(1.2, 0.25, 12, plane()), vias };
  expectLine(layout, { er: 3.55, height: 0.813, tanDelta: 0, copper: 0 }, 5e8, {
    impedance: 51.5,
    effectivePermittivity: 2.455,
  });
});

test("the dielectric's loss follows its filling factor", () => {
  const substrate = { er: 4.4, height: 0.8, tanDelta: 0.02, copper: 0 };
  const { effectivePermittivity } = microstrip(1.5, substrate);
  const filling = (substrate.er * (effectivePermittivity - 1)) / (effectivePermittivity * (substrate.er - 1));
  const { loss, phase } = lineOf(solveAt(microstripLine(1.5, 20), substrate, 5e8));
  expect(Math.abs(loss / phase / ((filling * substrate.tanDelta) / 2) - 1)).toBeLessThan(0.02);
});
