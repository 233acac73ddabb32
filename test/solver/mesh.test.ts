import fc from "fast-check";
import { expect, test } from "vitest";
import { fill, intersect, subtract, xor } from "../../src/geometry/booleans.ts";
import { area, circle, contours, rectangle, sides, signedArea } from "../../src/geometry/shapes.ts";
import { cross, distance, minus } from "../../src/geometry/vectors.ts";
import { sum } from "../../src/numeric/ranges.ts";
import { linksBetween } from "../../src/solver/mesh/links.ts";
import { meshFaces } from "../../src/solver/mesh/mesh.ts";
import { trapezoidsOf } from "../../src/solver/mesh/trapezoids.ts";
import { numberUnknowns } from "../../src/solver/moments/unknowns.ts";
import { RO4003C } from "./layouts.ts";
import { blob } from "./random-shapes.ts";

const meshOf = (region, refinement = 1) => {
  const faces = [region, []].map((shapes) => ({ region: shapes, openings: [] }));
  return meshFaces(faces, ["strips", "apertures"], [], { wavelength: 40, substrate: RO4003C, refinement })[0];
};

function countPieces(cells) {
  const parents = cells.map((_, cell) => cell);
  const root = (cell) => (parents[cell] === cell ? cell : (parents[cell] = root(parents[cell])));
  for (const link of linksBetween(cells)) parents[root(link.cells[0])] = root(link.cells[1]);
  return new Set(cells.map((_, cell) => root(cell))).size;
}

test("any copper is tiled by convex cells that hang together as it does", () => {
  const region = fc.tuple(fc.array(blob, { minLength: 1, maxLength: 4 }), fc.array(blob, { maxLength: 2 }));
  const property = fc.property(region, ([copper, holes]) => {
    const shapes = subtract(fill(copper), fill(holes));
    const cells = meshOf(shapes);
    const turns = cells.flatMap(({ corners }) =>
      sides(corners).map(([a, b], side) => cross(minus(b, a), minus(corners[(side + 2) % 4], b))),
    );
    expect(Math.min(0, ...turns)).toBeGreaterThan(-1e-9);
    expect(cells.every(({ corners }) => signedArea(corners) > 0)).toBe(true);
    // Edges move out by at most 0.117 of a rim of 0.16 mm.
    const perimeter = sum(
      contours(shapes)
        .flatMap(sides)
        .map(([a, b]) => distance(a, b)),
    );
    expect(Math.abs(sum(cells.map(({ corners }) => signedArea(corners))) - area(shapes))).toBeLessThanOrEqual(
      0.02 * perimeter,
    );
    expect(countPieces(cells)).toBeLessThanOrEqual(shapes.length);
    // This is what makes the limit on cells one on unknowns too.
    expect(linksBetween(cells).length).toBeLessThanOrEqual(3 * cells.length);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("copper on both faces has the same cells wherever it overlaps, and each face still hangs together", () => {
  const kinds = ["strips", "strips"];
  const blobs = fc.array(blob, { minLength: 1, maxLength: 2 });
  const areaOf = (cells) => sum(cells.map(({ corners }) => signedArea(corners)));
  const meshBoth = (regions, height) =>
    meshFaces(
      regions.map((region) => ({ region, openings: [] })),
      kinds,
      [],
      { wavelength: 40, substrate: { ...RO4003C, height }, refinement: 1 },
    );
  // Shapes that both faces have give edges that coincide, or nearly.
  const drawings = fc.tuple(blobs, blobs, fc.array(blob, { maxLength: 1 }), fc.array(blob, { maxLength: 1 }));
  const property = fc.property(drawings, fc.constantFrom(0.127, 1.6), ([above, below, both, holes], height) => {
    const regions = [fill([...above, ...both]), subtract(fill([...below, ...both]), fill(holes))];
    const faces = meshBoth(regions, height);
    const apart = regions.map((region) => meshBoth([region, []], height)[0]);
    faces.forEach((cells, face) => {
      expect(cells.every(({ corners }) => signedArea(corners) > 0)).toBe(true);
      expect(Math.abs(areaOf(cells) - areaOf(apart[face]))).toBeLessThan(0.005);
      expect(countPieces(cells)).toBe(countPieces(apart[face]));
    });
    const { twins } = numberUnknowns({ kinds, faces, posts: [] });
    const overlap = intersect(...apart.map((cells) => fill(cells.map(({ corners }) => corners))));
    expect(Math.abs(areaOf([...twins.keys()].map((cell) => faces[0][cell])) - area(overlap))).toBeLessThan(0.005);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("trapezoids cover any shape once", () => {
  const region = fc.tuple(fc.array(blob, { minLength: 1, maxLength: 3 }), fc.array(blob, { maxLength: 2 }));
  const property = fc.property(region, ([copper, holes]) => {
    const shapes = subtract(fill(copper), fill(holes));
    const pieces = trapezoidsOf(contours(shapes));
    expect(sum(pieces.map(signedArea))).toBeCloseTo(area(shapes), 6);
    expect(area(xor(fill(pieces), shapes))).toBeLessThan(1e-3);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("a narrow strip is three cells across, with narrow ones at its edges", () => {
  const cells = meshOf(fill([rectangle([0, 0, 20, 0.5])]));
  const across = cells.filter(({ corners }) => corners.some(([x]) => x < 9.3) && corners.some(([x]) => x > 9.3));
  const widths = across.map(
    ({ corners }) => Math.max(...corners.map(([, y]) => y)) - Math.min(...corners.map(([, y]) => y)),
  );
  expect(widths.map((width) => width.toFixed(2))).toEqual(["0.05", "0.41", "0.05"]);
});

test("a finely drawn ring costs no more cells than a coarsely drawn one", () => {
  const ring = (count) => {
    const polygon = (radius) =>
      Array.from({ length: count }, (_, n) =>
        [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * n) / count)),
      );
    return meshOf(subtract(fill([polygon(4)]), fill([polygon(3.6)]))).length;
  };
  expect(ring(1500)).toBeLessThan(1.1 * ring(60));
  expect(ring(60)).toBeLessThan(100);
});

test("refinement adds cells", () => {
  const counts = [0.7, 1, 1.5].map((refinement) => meshOf(fill([circle([0, 0], 3)]), refinement).length);
  expect(counts[0]).toBeLessThan(counts[1]);
  expect(counts[1]).toBeLessThan(counts[2]);
});
