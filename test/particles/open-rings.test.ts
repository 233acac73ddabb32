import fc from "fast-check";
import { expect, test } from "vitest";
import { fill, offset } from "../../src/geometry/booleans.ts";

import { ocsrrModel } from "../../src/particles/ocsrr.ts";
import { drawOpenRings, smallestOpenRings } from "../../src/particles/open-rings.ts";
import { osrrModel } from "../../src/particles/osrr.ts";
import { csrr } from "../../src/particles/slot-resonator.ts";
import { resonance } from "../../src/synthesis/branches.ts";

const RINGS = { shape: "round", length: 20, breadth: 20, width: 0.2, spacing: 0.2, split: 0.2 };
const AIR = { er: 1, height: 1, copper: 0, tanDelta: 0 };
const frequencyOf = ({ inductance, capacitance }) => resonance(inductance, capacitance);

test("the two hooks keep their width and their distance", () => {
  const size = fc.double({ min: 0.15, max: 1, noNaN: true });
  const shape = fc.constantFrom("round", "rectangular");
  const hooks = fc.property(
    shape,
    size,
    size,
    size,
    fc.constantFrom(1, 1.1, 3),
    (kind, width, spacing, split, room) => {
      const length = room * smallestOpenRings({ width, spacing, split });
      const drawn = fill(drawOpenRings({ shape: kind, length, breadth: length, width, spacing, split }, length, width));
      for (const grown of [-0.48 * width, 0.48 * Math.min(spacing, split)]) {
        expect(offset(drawn, grown, "round")).toHaveLength(2);
      }
    },
  );
  fc.assert(hooks, { seed: 1, numRuns: 30 });
});

test("rings that do not fit are refused", () => {
  expect(() => drawOpenRings({ ...RINGS, length: 1 }, 2, 0.2)).toThrow(RangeError);
});

test("an OCSRR has four times the inductance of the CSRR", () => {
  const closed = csrr({ ...RINGS, slotWidth: RINGS.width }, AIR);
  expect(ocsrrModel(RINGS, AIR).inductance / closed.inductance).toBeCloseTo(4, 6);
});

test("in air an OSRR resonates near its complement", () => {
  expect(Math.abs(frequencyOf(osrrModel(RINGS, 1000, AIR)) / frequencyOf(ocsrrModel(RINGS, AIR)) - 1)).toBeLessThan(
    0.1,
  );
});
