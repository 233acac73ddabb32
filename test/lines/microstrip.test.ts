import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { OutOfReachError } from "../../src/errors/errors.ts";
import { microstrip, microstripAttenuation, microstripWarnings, microstripWidth } from "../../src/lines/microstrip.ts";

const laminate = (er, height, tanDelta = 0, copper = 0) => ({ er, height, tanDelta, copper });
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((step) => min * (max / min) ** (step / 1e6));
const off = (value, expected) => Math.abs(value / expected - 1);

describe("microstrip", () => {
  test("35.35 Ω is the published 1.127 mm on 0.635 mm of εr 10.2, within 0.4 %", () => {
    expect(off(microstripWidth(35.35, laminate(10.2, 0.635)), 1.127)).toBeLessThan(0.004);
  });

  test("a narrow strip in air is a wire of radius w/4 over a plane", () => {
    const { impedance, effectivePermittivity } = microstrip(0.02, laminate(1, 1), 5e9);
    expect(off(impedance, 59.9585 * Math.log(8 / 0.02))).toBeLessThan(1e-4);
    expect(effectivePermittivity).toBe(1);
  });

  // From MLine of scikit-rf 0.15.4.
  test.each([
    [1.127, 0.635, 10.2, 10e9, 35.41707, 7.704027],
    [0.2, 1.27, 11.2, 20e9, 90.406, 8.153377],
    [3.4, 1.524, 3.55, 6e9, 50.08997, 2.888696],
    [10, 0.5, 2.2, 30e9, 11.1788, 2.153877],
    [0.05, 0.635, 9.8, 40e9, 114.0817, 6.864185],
  ])("%f mm on %f mm of εr %f agrees with scikit-rf", (width, height, er, frequency, atRest, dispersed) => {
    expect(off(microstrip(width, laminate(er, height)).impedance, atRest)).toBeLessThan(1e-6);
    expect(off(microstrip(width, laminate(er, height), frequency).effectivePermittivity, dispersed)).toBeLessThan(1e-6);
  });

  // From the S-parameters that Qucs gives for this line in scikit-rf's test data. Its 35 µm of copper is worth 0.9 %.
  test.each([
    [1e9, 49.132, 3.557e-4],
    [5e9, 49.589, 1.6645e-3],
    [10e9, 51.649, 3.2763e-3],
  ])("impedance and loss at %f Hz agree with Qucs", (frequency, impedance, attenuation) => {
    const fr4 = laminate(4.413, 1.55, 0.0182, 0.035);
    expect(off(microstrip(3, fr4, frequency).impedance, impedance)).toBeLessThan(0.01);
    // Qucs leaves dispersion out of the filling factor, which is worth up to 8 % here.
    expect(off(microstripAttenuation(3, fr4, frequency), attenuation)).toBeLessThan(0.008 * (1 + frequency / 1e9));
  });

  test("a very wide strip loses as parallel plates do", () => {
    const [wavenumber, surfaceResistance] = [0.020958, 8.2502e-3];
    const dielectric = microstripAttenuation(100, laminate(4, 1, 0.01), 1e9);
    expect(off(dielectric, (wavenumber * 2 * 0.01) / 2)).toBeLessThan(0.02);
    const conductor = microstripAttenuation(100, laminate(4, 1, 0, 0.035), 1e9);
    expect(off(conductor, surfaceResistance / (376.73 / 2))).toBeLessThan(0.02);
    expect(microstripAttenuation(1, laminate(1, 1), 1e9)).toBe(0);
  });

  test("the width inverts the impedance, and all is finite down to air", () => {
    const er = fc.oneof(between(1, 1.3), between(1, 20));
    const property = fc.property(between(0.1, 50), er, between(1e6, 2e10), (width, er, frequency) => {
      const substrate = laminate(er, 1, 0.002, 0.035);
      const { impedance, effectivePermittivity } = microstrip(width, substrate, frequency);
      expect(effectivePermittivity).toBeGreaterThanOrEqual((er + 1) / 2);
      expect(effectivePermittivity).toBeLessThanOrEqual(er);
      expect(off(microstripWidth(impedance, substrate, frequency), width)).toBeLessThan(1e-9);
      expect(microstripAttenuation(width, substrate, frequency)).toBeGreaterThan(0);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test.each([400, 0.1, NaN])("%f Ω is out of reach", (impedance) => {
    expect(() => microstripWidth(impedance, laminate(10.2, 0.635))).toThrow(OutOfReachError);
  });

  test("warnings name what is out of range", () => {
    expect(microstripWarnings(1, laminate(10.2, 1, 0, 0.035), 3e9)).toEqual([]);
    expect(microstripWarnings(0.05, laminate(30, 1))).toEqual([]);
    expect(microstripWarnings(0.05, laminate(30, 1), 50e9).join("\n")).toMatch(/width.*\n.*εr.*\n.*wavelengths/);
    expect(microstripWarnings(1, laminate(4, 1, 0, 0.018), 1e6).join()).toMatch(/skin depths/);
  });
});
