import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { quasiStatic } from "../../src/cells/cell.ts";
import { srrStrip } from "../../src/cells/coplanar/srr-strip.ts";
import { chooseForm, searchesOf } from "../../src/cells/sizing/cell-request.ts";
import { invert, trespasses } from "../../src/cells/sizing/inverse.ts";
import { outlineOf, regionOf } from "../../src/cells/sizing/reach.ts";
import { InputError } from "../../src/errors/errors.ts";
import { mapCell } from "../../src/tuning/cells/map-cell.ts";
import { mapForms } from "../../src/tuning/cells/map-forms.ts";
import { rangeNotes, remedyNote } from "../../src/tuning/cells/reach-notes.ts";
import { FREE, START, TECHNOLOGY, toyCell, toyRequest } from "./toy-cells.ts";

const cell = toyCell();
const between = (min, max) => fc.double({ min, max, noNaN: true });
const map = (aim, fine) => mapCell({ cell, aim, start: START, free: FREE, coarse: quasiStatic, fine });
const scaled = (factor) => (of, at) => ({ values: { ...of.model(at), L: factor * of.model(at).L } });

describe("the inverse of a model", () => {
  it("moves no more dimensions than it has targets", () => {
    const found = invert(cell, quasiStatic, { L: 8e-9 }, START, FREE);
    expect(found).toEqual({ ...START, length: expect.closeTo(8 * 0.5 ** 0.5, 3) });
  });

  it("hands over to the next dimension at a bound, and to no further one", () => {
    const found = invert(cell, quasiStatic, { L: 22e-9 }, START, FREE);
    expect(cell.model(found).L / 22e-9).toBeCloseTo(1, 3);
    expect(found.width).toBeLessThan(0.21);
    expect(found.pad).toBe(START.pad);
  });

  it("follows a range that depends on another dimension", () => {
    // L = length / √width with length ≥ 4 width and ≥ 1 is least, 2 nH, at a width of 0.25.
    const found = invert(cell, quasiStatic, { L: 2.1e-9 }, START, FREE);
    expect(cell.model(found).L / 2.1e-9).toBeCloseTo(1, 2);
    expect(Math.max(...trespasses(cell, found))).toBe(0);
  });

  it("keeps the free dimensions clear of a pinned one, even for a target out of reach", () => {
    const { dimensions } = chooseForm(toyRequest({ C: 1e-11 }, { pinned: { length: 2.001 } }), quasiStatic);
    expect(dimensions).toEqual({ length: 2.001, width: 0.5, pad: 2 });
  });
});

