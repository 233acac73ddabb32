import { describe, expect, test } from "vitest";
import { csrrLine } from "../../src/cells/microstrip/csrr-line.ts";
import { srrLine } from "../../src/cells/microstrip/srr-line.ts";
import { fill } from "../../src/geometry/booleans.ts";
import { area } from "../../src/geometry/shapes.ts";
import { ellipticRatio } from "../../src/lines/line.ts";
import { microstrip } from "../../src/lines/microstrip.ts";
import { DEFAULT_FAB_RULES } from "../../src/materials/fab-rules.ts";

import { openEndLength, step, viaInductance } from "../../src/particles/discontinuities.ts";
import { gapCapacitor } from "../../src/particles/gap.ts";
import { interleavedStrips, potentialBeside, stripPerLength } from "../../src/particles/grounded-strips.ts";
import { meander } from "../../src/particles/meander.ts";
import { patch } from "../../src/particles/patch.ts";
import { complementarySpiral, csrr, potentialAbove } from "../../src/particles/slot-resonator.ts";
import { spiral } from "../../src/particles/spiral.ts";
import { tankBeside } from "../../src/particles/strip-resonator.ts";
import { tGap } from "../../src/particles/t-gap.ts";
import { traceLine } from "../../src/particles/thin-wires.ts";
import { drawTrace, straightTrace, traceLength } from "../../src/particles/trace.ts";
import { EPSILON_0, MU_0, SPEED_OF_LIGHT } from "../../src/units/constants.ts";

const slab = (er, height) => ({ er, height, tanDelta: 0, copper: 0 });
const within = (share, found, expected) => expect(Math.abs(found / expected - 1)).toBeLessThan(share);

describe("traces", () => {
  test.each([
    ["meander", meander(3, { breadth: 4, traceWidth: 0.2, spacing: 0.3 })],
    ["spiral", spiral({ turns: 3, length: 6, breadth: 5, traceWidth: 0.2, spacing: 0.3 }).traces[0]],
  ])("a %s is one piece, of its length times its width", (_, trace) => {
    const copper = fill(drawTrace(trace));
    expect(copper.map(({ holes }) => holes.length)).toEqual([0]);
    expect(area(copper)).toBeCloseTo(0.2 * traceLength(trace), 6);
  });

  test("a meander is a microstrip while its legs are far apart, and less as they near each other", () => {
    const substrate = slab(4, 0.5);
    const share = (spacing) => {
      const trace = meander(4, { breadth: 60, traceWidth: 0.2, spacing });
      return traceLine(trace, substrate).inductance / (traceLength(trace) * stripPerLength(0.2, substrate).inductance);
    };
    within(0.02, share(15), 1);
    expect(share(0.2)).toBeLessThan(0.75);
  });

  test("an open strip resonates where it is half a wavelength long", () => {
    const substrate = slab(10, 0.5);
    const { frequency } = tankBeside({ copper: [], traces: [straightTrace(80, 0.3)] }, 2, 0.5, substrate);
    within(0.01, frequency, SPEED_OF_LIGHT / 160 / Math.sqrt(microstrip(0.3, substrate).effectivePermittivity));
  });
});

describe("strips over ground", () => {
  test("in air, a thin strip's potential is that of a line charge and its image", () => {
    within(1e-4, potentialBeside(0.01, 3, slab(1, 2)), Math.log(5 / 3) / (2 * Math.PI * EPSILON_0));
  });

  test.each([0.5, 1, 2])("on a thick slab, strips %f widths apart have the capacitance of conformal mapping", (gap) => {
    const { mutual, grounded } = interleavedStrips(2, 1, gap, slab(9, 90));
    within(0.05, mutual + grounded / 2, (5 * EPSILON_0) / ellipticRatio(gap / (gap + 2)));
  });

  test("a long row of fingers as wide as their gaps has ε0 (εr + 1) / 2 for each gap", () => {
    const between = (count) => interleavedStrips(count, 0.2, 0.2, slab(9, 15)).mutual;
    within(0.03, (between(42) - between(40)) / 2, 5 * EPSILON_0);
  });
});

