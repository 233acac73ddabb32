import { describe, expect, test } from "vitest";
import { radiationOf } from "../../src/devices/antennas/pattern-study.ts";
import { planeWith, strips } from "../../src/geometry/drawing.ts";
import { rectangle } from "../../src/geometry/shapes.ts";
import { microstrip } from "../../src/lines/microstrip.ts";
import { groundedPattern, survey } from "../../src/network/far-field.ts";
import { impedanceOf } from "../../src/network/impedance.ts";
import { bisect } from "../../src/numeric/ranges.ts";
import { solveCurrents, solveLayout } from "../../src/solver/solve.ts";

const C = 299_792_458e3;
const dB = (ratio) => 10 * Math.log10(ratio);
const lossless = (er, height) => ({ er, height, tanDelta: 0, copper: 0 });
const finite = (top, bottom, outline, port) => ({
  outline,
  top: strips(top),
  bottom: strips(bottom),
  vias: [],
  ports: [port],
  finite: true,
});

// Balanis, Antenna Theory, §4.6 and §8.4: a thin dipole resonates at 0.47 to 0.48 λ with about 72 Ω, and 2.15 dBi.
describe("a strip dipole in air, 150 by 2 mm", () => {
  const arms = [rectangle([-75, -1, -0.25, 1]), rectangle([0.25, -1, 75, 1])];
  const layout = finite(arms, [], [-80, -5, 80, 5], { at: [0, 0], side: "west", line: "gap" });
  const band = { from: 0.8e9, to: 1.1e9 };
  const radiationAt = (frequency, substrate = lossless(1, 1)) =>
    radiationOf(solveCurrents(layout, substrate, band, [frequency])[0], layout);

  test("resonates a little short of half a wavelength", () => {
    const { network } = solveLayout(layout, lossless(1, 1), band);
    const seen = (frequency) => impedanceOf(network(frequency)[0][0]);
    const resonance = bisect((frequency) => seen(frequency).im > 0, [band.from, band.to]);
    expect((150 * resonance) / C).toBeGreaterThan(0.47);
    expect((150 * resonance) / C).toBeLessThan(0.48);
    expect(Math.abs(seen(resonance).re - 72)).toBeLessThan(2);
  });

  test("has the half-wave pattern, with 2.15 dBi", () => {
    const { gain, efficiency, gainTowards } = radiationAt((0.475 * C) / 150);
    expect(Math.abs(dB(gain) - 2.15)).toBeLessThan(0.03);
    expect(efficiency).toBeCloseTo(1, 6);
    for (const angle of [0.3, 0.8, 1.2]) {
      const shape = (Math.cos((Math.PI / 2) * Math.cos(angle)) / Math.sin(angle)) ** 2;
      expect(Math.abs(gainTowards([Math.PI / 2, angle]) / gain - shape)).toBeLessThan(0.015);
    }
  });

  test("loses to its copper what the skin effect says", () => {
    // R = Rs l / 2P for a sine current (Balanis, §2.14), and up to twice that as the current crowds to the strip's edges.
    const evenly = (Math.sqrt((Math.PI * 0.95e9 * 4e-7 * Math.PI) / 5.8e7) * 150) / (2 * 4);
    const lost = 72 * (1 / radiationAt(0.95e9, { ...lossless(1, 1), copper: 0.035 }).efficiency - 1);
    expect(lost / evenly).toBeGreaterThan(1);
    expect(lost / evenly).toBeLessThan(2.2);
  });
});

test("two strips that face each other are two microstrips back to back", () => {
  const strip = [rectangle([0, -1, 40, 1])];
  const layout = finite(strip, strip, [-0.5, -5, 45, 5], { at: [0, 0], side: "west", line: "microstrip" });
  const { network } = solveLayout(layout, lossless(3.55, 0.8), { from: 0.1e9, to: 1.3e9 });
  const half = microstrip(2, lossless(3.55, 0.4));
  const reactance = (frequency) => impedanceOf(network(frequency)[0][0]).im;
  const open = (-2 * half.impedance) / Math.tan((2 * Math.PI * 0.2e9 * Math.sqrt(half.effectivePermittivity) * 40) / C);
  expect(Math.abs(reactance(0.2e9) / open - 1)).toBeLessThan(0.02);
  const quarterWave = bisect((frequency) => reactance(frequency) > 0, [0.5e9, 1.3e9]);
  expect(Math.abs((quarterWave * 4 * 40 * Math.sqrt(half.effectivePermittivity)) / C - 1)).toBeLessThan(0.02);
});

test("a patch over a plane sends into its pattern what it radiates, less a surface wave", () => {
  const substrate = lossless(2.2, 1.575);
  const top = strips([rectangle([0, -1, 10, 1]), rectangle([10, -20, 50, 20])]);
  const layout = {
    outline: [0, -30, 60, 30],
    top,
    bottom: planeWith([]),
    vias: [],
    ports: [{ at: [0, 0], side: "west", line: "microstrip" }],
  };
  const [{ elements, radiated }] = solveCurrents(layout, substrate, { from: 2.3e9, to: 2.6e9 }, [2.46e9]);
  const { mean, peak } = survey(groundedPattern(elements, 2.46e9, substrate), 0.5);

  // Jackson and Alexopoulos, IEEE T-AP 39, 1991: the share of a short current's power that is not in the surface wave.
  const inSpace =
    1 /
    (1 + (0.75 * Math.PI * ((2 * Math.PI * 2.46e9 * 1.575) / C) * (1 - 1 / 2.2) ** 3) / (1 - 1 / 2.2 + 0.4 / 2.2 ** 2));
  expect(Math.abs(mean / radiated - inSpace)).toBeLessThan(0.015);
  expect(dB(peak / mean)).toBeGreaterThan(7);
  expect(dB(peak / mean)).toBeLessThan(8);
});

test("a source across a gap has the same capacitance on every mesh", () => {
  const arms = [rectangle([-12, -0.4, -0.25, 0.4]), rectangle([0.25, -0.4, 12, 0.4])];
  const layout = finite(arms, [], [-15, -5, 15, 5], { at: [0, 0], side: "west", line: "gap" });
  const [finest, ...others] = ["finest", "normal", "coarse"].map((mesh) => {
    const { network } = solveLayout(layout, lossless(11.2, 0.127), { from: 0.89e9, to: 0.9e9 }, { mesh });
    return impedanceOf(network(0.9e9)[0][0]).im;
  });
  for (const reactance of others) expect(Math.abs(reactance / finest - 1)).toBeLessThan(0.01);
});
