import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { netlistOf } from "../../src/assembly/assembly.ts";
import { cellBench } from "../../src/assembly/row.ts";
import { CELL_KINDS } from "../../src/cells/registry.ts";
import { figuresOf } from "../../src/cells/sizing/aim.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { mapValues } from "../../src/numeric/values.ts";
import { readCell } from "../../src/tuning/cells/extract.ts";
import { TECHNOLOGY } from "./toy-cells.ts";

const circuitOn = (cell, at, values, frequency) => netlistOf(cellBench(cell, at, frequency), () => values);

const formOf = (name) => CELL_KINDS.find((kind) => kind.name === name).forms(TECHNOLOGY, 2e9)[0];

/** Reads a circuit of known values as if it were the field solver's, which knows nothing outside its band. */
function read({ cell, start }, truth) {
  const bands = [];
  const circuit = simulateNetlist(circuitOn(cell, start, truth, Math.sqrt(cell.band(truth).reduce((a, b) => a * b))));
  const reading = readCell(cell, start, cell.model(start), (band) => {
    bands.push(band);
    const network = (frequency) => {
      if (frequency < 0.999 * band.from || frequency > 1.001 * band.to) throw new RangeError("outside the band");
      return circuit(frequency);
    };
    return { network, band };
  });
  return { ...reading, bands };
}

describe("extraction", () => {
  it.each(["csrr", "srr", "meander", "interdigital", "csrr-gap"])(
    "recovers a %s whose values are a third off",
    (name) => {
      const form = formOf(name);
      const model = form.cell.model(form.start);
      const factors = fc.record(mapValues(model, () => fc.constantFrom(0.7, 0.85, 1.15, 1.4)));
      const property = fc.property(factors, (by) => {
        const truth = mapValues(model, (value, element) => value * by[element]);
        const { values, misfit } = read(form, truth);
        for (const element of Object.keys(truth).filter((each) => form.cell.units[each] !== "Ω")) {
          expect(Math.abs(values[element] / truth[element] - 1), element).toBeLessThan(0.01);
        }
        expect(misfit).toBeLessThan(1e-3);
      });
      fc.assert(property, { seed: 2, numRuns: 3, endOnFailure: true });
    },
  );

  it("solves again only for a cell that lies far from its model", () => {
    const form = formOf("csrr");
    const model = form.cell.model(form.start);
    expect(read(form, { ...model, Lc: 1.2 * model.Lc }).bands).toHaveLength(1);
    const far = read(form, { ...model, Lc: 0.45 * model.Lc });
    expect(far.bands).toHaveLength(2);
    expect(far.values.Lc / model.Lc).toBeCloseTo(0.45, 2);
  });

  it("gives the Bloch figures of the cell without its leads", () => {
    const form = formOf("csrr-gap");
    // The chapter's dual-band inverter: 35.35 Ω and −90° at 0.9 GHz, +90° at 1.8 GHz.
    const values = { L: 12.503e-9, C: 24.913e-12, Cg: 1.2506e-12, Lc: 3.3764e-9, Cc: 5.0959e-12, Rc: 1e9 };
    const network = simulateNetlist(circuitOn(form.cell, form.start, values, 1.3e9));
    const band = { from: 0.3e9, to: 4e9 };
    const solved = readCell(form.cell, form.start, values, () => ({ network, band }));
    for (const [frequency, phase] of [
      [0.9e9, -90],
      [1.8e9, 90],
    ]) {
      for (const reading of [solved, { values }]) {
        const figures = figuresOf(form.cell, { figures: {}, bloch: [{ frequency, impedance: 50, phase: 1 }] }, reading);
        expect(figures.blochImpedance).toBeCloseTo(35.35, 1);
        expect(figures.phase).toBeCloseTo(phase, 0);
      }
    }
  });
});
