import modeling from "@jscad/modeling";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CELL_KINDS } from "../../src/cells/registry.ts";
import { fill, xor } from "../../src/geometry/booleans.ts";
import { area, boundingBox } from "../../src/geometry/shapes.ts";
import * as ringsmith from "../../src/index.ts";
import { DEFAULT_FAB_RULES } from "../../src/materials/fab-rules.ts";
import { toLayout } from "../../src/script/to-layout.ts";

const { bend, chain, combine, connect, fromGeom2, groundTie, line, lumped, mirror, move, openStub } = ringsmith;
const { particle, polygon, renamePorts, rotate, shortedStub, taper, tee, toGeom2, via } = ringsmith;
const { booleans, measurements, primitives, transforms } = modeling;

const substrate = { er: 11.2, tanDelta: 0.0022, height: 1.27, copper: 0.035 };
const technology = { substrate, fab: DEFAULT_FAB_RULES };
const copper = (component) => fill(component.top.copper);
const strip = line({ width: 1, length: 4 });
const SEEDED = { seed: 3, numRuns: 40 };

describe("parts", () => {
  test.each([
    ["line", strip, 4, [4, 0], "east"],
    ["taper", taper({ width: 1, endWidth: 3, length: 5 }), 10, [5, 0], "east"],
    ["mitred bend", bend({ width: 2, turn: "left" }), 2, [1, 1], "north"],
    ["square bend", bend({ width: 2, turn: "right", mitre: false }), 4, [1, -1], "south"],
    ["tee", tee({ width: 2, branchWidth: 0.5 }), 1, [0.5, 0], "east"],
    ["lumped part", lumped({ kind: "C", value: 1e-12 }), 0.6, [1.4, 0], "east"],
  ])("a %s has its area and its way out", (_name, part, covered, at, side) => {
    expect(area(copper(part))).toBeCloseTo(covered, 9);
    expect(part.ports.out).toMatchObject({ at, side });
  });

  test("a CPW is two slots in the top plane", () => {
    const { top, bottom } = taper({ width: 1, gap: 0.2, endWidth: 2, endGap: 0.4, length: 5 });
    expect([top.plane, bottom.plane]).toEqual([true, false]);
    expect(area(fill(top.etch))).toBeCloseTo(2 * 5 * 0.3, 9);
    expect(boundingBox(top.etch.flat())).toEqual([0, -1.4, 5, 1.4]);
  });

  test("vias and lumped parts go with their copper", () => {
    const branch = chain(lumped({ kind: "L", value: 1e-9 }), shortedStub({ width: 1, length: 3, drill: 0.4 }));
    const { vias, parts } = connect(tee({ width: 1 }), "branch", branch);
    expect(vias).toEqual([{ at: [0.5, 4.9], drill: 0.4 }]);
    expect(parts[0].between.flat()).toEqual([0.5, 0.75, 0.5, 1.65]);
  });

  test.each(CELL_KINDS)("$name joins lines of its host in every form", ({ name, forms }) => {
    for (const { cell } of forms(technology, 2.4e9)) {
      const placed = particle(name, technology, { frequency: 2.4e9, form: cell.name });
      const { width, gap } = placed.ports.in;
      const feed = gap === undefined ? line({ width, length: 4 }) : groundTie(technology, { width, gap });
      const { ports } = toLayout(rotate(chain(feed, placed, feed), 90), ["in", "out"], substrate);
      expect(ports.map(({ side }) => side)).toEqual(["south", "north"]);
    }
  });

  test("a particle has the dimensions that it is given", () => {
    const ring = particle("CSRR", technology, { frequency: 2e9, dimensions: { length: 6, breadth: 5 } });
    expect(boundingBox(ring.bottom.etch.flat())).toEqual([0, -2.5, 6, 2.5]);
  });
});

describe("joins", () => {
  const size = fc.double({ min: 0.2, max: 3, noNaN: true });

  test("a staircase of any sizes, placed anyhow, is one piece of copper", () => {
    const placing = fc.tuple(fc.integer({ min: -4, max: 4 }), size, size);
    fc.assert(
      fc.property(size, fc.array(size, { minLength: 1, maxLength: 5 }), placing, (width, lengths, [turns, x, y]) => {
        const steps = lengths.flatMap((length, index) => [
          bend({ width, turn: index % 2 ? "right" : "left" }),
          line({ width, length }),
        ]);
        const region = copper(chain(move(rotate(line({ width, length: 1 }), 90 * turns), [x, y]), ...steps));
        expect(region).toHaveLength(1);
        expect(area(region)).toBeCloseTo(
          lengths.reduce((sum, length) => sum + width * (length + width / 2), width),
          4,
        );
      }),
      SEEDED,
    );
  });

  test("shapes that abut stay joined at any angle", () => {
    const box = (x0, y0, x1, y1) =>
      fromGeom2(primitives.rectangle({ size: [x1 - x0, y1 - y0], center: [(x0 + x1) / 2, (y0 + y1) / 2] }));
    const letter = combine(box(0, 0, 7, 1), box(2, 1, 3, 4));
    fc.assert(
      fc.property(fc.double({ min: 1, max: 89, noNaN: true }), (angle) => {
        const region = copper(rotate(letter, angle));
        expect(region).toHaveLength(1);
        expect(area(region)).toBeCloseTo(10, 4);
      }),
      SEEDED,
    );
  });

  test("a loop closes on itself", () => {
    const corner = chain(strip, bend({ width: 1, turn: "left" }));
    const ring = chain(corner, corner, corner, corner);
    expect(ring.ports).toEqual({});
    expect(copper(ring).map(({ holes }) => holes.length)).toEqual([1]);
  });

  test("nothing changes what it is given", () => {
    const junction = tee({ width: 1 });
    const before = structuredClone(junction);
    renamePorts(connect(mirror(junction, "y"), "out", rotate(renamePorts(junction, { branch: "b" }), 90)), { b: "c" });
    expect(junction).toEqual(before);
    expect(mirror(junction, "y").ports.in.side).toBe("east");
  });
});

