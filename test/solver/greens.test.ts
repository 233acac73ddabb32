import { expect, test } from "vitest";
import { abs, complex, polar, scale, sub } from "../../src/numeric/complex.ts";
import { indices, sum } from "../../src/numeric/ranges.ts";
import { scoped } from "../../src/numeric/workspace.ts";
import { greensFunctions } from "../../src/solver/green/greens.ts";
import { quadOf } from "../../src/solver/mesh/cell.ts";
import { pairMeans } from "../../src/solver/moments/pair-means.ts";
import { patchOf } from "../../src/solver/moments/patch.ts";

const height = 0.8;
const range = { height, reach: 60, lowestK: 0.01, highestK: 0.4 };

/** One kernel on the top face, at a distance that is a node of its tables. */
function kernelAt(er, source, k0, near) {
  return scoped(() => {
    const greens = greensFunctions({ permittivity: complex(er), height, kinds: ["strips", "apertures"] }, range);
    const kernel = greens.kernels.find(({ sites, sources }) => sites.join() === "0,0" && sources[0] === source);
    const node = Math.round(Math.sqrt(near) * greens.density);
    const distance = (node / greens.density) ** 2;
    const { singular, smooth } = greens.staticPart(kernel);
    const rest = greens.remainders(k0)(kernel);
    const limit = singular.re / distance + smooth.re[node];
    return { distance, limit, whole: complex(k0 ** kernel.power * limit + rest[2 * node], rest[2 * node + 1]) };
  });
}

test.each([0.05, 1, 7, 50])("in air, a current over a plane has one retarded image, %d mm away", (near) => {
  const k0 = 0.3;
  const { distance, whole } = kernelAt(1, "current", k0, near);
  const wave = (length) => polar(1 / (4 * Math.PI * length), -k0 * length);
  const exact = scale(sub(wave(distance), wave(Math.hypot(distance, 2 * height))), k0);
  expect(abs(sub(whole, exact)) / abs(exact)).toBeLessThan(1e-3);
});

test.each([0.05, 1, 7])("a static charge on a grounded slab has Silvester's series of images, %d mm away", (near) => {
  const er = 10.2;
  const { distance, limit } = kernelAt(er, "charge", 0.1, near);
  const ratio = (1 - er) / (1 + er);
  const inverse = (n) => 1 / Math.hypot(distance, 2 * n * height);
  const exact = sum(indices(200).map((n) => ratio ** n * (inverse(n) - inverse(n + 1)))) / (2 * Math.PI * (1 + er));
  expect(Math.abs(-limit / exact - 1)).toBeLessThan(2e-3);
});

test("far out, a thick slab's field is its TM0 surface wave", () => {
  const [er, k0] = [10.2, 0.12];
  // εr γ₀ = k_z tan(k_z h), by fixed-point iteration.
  let beta = k0;
  for (let step = 0; step < 50; step++) {
    const kz = Math.sqrt(er * k0 ** 2 - beta ** 2);
    beta = Math.hypot(k0, (kz * Math.tan(kz * height)) / er);
  }
  const [near, far] = [45, 55].map((distance) => kernelAt(er, "charge", k0, distance));
  const turned = Math.atan2(near.whole.im, near.whole.re) - Math.atan2(far.whole.im, far.whole.re);
  const wrapped = (turned + 2 * Math.PI) % (2 * Math.PI);
  expect(Math.abs(wrapped / (beta * (far.distance - near.distance)) - 1)).toBeLessThan(0.1);
});

const meanInverseDistance = (first, second) =>
  scoped(() => {
    const integrand = {
      channels: [{ singular: 1, table: new Float64Array(64) }],
      density: 1,
      depth: 1,
      directed: false,
    };
    return pairMeans([patchOf(first)], [patchOf(second)], "all", integrand).means[0][0][0];
  });

test.each([1, 0.01])("the mean of 1/ρ over a rectangle of 1 by %d has its closed form", (b) => {
  const diagonal = Math.hypot(1, b);
  const exact = 2 * Math.asinh(1 / b) + (2 * Math.asinh(b)) / b + (2 * (1 + b ** 3 - diagonal ** 3)) / (3 * b * b);
  const turned = quadOf([0, 0, 1, b]).map(([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
  expect(meanInverseDistance(turned, turned) / exact).toBeCloseTo(1, 7);
});

test.each([10, 100, 1000])(
  "a square of %d depths is integrated against its image to a hundredth of what the depth takes off",
  (side) => {
    const density = 200;
    const table = Float64Array.from(
      { length: 2 * density * Math.sqrt(side) },
      (_, i) => 1 / Math.hypot((i / density) ** 2, 1),
    );
    const integrand = { channels: [{ singular: 0, table }], density, depth: 1, directed: false, fans: true };
    const square = quadOf([0, 0, side, side]);
    const mean = scoped(() => pairMeans([patchOf(square)], [patchOf(square)], "all", integrand).means[0][0][0]);
    // The closed form, from the fourfold primitive of 1/√(x² + y² + 1).
    const primitive = (x, y) => {
      const r = Math.hypot(x, y, 1);
      const along = (u, v) => (u * (v * v - 1) * Math.asinh(u / Math.hypot(v, 1))) / 2;
      return along(x, y) + along(y, x) - x * y * Math.atan((x * y) / r) - (r * (x * x + y * y - 2)) / 6;
    };
    const exact = (4 * (primitive(side, side) - 2 * primitive(side, 0) + primitive(0, 0))) / side ** 4;
    expect(Math.abs(mean - exact)).toBeLessThan(0.01 * (meanInverseDistance(square, square) - exact));
  },
);

test("the two triangles of a square add up to the square", () => {
  const [a, b, c, d] = quadOf([0, 0, 1, 1]);
  const [lower, upper] = [
    [a, b, c, c],
    [a, c, d, d],
  ];
  const whole = (meanInverseDistance(lower, lower) + meanInverseDistance(lower, upper)) / 2;
  expect(whole).toBeCloseTo(meanInverseDistance([a, b, c, d], [a, b, c, d]), 9);
});
