import { expect, it } from "vitest";
import { figuresOf } from "../../src/cells/sizing/aim.ts";
import { dispersionOf } from "../../src/network/dispersion.ts";
import { ladder } from "../../src/network/ladder.ts";
import { sample } from "../../src/network/response.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { indices, linspace } from "../../src/numeric/ranges.ts";
import { crlhStage } from "../../src/synthesis/composite-circuits.ts";

// The chapter's canonical cell: 35.35 Ω, −90° at 2.4 GHz and +90° at 3.75 GHz, balanced at 3 GHz.
const BALANCED = { LR: 8.335e-9, CL: 0.33767e-12, LL: 0.84392e-9, CR: 3.335e-12 };

it.each([1, 3, 5])("finds one cell's phase and impedance in a row of %i, balanced or not", (count) => {
  for (const values of [BALANCED, { ...BALANCED, LL: 0.65e-9 }]) {
    const { LR, CL, LL, CR } = values;
    const frequencies = linspace(1.5e9, 5e9, 701);
    const row = simulateNetlist(ladder(indices(count).map((index) => crlhStage(`cell${index}`, values))));
    const found = dispersionOf(sample(row, frequencies), { count, frequency: 2.8e9, phase: -35 });
    frequencies.forEach((frequency, index) => {
      const omega = 2 * Math.PI * frequency;
      const [x, b] = [(omega * LR - 1 / (omega * CL)) / 2, omega * CR - 1 / (omega * LL)];
      const cos = 1 - x * b;
      if (Math.abs(cos) > 1.001) expect(found.phases[index]).toBeUndefined();
      if (Math.abs(cos) > 0.99) return;
      expect(found.phases[index]).toBeCloseTo((Math.sign(x) * Math.acos(cos) * 180) / Math.PI, 3);
      if (found.impedances[index] !== undefined)
        expect(found.impedances[index]).toBeCloseTo(Math.sqrt((2 * x) / b - x * x), 3);
    });
    expect(found.impedances.filter(Boolean).length).toBeGreaterThan(200);
  }
});

it("reads a balanced cell's transition and its impedance there", () => {
  const cell = { stage: crlhStage, figures: () => ({}) };
  const aim = { figures: {}, bloch: [{ frequency: 3e9, impedance: 50, phase: 0 }] };
  const balanced = figuresOf(cell, aim, { values: BALANCED });
  expect(balanced.blochImpedance).toBeCloseTo(Math.sqrt(BALANCED.LR / BALANCED.CR), 1);
  expect(balanced.seriesResonance / 3e9).toBeCloseTo(1, 3);
  const detuned = figuresOf(cell, aim, { values: { ...BALANCED, LL: BALANCED.LL / 1.02 ** 2 } });
  expect(detuned.shuntResonance / 3e9).toBeCloseTo(1.02, 3);
});