describe("JSCAD shapes", () => {
  const washer = booleans.subtract(primitives.square({ size: 4 }), primitives.square({ size: 1, center: [1, 0] }));
  const placed = transforms.translate([3, 1], transforms.mirrorX(transforms.rotateZ(0.4, washer)));

  test("come in with their holes and their pending transforms", () => {
    const region = copper(fromGeom2(placed));
    const [[x0, y0], [x1, y1]] = measurements.measureBoundingBox(placed);
    expect(area(region)).toBeCloseTo(15, 2);
    expect(boundingBox(region[0].outer)).toEqual([x0, y0, x1, y1].map((value) => expect.closeTo(value, 5)));
  });

  test("go out as shapes that JSCAD accepts", () => {
    const slot = fromGeom2(washer, { face: "bottom", etch: true });
    const back = toGeom2(slot, { face: "bottom", etch: true });
    modeling.geometries.geom2.validate(back);
    expect(measurements.measureArea(back)).toBeCloseTo(15, 2);
    expect(xor(copper(fromGeom2(back)), fill(slot.bottom.etch))).toEqual([]);
  });
});

describe("the layout", () => {
  test("ends at ports that stand clear, and has a margin elsewhere", () => {
    const stub = connect(tee({ width: 1 }), "branch", openStub({ width: 1, length: 6 }));
    const { outline, ports } = toLayout(chain(strip, stub, strip), ["out", "in"], { ...substrate, height: 0.5 });
    expect(outline).toEqual([0, -2.5, 9, 8.5]);
    expect(ports.map(({ at }) => at[0])).toEqual([9, 0]);
  });

  test("leads a feed to a port that does not, and keeps its reference plane", () => {
    const stub = connect(tee({ width: 1 }), "branch", openStub({ width: 1, length: 6 }));
    const layout = toLayout(stub, ["in", "out"], { ...substrate, height: 0.5 });
    expect(layout.ports.map(({ at }) => at[0])).toEqual([0, 1]);
    expect(boundingBox(copper(layout)[0].outer)).toEqual([-2, -0.5, 3, 6.5]);
  });
});

test.each([
  [() => chain(strip, line({ width: 1, gap: 0.2, length: 1 })), /would join a microstrip to a CPW\. Keep to one/],
  [() => combine(strip, move(rotate(strip, 90), [4, 0])), /meet at \[4, 0\] but face east and south\. Rotate/],
  [() => chain(tee({ width: 1 }), tee({ width: 1 })), /two open ports are named "branch".*renamePorts/],
  [() => connect(strip, "ot", strip), /no open port "ot".*Did you mean out\?/],
  [() => chain(strip, undefined), /argument 2 of chain is undefined/],
  [() => chain(strip, primitives.square()), /fromGeom2/],
  [() => rotate(strip, 45), /multiple of 90°/],
  [() => move(strip, [NaN, 0]), /x of the move is NaN/],
  [() => line({ width: 1, lenght: 2 }), /Did you mean length\?/],
  [() => line({ width: "1 mm", length: 2 }), /Give a plain number/],
  [() => lumped({ kind: "C", value: 2 }), /1e-15 to 0.000001 F/],
  [() => via({ drill: 0.5, pad: 0.4 }), /drilled away/],
  [() => polygon([0, 1, 2, 3].map((corner) => [corner % 2, corner >> 1])), /crosses itself at \[0.5, 0.5\]/],
  [() => fromGeom2(primitives.cube()), /a geom2/],
  [() => fromGeom2(primitives.square(), { ports: { in: { at: [-1, 0], side: "east", width: 1 } } }), /no top copper/],
  [() => particle("csr", technology, { frequency: 2e9 }), /Did you mean/],
  [() => particle("csrr", technology, { frequency: 2.4 }), /frequency is 2.4/],
  [() => particle("csrr", technology, { frequency: 2e9, dimensions: { slotWidth: 0.05 } }), /slotWidth is 0.05.*0.15/],
  [() => toLayout(tee({ width: 1 }), ["in", "out"], substrate), /"branch".*dangling.*\["in", "out", "branch"\]/],
  [() => toLayout(openStub({ width: 1, length: 3 }), ["in", "out"], substrate), /no open port "out".*\["in"\]/],
  [() => toLayout({ ...strip, vias: [{ at: [NaN, 0], drill: 1 }] }, ["in", "out"], substrate), /NaN/],
])("mistake %# is explained", (mistake, message) => {
  expect(mistake).toThrow(ringsmith.InputError);
  expect(mistake).toThrow(message);
});