describe("discontinuities", () => {
  test("an open end agrees with the formula of Hammerstad and Bekkadal", () => {
    const { effectivePermittivity: e } = microstrip(1, slab(9.6, 1));
    within(0.1, openEndLength(1, slab(9.6, 1)), (0.412 * (e + 0.3) * 1.264) / ((e - 0.258) * 1.8));
  });

  test.each([0.3, 0.6])("a gap of %f heights is within 30 %% of Kirschning, Jansen and Koster", (gap) => {
    const theirs =
      0.5e-12 * Math.exp(-1.86 * gap) * 0.04598 * 1.03 * (0.272 + 0.7) * (1 + 4.19 * (1 - Math.exp(-0.785)));
    within(0.3, gapCapacitor(1, gap, 0.5, slab(10, 1)).series, theirs);
  });

  test("a T-gap with no overhang is a gap, and a patch as wide as its line is that line", () => {
    const substrate = slab(10, 1);
    expect(tGap({ lineWidth: 1, gap: 0.2, barLength: 1, barWidth: 0.5 }, substrate)).toEqual(
      gapCapacitor(1, 0.2, 0.5, substrate),
    );
    within(
      1e-9,
      patch({ lineWidth: 1, length: 2, breadth: 1 }, substrate).capacitance,
      2 * stripPerLength(1, substrate).capacitance,
    );
  });

  test("a step between wide plates has the inductance of conformal mapping", () => {
    within(0.1, step(0.5, 1, slab(1, 0.01)).inductance, (MU_0 * 0.01 * Math.log(Math.SQRT2)) / Math.PI);
  });

  test("a thin via is a wire of μ0 h (ln(2h/r) − 3/2) / 2π", () => {
    within(1e-3, viaInductance(0.002, slab(4, 1)), 2e-10 * (Math.log(2000) - 1.5));
  });
});

describe("resonators", () => {
  const RING = { shape: "rectangular", length: 9.4, breadth: 5.8, slotWidth: 0.4, spacing: 0.4, split: 0.4 };
  const substrate = slab(10.2, 1.27);
  const notchOf = (cell, dimensions) => cell.figures(cell.model({ lineWidth: 1.2, ...dimensions })).notch;

  test("a CSRR has Baena's inductance, and a spiral of two turns half its frequency", () => {
    const [ring, coil] = [csrr(RING, substrate), complementarySpiral(2, RING, substrate)];
    // A quarter of the mean perimeter of a CPW with k = d / (d + 2c), which has μ0 K(k′) / 4K(k) per length.
    within(1e-6, ring.inductance, ((2 * (8.2 + 4.6)) / 4) * (MU_0 / (4 * ellipticRatio(1 / 3))));
    within(1e-9, coil.inductance * coil.capacitance, 4 * ring.inductance * ring.capacitance);
  });

  test("the potential is 1 V over a large island, and half of that over its edge", () => {
    const island = { shape: "rectangular", length: 2000, breadth: 2000 };
    expect([0, 1000].map((x) => potentialAbove(island, [x, 0], substrate))).toEqual([
      expect.closeTo(1, 2),
      expect.closeTo(0.5, 2),
    ]);
  });

  test("the notches are near those that openEMS finds", () => {
    const technology = { substrate, fab: DEFAULT_FAB_RULES };
    within(0.08, notchOf(csrrLine("rectangular", technology), RING), 1.66e9);
    within(0.08, notchOf(csrrLine("round", technology), { ...RING, length: 7.2 }), 2.21e9);
    const rings = { length: 5.4, breadth: 5.4, distance: 0.3, traceWidth: 0.3, spacing: 0.3, split: 0.3 };
    within(0.08, notchOf(srrLine("rectangular", technology), rings), 2.65e9);
  });
});
