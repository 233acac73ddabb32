import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors/errors.ts";
import { rectangle } from "../../src/geometry/shapes.ts";
import { largestGain, reciprocityError } from "../../src/network/checks.ts";
import { abs, abs2 } from "../../src/numeric/complex.ts";
import { indices, sum } from "../../src/numeric/ranges.ts";
import { scoped } from "../../src/numeric/workspace.ts";
import { fieldModel, meshStructure } from "../../src/solver/field-model.ts";
import { findSymmetry } from "../../src/solver/moments/symmetry.ts";
import { checkSolvable, solveLayout } from "../../src/solver/solve.ts";
import { structureOf } from "../../src/solver/structure.ts";
import {
  coplanarLine,
  difference,
  lineOf,
  microstripLine,
  plane,
  RO4003C,
  solveAt,
  strips,
  twoPort,
} from "./layouts.ts";
import { blob } from "./random-shapes.ts";

const band = { from: 1e9, to: 3e9 };
const meshed = (layout, substrate = RO4003C) =>
  meshStructure(structureOf(layout, substrate.height), { wavelength: 50, substrate, refinement: 1 }, band);

/** One solution as it comes, neither interpolated nor scaled. */
const raw = (layout, frequency, substrate = RO4003C) =>
  scoped(() => fieldModel(meshed(layout, substrate), substrate, band).network(frequency));

test("random copper over random slots is reciprocal and passive as solved, and loses little", () => {
  const shapes = fc.tuple(
    fc.array(blob, { maxLength: 2 }),
    fc.array(blob, { maxLength: 2 }),
    fc.constantFrom(0, 0.035),
  );
  const property = fc.property(shapes, ([copper, etch, thickness]) => {
    const line = microstripLine(1.8, 12);
    const layout = {
      ...line,
      top: { ...line.top, copper: [...line.top.copper, ...copper] },
      bottom: { ...line.bottom, etch },
    };
    const s = raw(layout, 1.5e9, { ...RO4003C, copper: thickness });
    expect(reciprocityError(s)).toBeLessThan(1e-6);
    expect(largestGain(s)).toBeLessThan(1.001);
    expect(abs2(s[0][0]) + abs2(s[1][0])).toBeGreaterThan(0.97);
  });
  fc.assert(property, { seed: 3, numRuns: 12 });
});

test("the interpolated sweep equals full solutions between its samples", () => {
  const layout = twoPort(12, strips([0, -0.9, 12, 0.9], [5, 0, 6, 11], [5, 10, 11, 11]), plane([3, -4, 3.4, 4]));
  const { network } = solveLayout(layout, RO4003C, band);
  for (const frequency of [1.234e9, 2.567e9]) {
    expect(
      difference(network(frequency), solveAt(layout, RO4003C, frequency, { meshFrequency: band.to })),
    ).toBeLessThan(2e-3);
  }
});

describe.each([
  ["along the line", (dx) => twoPort(12, strips([0, -0.9, 12, 0.9], [3, -5, 4, 5 + dx]), plane([7, -3, 7.4, 3])), 1],
  [
    "between the ports",
    (dx) =>
      twoPort(12, strips([0, -0.9, 12, 0.9], [5.5, 0, 6.5, 7]), plane([3, -2, 9 + dx, -1.5]), {
        vias: [{ at: [6, 6], drill: 0.3 }],
      }),
    2,
  ],
  ["along a CPW", (dx) => coplanarLine(2, 0.2, 12, strips([3, 0.5, 7, 3 + dx], [3, -3, 7, -0.5])), 1],
])("a mirror plane %s", (_, layoutWith, sectors) => {
  test("is found, and only where it is exact", () => {
    const symmetryOf = ({ unknowns, terminals }) => findSymmetry(unknowns, terminals);
    expect(symmetryOf(meshed(layoutWith(0)))).toMatchObject({
      images: expect.anything(),
      sectors: { length: sectors },
    });
    expect(symmetryOf(meshed(layoutWith(0.001))).images).toBeUndefined();
  });

  test("changes nothing", () => {
    expect(difference(raw(layoutWith(0), 2e9), raw(layoutWith(0.001), 2e9))).toBeLessThan(1e-3);
  });
});

