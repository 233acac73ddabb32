import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { OutOfReachError } from "../../src/errors/errors.ts";
import { coplanarStrips } from "../../src/lines/coplanar-strips.ts";
import { coupledMicrostrip } from "../../src/lines/coupled-microstrip.ts";
import { cpw, cpwAirCapacitance, cpwGap, cpwWidth } from "../../src/lines/cpw.ts";
import { groundedCpw } from "../../src/lines/grounded-cpw.ts";
import { microstrip } from "../../src/lines/microstrip.ts";
import { slotLine } from "../../src/lines/slot-line.ts";
import { solveReal } from "../../src/numeric/linear-system.ts";
import { indices, sum } from "../../src/numeric/ranges.ts";
import { solvedImpedance } from "../board/cross-section.ts";

const slab = (er, height, copper = 0) => ({ er, height, copper, tanDelta: 0 });
const off = (value, reference) => Math.abs(value / reference - 1);
const coplanar = (width, gap) => [
  { from: 0, to: width / 2, face: "top", volts: 1 },
  // Panels crowd towards `to`.
  ...[
    [1, 0],
    [40, 1],
  ]
    .map((ends) => ends.map((x) => width / 2 + gap + x))
    .map(([from, to]) => ({ from, to, face: "top", volts: 0 })),
];

/** The capacitance in air of a CPW's thick outline, in units of ε0, from line charges on a quarter of it. */
function thickCapacitance(width, gap, copper) {
  const [strip, ground, top] = [width / 2, width / 2 + gap, copper / 2];
  const faces = [
    [[strip, top], [0, top], 1],
    [[strip, top], [strip, 0], 1],
    [[ground, top], [ground, 0], 0],
    [[ground, top], [ground + 100, top], 0],
  ];
  const panels = faces.flatMap(([from, to, volts]) => {
    const at = (step) => from.map((start, axis) => start + (to[axis] - start) * (step / 40) ** 4);
    return indices(40).map((step) => ({ from: at(step), to: at(step + 1), volts }));
  });
  const meanLog = ([x, y], { from, to }) => {
    const [along, across] = from[1] === to[1] ? [0, 1] : [1, 0];
    const z = Math.abs([x, y][across] - from[across]);
    const integral = (u) => (u * Math.log(u * u + z * z)) / 2 - u + z * Math.atan2(u, z);
    return (integral(to[along] - [x, y][along]) - integral(from[along] - [x, y][along])) / (to[along] - from[along]);
  };
  const rows = panels.map(({ from, to }) => {
    const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const images = [
      [x, y],
      [-x, y],
      [x, -y],
      [-x, -y],
    ];
    return [...panels.map((panel) => -sum(images.map((image) => meanLog(image, panel))) / (2 * Math.PI)), 1];
  });
  const charges = solveReal([...rows, [...panels.map(() => 1), 0]], [...panels.map(({ volts }) => volts), 0]);
  return 4 * sum(panels.map(({ volts }, index) => volts * charges[index]));
}

describe("CPW", () => {
  test("is a quarter of free space's impedance where k = 1/√2, and half filled on a half-space", () => {
    const gap = (Math.SQRT2 - 1) / 2;
    expect(cpw(1, gap, slab(1, 1), 1e9).impedance).toBeCloseTo(376.7303 / 4, 3);
    expect(cpw(1, gap, slab(9, 1e4)).effectivePermittivity).toBeCloseTo(5, 5);
  });

  test.each([
    [0.7, 0.4, 11.2, 1.27],
    [3, 0.6, 10.2, 0.635],
    [2.85, 0.19, 3.55, 0.508],
  ])("%f mm with %f mm gaps on εr %f agrees with its solved cross-section", (width, gap, er, height) => {
    const solved = solvedImpedance(coplanar(width, gap), height, er);
    expect(off(cpw(width, gap, slab(er, height)).impedance, solved)).toBeLessThan(0.02);
  });

  test.each([
    [0.3, 0.3],
    [0.7, 0.4],
    [3, 0.15],
  ])("%f mm with %f mm gaps counts 35 µm of copper as its solved outline does", (width, gap) => {
    const solved = thickCapacitance(width, gap, 0.035);
    expect(off(cpwAirCapacitance(width, gap, 0), solved)).toBeGreaterThan(0.04);
    expect(off(cpwAirCapacitance(width, gap, 0.035), solved)).toBeLessThan(0.01);
  });

  test("gives back the width and the gap from the impedance", () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const lines = fc.property(between(0.2, 5), between(0.15, 1), between(1, 12), between(0.2, 2), (w, g, er, h) => {
      const substrate = slab(er, h, 0.035);
      const { impedance } = cpw(w, g, substrate, 2e9);
      expect(cpwWidth(impedance, g, substrate, 2e9)).toBeCloseTo(w, 6);
      expect(cpwGap(impedance, w, substrate, 2e9)).toBeCloseTo(g, 6);
    });
    fc.assert(lines, { seed: 1, numRuns: 40 });
    expect(() => cpwWidth(5, 0.2, slab(3.55, 0.5))).toThrow(OutOfReachError);
  });
});

