import { rectangle } from "../../src/geometry/shapes.ts";
import { abs, add, arg, div, mul, ONE, scale, sqrt, sub } from "../../src/numeric/complex.ts";
import { largest } from "../../src/numeric/ranges.ts";
import { scoped } from "../../src/numeric/workspace.ts";
import { fieldModel, meshStructure } from "../../src/solver/field-model.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { structureOf } from "../../src/solver/structure.ts";
import { SPEED_OF_LIGHT } from "../../src/units/constants.ts";

export const RO4003C = { er: 3.55, tanDelta: 0, height: 0.813, copper: 0 };

export const strips = (...boxes) => ({ plane: false, etch: [], copper: boxes.map(rectangle) });
export const plane = (...boxes) => ({ plane: true, etch: boxes.map(rectangle), copper: [] });

/** A board from x = 0 to `length` with a port at each end. */
export const twoPort = (length, top, bottom, more = {}) => {
  const line = top.plane ? "cpw" : "microstrip";
  const ports = [
    { at: [0, 0], side: "west", line },
    { at: [length, 0], side: "east", line },
  ];
  return { outline: [0, -12, length, 12], top, bottom, vias: [], ports, ...more };
};

export const microstripLine = (width, length) => twoPort(length, strips([0, -width / 2, length, width / 2]), plane());

export const coplanarLine = (width, gap, length, back = strips()) =>
  twoPort(length, plane([0, width / 2, length, width / 2 + gap], [0, -width / 2 - gap, length, -width / 2]), back);

export const solveAt = (layout, substrate, frequency, options = { meshFrequency: 4e9 }) =>
  solveLayout(layout, substrate, { from: frequency, to: frequency }, options).network(frequency);

/** Solutions on the normal mesh as they come, neither interpolated nor scaled to passive. */
export function rawSolutions(layout, substrate, band, frequencies) {
  const wavelength = SPEED_OF_LIGHT / band.to / Math.sqrt(substrate.er);
  const meshed = meshStructure(structureOf(layout, substrate.height), { wavelength, substrate, refinement: 1 }, band);
  return scoped(() => frequencies.map(fieldModel(meshed, substrate, band).network));
}

/** A line's impedance, and its phase and loss in radians and nepers, from its even and odd reflections. */
export function lineOf([[reflected, passed]]) {
  const impedanceOf = (reflection) => div(add(ONE, reflection), sub(ONE, reflection));
  const [even, odd] = [impedanceOf(add(reflected, passed)), impedanceOf(sub(reflected, passed))];
  const impedance = sqrt(mul(even, odd));
  const through = div(sub(impedance, odd), add(impedance, odd));
  return { impedance: scale(impedance, 50).re, phase: -arg(through), loss: -Math.log(abs(through)) };
}

export const difference = (a, b) => largest(a.flatMap((row, i) => row.map((value, j) => abs(sub(value, b[i][j])))));