test("a layout turned by a quarter has the same response", () => {
  const layout = twoPort(12, strips([0, -0.9, 12, 0.9], [3, 0, 4, 8]), plane([7, -3, 7.4, 2]));
  const turn = ([x, y]) => [-y, x];
  const turnLayer = (layer) => ({
    ...layer,
    etch: layer.etch.map((p) => p.map(turn)),
    copper: layer.copper.map((p) => p.map(turn)),
  });
  const ports = layout.ports.map((port, index) => ({ ...port, at: turn(port.at), side: ["south", "north"][index] }));
  const turned = {
    ...layout,
    outline: [-12, 0, 12, 12],
    top: turnLayer(layout.top),
    bottom: turnLayer(layout.bottom),
    ports,
  };
  expect(difference(raw(turned, 2e9), raw(layout, 2e9))).toBeLessThan(1e-3);
});

test("a junction of four unequal lines on four edges is an ideal node at 1 MHz", () => {
  const ports = [
    [[0, 0], "west"],
    [[12, 0], "east"],
    [[6, -12], "south"],
    [[6, 12], "north"],
  ].map(([at, side]) => ({ at, side, line: "microstrip" }));
  const layout = twoPort(12, strips([0, -0.9, 12, 0.9], [5.7, -12, 6.3, 0], [4.5, 0, 7.5, 12]), plane(), { ports });
  const node = indices(4).map((i) => indices(4).map((j) => ({ re: i === j ? -0.5 : 0.5, im: 0 })));
  expect(difference(solveAt(layout, RO4003C, 1e6), node)).toBeLessThan(2e-3);
});

test("a reference plane inside the outline leaves out the feed before it", () => {
  const layout = microstripLine(1.8, 20);
  const inner = { ...layout, ports: [{ ...layout.ports[0], at: [8, 0.3] }, layout.ports[1]] };
  expect(lineOf(solveAt(inner, RO4003C, 1e9)).phase / lineOf(solveAt(layout, RO4003C, 1e9)).phase).toBeCloseTo(
    12 / 20,
    2,
  );
});

test("a via between two planes has the inductance of the radial line that it drives, at any low frequency", () => {
  // A CPW's strip that ends on one via is a short through it; a thinner via adds (μ₀h/2π) ln of the ratio.
  const inductanceOf = (drill, frequency = 1e8) => {
    const top = plane([0, 1, 6, 1.3], [0, -1.3, 6, -1], [6, -1.3, 6.3, 1.3]);
    const fence = [2, 5, 8].flatMap((x) => [2.5, -2.5].map((y) => ({ at: [x, y], drill: 0.5 })));
    const layout = twoPort(12, top, plane(), {
      ports: [{ at: [0, 0], side: "west", line: "cpw" }],
      vias: [...fence, { at: [4.5, 0], drill }],
    });
    const [[{ re, im }]] = solveAt(layout, RO4003C, frequency);
    return (100 * im) / ((1 - re) ** 2 + im ** 2) / (2 * Math.PI * frequency);
  };
  const added = inductanceOf(0.1) - inductanceOf(0.4);
  expect(Math.abs(added / (2e-10 * RO4003C.height * Math.log(4)) - 1)).toBeLessThan(0.1);
  expect(inductanceOf(0.4, 1e7) / inductanceOf(0.4)).toBeCloseTo(1, 2);
});

describe.each([
  ["a microstrip", twoPort(6, strips([0, -0.9, 2.75, 0.9], [3.25, -0.9, 6, 0.9]), plane())],
  ["a CPW", twoPort(6, plane([0, 1.2, 6, 1.4], [0, -1.4, 6, -1.2], [2.75, -1.3, 3.25, 1.3]), strips())],
])("a part across a gap in %s", (_, gapped) => {
  test.each([
    ["R", 100, 1e6, 0.5],
    ["L", 159.15e-9, 1e8, Math.SQRT1_2],
    ["C", 15.915e-12, 1e8, Math.SQRT1_2],
  ])("%s of %d at %d Hz passes %d", (kind, value, frequency, passed) => {
    const parts = [
      {
        kind,
        value,
        between: [
          [2.5, 0],
          [3.5, 0],
        ],
        width: 0.5,
      },
    ];
    expect(abs(solveAt({ ...gapped, parts }, RO4003C, frequency)[1][0])).toBeCloseTo(passed, 2);
  });
});