describe("space mapping", () => {
  it("reaches two targets in few runs, from closed forms that are far off in size and slope", () => {
    const truth = fc.record({ length: between(4.5, 9), width: between(0.2, 1), pad: between(0.7, 1.5) });
    const fault = fc.tuple(between(0.6, 1.6), between(0.6, 1.6), between(-0.25, 0.25));
    const property = fc.property(truth, fault, (dimensions, [inductive, capacitive, power]) => {
      const fine = (at) => {
        const { L, C } = cell.model(at);
        return { values: { L: L * inductive * (at.length / 5) ** power, C: C * capacitive * (1 + 0.3 * at.width) } };
      };
      const figures = fine(dimensions).values;
      const { best, runs } = map({ figures }, fine);
      expect(Math.abs(fine(best.dimensions).values.L / figures.L - 1)).toBeLessThan(0.004);
      expect(Math.abs(fine(best.dimensions).values.C / figures.C - 1)).toBeLessThan(0.004);
      expect(runs.length).toBeLessThanOrEqual(6);
      for (const run of runs) expect(Math.max(...trespasses(cell, run.dimensions))).toBe(0);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("reaches a target that the closed forms put out of reach", () => {
    // They end at 10 / √0.15 = 25.8 nH.
    expect(map({ figures: { L: 33e-9 } }, (at) => scaled(1.4)(cell, at)).best.error).toBeLessThan(0.004);
  });

  it("stops at the bounds, after one run, when the solver shows a target out of reach", () => {
    const { best, runs } = map({ figures: { L: 40e-9 } }, (at) => scaled(1.1)(cell, at));
    expect(best.dimensions).toMatchObject({ length: 10, width: 0.15 });
    expect(best.error).toBeCloseTo(1 - (1.1 * 10) / 0.15 ** 0.5 / 40, 6);
    expect(runs).toHaveLength(1);
  });

  it("takes Bloch figures from the response, where the circuit falls short of it", () => {
    // A π has B = ωL = Z sin φ and ωC = tan(φ/2) / Z. This response has 10 % more L than is extracted.
    const omega = 2 * Math.PI * 2e9;
    const fine = (at) => {
      const values = cell.model(at);
      const [x, b] = [1.1 * omega * values.L, omega * values.C];
      return { values, chain: () => ({ a: 1 - x * b, b: x, c: b * (2 - x * b) }) };
    };
    const { values } = map({ figures: {}, bloch: [{ frequency: 2e9, impedance: 100, phase: 60 }] }, fine).best.solved;
    expect((1.1 * omega * values.L) / (100 * Math.sin(Math.PI / 3))).toBeCloseTo(1, 2);
    expect((100 * omega * values.C) / Math.tan(Math.PI / 6)).toBeCloseTo(1, 2);
  });

  it.each([0.85, 1.2])("finds a narrow left-handed band that lies at %d of its modelled frequency", (factor) => {
    const [{ cell: rings, start, adjustable }] = srrStrip.forms(TECHNOLOGY, 2e9);
    const fine = (at) => ({ values: { ...rings.model(at), Cs: rings.model(at).Cs / factor ** 2 } });
    const aim = { figures: {}, bloch: [{ frequency: 2e9, impedance: 50, phase: -60 }] };
    const { best } = mapCell({ cell: rings, aim, start, free: adjustable, coarse: quasiStatic, fine, tolerance: 0.01 });
    expect(best.error).toBeLessThan(0.01);
  });

  it("backs away from a cell that the solver refuses", () => {
    const fine = (at) => {
      if (at.length > 7) throw new InputError([], "too large", "");
      return scaled(1.5)(cell, at);
    };
    expect(map({ figures: { L: 13e-9 } }, fine).best.error).toBeLessThan(0.002);
  });
});

describe("the choice of form", () => {
  const formsTried = (request, factor) => {
    const { cell: chosen, runs, best } = mapForms(request, scaled(factor), () => undefined);
    return { chosen: chosen.name, tried: [...new Set(runs.map((run) => run.cell.name))], met: best.error < 0.01 };
  };

  it("is the one that the closed forms stretch least", () => {
    expect(formsTried(toyRequest({ L: 5e-9 }), 1.2)).toEqual({ chosen: "1 turns", tried: ["1 turns"], met: true });
    expect(formsTried(toyRequest({ L: 20e-9 }), 1.2)).toEqual({ chosen: "3 turns", tried: ["3 turns"], met: true });
  });

  it("moves on when the solver shows the first out of reach, unless the form is pinned", () => {
    const figures = { L: 8e-9 };
    expect(formsTried(toyRequest(figures), 0.25)).toMatchObject({ tried: ["1 turns", "3 turns"], met: true });
    expect(formsTried(toyRequest(figures, { form: "1" }), 0.25)).toMatchObject({ tried: ["1 turns"], met: false });
  });
});

describe("the reach of a form", () => {
  const region = regionOf(searchesOf(toyRequest({}))[0], quasiStatic);

  it("finds extremes that lie at no corner of the ranges", () => {
    const [least, most] = region.rangeOf("L");
    expect(least / 2e-9).toBeCloseTo(1, 1);
    expect(most / (1e-8 / 0.15 ** 0.5)).toBeCloseTo(1, 3);
  });

  it("finds the range of one figure with another held", () => {
    // With length = 5 √width, C = 0.5 pF · width^1.5 · pad, and 4 width ≤ length ends the width at 1.5625.
    const [least, most] = region.rangeOf("C", { L: 5e-9 });
    expect(least / (0.25e-12 * 0.15 ** 1.5)).toBeCloseTo(1, 1);
    expect(most / (1e-12 * 1.5625 ** 1.5)).toBeCloseTo(1, 1);
    expect(region.rangeOf("C", { L: 50e-9 })).toBeUndefined();
    expect(outlineOf(region, "L", "C").length).toBeGreaterThan(30);
  });

  it("names the range, its source, and only the changes that help", () => {
    const request = toyRequest({ L: 30e-9 }, { form: "1 turns" });
    expect(rangeNotes(request, quasiStatic, 0)[0]).toMatch(
      /L ranges from 2(\.0\d)? nH to 25.8 nH, by the closed forms alone/,
    );
    expect(remedyNote(request, quasiStatic)).toMatch(
      /with leaving the form open or fab rules of 0.1 mm trace and 0.1 mm gap\.$/,
    );
    expect(remedyNote(toyRequest({ L: 60e-9 }, { pinned: { width: 1 } }), quasiStatic)).toMatch(
      /with unpinning width\.$/,
    );
    expect(remedyNote(toyRequest({ L: 1e-6 }), quasiStatic)).toMatch(/^No one change/);
  });
});