test("a grounded CPW is a CPW on a deep slab, and nearly a microstrip with wide gaps", () => {
  expect(
    off(groundedCpw(1, 0.2, slab(10, 500, 0.035)).impedance, cpw(1, 0.2, slab(10, 500, 0.035)).impedance),
  ).toBeLessThan(1e-4);
  expect(off(groundedCpw(3, 1, slab(4, 0.5)).impedance, microstrip(3, slab(4, 0.5)).impedance)).toBeLessThan(0.03);
});

test("coplanar strips and their complement obey Babinet's principle", () => {
  const product = coplanarStrips(0.4, 0.25, slab(1, 1)).impedance * cpw(0.25, 0.4, slab(1, 1)).impedance;
  expect(product).toBeCloseTo(376.7303 ** 2 / 4, 1);
  expect(coplanarStrips(0.4, 0.25, slab(9, 1e4)).effectivePermittivity).toBeCloseTo(5, 5);
});

describe("coupled microstrips", () => {
  test("have the even mode of their solved cross-section", () => {
    const halves = [
      [0.6, 0.1],
      [0.6, 1.1],
    ].map(([from, to]) => ({ from, to, face: "top", volts: 1 }));
    const planes = [
      [0, 2],
      [30, 2],
    ].map(([from, to]) => ({ from, to, face: "bottom", volts: 0 }));
    const solved = 2 * solvedImpedance([...halves, ...planes], 1, 10);
    expect(off(coupledMicrostrip(1, 0.2, slab(10, 1)).even.impedance, solved)).toBeLessThan(0.01);
  });

  test("have the odd mode of coplanar strips when the ground is far", () => {
    const [{ odd }, strips] = [coupledMicrostrip(0.2, 0.2, slab(10, 2)), coplanarStrips(0.2, 0.2, slab(10, 1e4))];
    expect(off(2 * odd.impedance, strips.impedance)).toBeLessThan(0.01);
    expect(off(odd.effectivePermittivity, 5.5)).toBeLessThan(0.01);
  });

  test("are single lines when far apart", () => {
    const { even, odd } = coupledMicrostrip(1, 10, slab(4, 1));
    for (const mode of [even, odd]) expect(off(mode.impedance, microstrip(1, slab(4, 1)).impedance)).toBeLessThan(0.01);
  });
});

describe("slot line", () => {
  // Janaswamy's spectral-domain results (thesis, 1986, Table 3.2), from a secondary quotation.
  test.each([
    [2e9, 0.889],
    [3e9, 0.879],
    [4e9, 0.871],
  ])("at %d Hz has the published wavelength", (frequency, shortening) => {
    const { effectivePermittivity } = slotLine(1.34 * 1.57, slab(2.55, 1.57), frequency);
    expect(off(effectivePermittivity ** -0.5, shortening)).toBeLessThan(0.022);
  });

  test.each([
    [3.8, 0.6, 1e-9, 0],
    [9.8, 0.6, 1e-9, 0],
    [11.2, 0.2, 0, 1e-9],
  ])("its separate fits meet at εr %f and %f heights", (er, width, moreEr, moreWidth) => {
    const [below, above] = [-1, 1].map((side) => slotLine(width + side * moreWidth, slab(er + side * moreEr, 1), 8e9));
    expect(off(below.impedance, above.impedance)).toBeLessThan(0.06);
    expect(off(below.effectivePermittivity ** 0.5, above.effectivePermittivity ** 0.5)).toBeLessThan(0.04);
  });

  test("is refused outside its range", () => {
    expect(() => slotLine(0.5, slab(3.55, 0.508), 1e9)).toThrow(/height in wavelengths from 0.006 to 0.06/);
  });
});