test.each([
  [100, 100],
  [100, 25],
])("resistors of %d and %d Ω in copper that has a mirror plane add up", (first, second) => {
  const gapped = twoPort(9, strips([0, -0.9, 2.75, 0.9], [3.25, -0.9, 5.75, 0.9], [6.25, -0.9, 9, 0.9]), plane());
  const parts = [first, second].map((value, index) => {
    const between = [2.5, 3.5].map((x) => [x + 3 * index, 0.3]);
    return { kind: "R", value, between, width: 0.5 };
  });
  expect(abs(solveAt({ ...gapped, parts }, RO4003C, 1e6)[1][0])).toBeCloseTo(100 / (100 + first + second), 2);
});

test("a half-wave slot in the ground radiates much of the power", () => {
  const s = solveAt(
    { ...microstripLine(1.8, 12), outline: [0, -25, 12, 25], bottom: plane([5.5, -20, 6.5, 20]) },
    RO4003C,
    3e9,
  );
  const radiated = 1 - sum([s[0][0], s[1][0]].map(abs2));
  // A series resistance between matched lines takes at most half.
  expect(radiated).toBeGreaterThan(0.15);
  expect(radiated).toBeLessThan(0.5);
});

describe("what cannot be solved is refused with its key", () => {
  const line = microstripLine(1.8, 12);
  const withPort = (port) => ({ ...line, ports: [{ ...line.ports[0], ...port }, line.ports[1]] });
  const dots = indices(1600).map((n) =>
    rectangle([1 + (n % 40) / 4, 1.5 + Math.floor(n / 40) / 4, 1.1 + (n % 40) / 4, 1.6 + Math.floor(n / 40) / 4]),
  );

  test.each([
    ["a port beside its strip", withPort({ at: [0, 5] }), band, "ports.0.at", /no top copper/],
    [
      "a port past a stub",
      { ...withPort({ at: [6, 0] }), top: strips([0, -0.9, 12, 0.9], [3, 0, 4, 8]) },
      band,
      "ports.0.at",
      /not a straight/,
    ],
    ["no ground", { ...line, bottom: strips() }, band, "ports.0.at", /no solid ground/],
    ["two ports on one feed", withPort(line.ports[1]), band, "ports.1.at", /also that of port 1/],
    ["two kinds of port", withPort({ line: "cpw" }), band, "ports.1.line", /differs/],
    [
      "a part on one pad",
      {
        ...line,
        parts: [
          {
            kind: "R",
            value: 1,
            between: [
              [1, 0],
              [2, 0],
            ],
            width: 1,
          },
        ],
      },
      band,
      "parts.0.between",
      /one gap/,
    ],
    ["a thick substrate", line, { from: 1e9, to: 9e10 }, "sweep.to", /too thick/],
    ["a board in micrometres", microstripLine(1800, 12000), band, "sweep.to", /too large/],
    [
      "too many shapes",
      { ...line, top: { ...line.top, copper: [...line.top.copper, ...dots] } },
      band,
      "sweep.to",
      /too large/,
    ],
  ])("%s", (_, layout, sweep, key, problem) => {
    const solve = () => solveLayout(layout, RO4003C, sweep);
    const message = expect.stringMatching(new RegExp(`^${key}: .*${problem.source}`));
    expect(solve).toThrow(expect.objectContaining({ constructor: InputError, message }));
  });
});

test("a mirror plane admits a mesh that is too large without one", () => {
  const dots = indices(640).map((n) => [1 + (n % 20) / 2, (n < 320 ? 1 : -1) * (2 + Math.floor((n % 320) / 20) / 2)]);
  const withDots = (places) =>
    twoPort(12, strips([0, -0.9, 12, 0.9], ...places.map(([x, y]) => [x, y - 0.1, x + 0.2, y + 0.1])), plane());
  expect(() => checkSolvable(withDots(dots), RO4003C, band)).not.toThrow();
  expect(() => checkSolvable(withDots(dots.slice(1)), RO4003C, band)).toThrow(/too large/);
});
