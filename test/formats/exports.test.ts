import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { layoutBetweenPorts } from "../../src/board/between-ports.ts";
import { netsOf } from "../../src/board/nets.ts";
import { kicadBoard } from "../../src/formats/kicad/board.ts";
import { kicadFootprint } from "../../src/formats/kicad/footprint.ts";
import { keyholed } from "../../src/formats/kicad/keyhole.ts";
import { kicadProject } from "../../src/formats/kicad/project.ts";
import { antennaScene, endlessScene, finiteScene, usualCell } from "../../src/formats/openems/scene.ts";
import { PLATING, stl } from "../../src/formats/stl.ts";
import { fill, intersect, subtract, xor } from "../../src/geometry/booleans.ts";
import { centerOf, fillBoxes } from "../../src/geometry/boxes.ts";
import { FACES } from "../../src/geometry/layout.ts";
import { area, contains, rectangle, signedArea } from "../../src/geometry/shapes.ts";
import { build, readDesign } from "../../src/index.ts";
import { sum } from "../../src/numeric/ranges.ts";
import { ASYMMETRIC, boardOf, line, LOADED_CPW, OPTIONS, THREE_PORT, WITH_CHIPS } from "../board/layouts.ts";
import { all, one, readKicad } from "./kicad-reader.ts";
import { readStl } from "./stl-reader.ts";

const exported = (layout) => ({ ...OPTIONS, status: "met", board: boardOf(layout) });
const BOARDS = { microstrip: exported(ASYMMETRIC), cpw: exported(LOADED_CPW), chips: exported(WITH_CHIPS) };
const LAYERS = { top: "F.Cu", bottom: "B.Cu" };
const SWEEP = { from: 1e9, to: 3e9, points: 3 };

const on = (node, kind, layer) => all(node, kind).filter((item) => one(item, "layer")[0] === layer);
const cornersOf = (item, [x0, y0]) => one(item, "pts").map(([, x, y]) => [x - x0, y0 - y]);
const expectSame = (found, meant) => expect(area(xor(found, meant))).toBeLessThan(1e-4);

describe.each(Object.entries(BOARDS))("a board of %s", (kind, order) => {
  const { board, substrate } = order;

  it("has its copper and vias in KiCad's zones, each on the net of its vias", () => {
    const file = readKicad(kicadBoard(order));
    const origin = one(one(file, "setup"), "aux_axis_origin");
    expect(all(file, "via")).toHaveLength(board.vias.length);
    for (const face of FACES) {
      const zones = on(file, "zone", LAYERS[face]).map((zone) => {
        const [outer, ...holes] = all(zone, "polygon").map((polygon) => cornersOf(polygon, origin));
        const stored = cornersOf(one(zone, "filled_polygon"), origin);
        expect(signedArea(stored)).toBeLessThan(0);
        expectSame(fill([stored]), subtract(fill([outer]), fill(holes)));
        return { net: one(zone, "net")[0], region: fill([stored]) };
      });
      expectSame(
        zones.flatMap(({ region }) => region),
        board.copper[face],
      );
      for (const via of all(file, "via")) {
        const [x, y] = one(via, "at");
        const under = zones.filter(({ region }) => contains(region, [x - origin[0], origin[1] - y]));
        expect(under.map(({ net }) => net)).toEqual(one(via, "net"));
      }
    }
  });

  it("has the copper between its ports in the footprint, with pads on it", () => {
    const file = readKicad(kicadFootprint(order));
    const { outline } = layoutBetweenPorts(board);
    const [x, y] = centerOf(outline);
    for (const face of FACES) {
      const drawn = fill(on(file, "fp_poly", LAYERS[face]).map((polygon) => cornersOf(polygon, [-x, y])));
      expectSame(drawn, intersect(board.copper[face], fillBoxes(outline)));
    }
    board.ports.forEach(({ at }, index) => {
      const [pad] = all(file, "pad").filter(([, number]) => number === String(index + 1));
      expect(Math.hypot(x + one(pad, "at")[0] - at[0], y - one(pad, "at")[1] - at[1])).toBeCloseTo(0.1, 5);
    });
  });

  it("is watertight as STL, with the volume of its layers", () => {
    const { height, copper } = substrate;
    const holes = (wall) => sum(board.vias.map(({ drill }) => Math.PI * (drill / 2 + wall) ** 2));
    const laminate = height * (area(fillBoxes(board.outline)) - holes(PLATING));
    const metal =
      copper * (area(board.copper.top) + area(board.copper.bottom) - 2 * holes(0)) +
      height * (holes(PLATING) - holes(0));
    const [solid, volume] = {
      microstrip: ["board", laminate + metal],
      cpw: ["copper", metal],
      chips: ["laminate", laminate],
    }[kind];
    const found = readStl(stl(order, solid));
    expect(found.open).toEqual([]);
    // A hole's 24 chords enclose 1.1 % less than its circle.
    expect(Math.abs(found.volume - volume)).toBeLessThan(0.012 * holes(PLATING) * height);
  });
});

it("nets follow the copper through vias, and not through parts", () => {
  const names = (board) => netsOf(board).map(({ name }) => name.replace(/^N\d+$/, "N"));
  expect(names(boardOf(THREE_PORT)).sort()).toEqual(["GND", "P1_P2_P3"]);
  expect(names(BOARDS.chips.board).sort()).toEqual(["GND", "N", "P1", "P2"]);
});

it("KiCad's project holds the fab's own rules", () => {
  const fab = { ...OPTIONS.fab, gap: 0.2, stated: { ...OPTIONS.fab, gap: 0.17 } };
  expect(JSON.parse(kicadProject({ ...BOARDS.chips, fab })).board.design_settings.rules).toMatchObject({
    min_clearance: 0.17,
    min_track_width: 0.15,
    min_through_hole_diameter: 0.3,
    min_copper_edge_clearance: 0.3,
  });
});

it("a keyholed outline encloses its shape, however the holes line up", () => {
  const cell = fc.tuple(fc.integer({ min: 0, max: 4 }), fc.integer({ min: 0, max: 4 }), fc.constantFrom(0.5, 1, 2));
  const property = fc.property(fc.array(cell, { maxLength: 12 }), (cells) => {
    const holes = fill(cells.map(([x, y, size]) => rectangle([1.5 * x, 1.5 * y, 1.5 * x + size, 1.5 * y + size])));
    for (const shape of subtract(fillBoxes([-1, -1, 9, 9]), holes)) expectSame(fill([keyholed(shape)]), [shape]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

describe("openEMS's scene", () => {
  it("runs feeds and planes on without end, and tells the mesh on which side of an edge the copper is", () => {
    const board = boardOf(line(1.1));
    const { top, bottom, hints } = endlessScene(board, OPTIONS.substrate, SWEEP);
    const y = board.ports[0].at[1];
    const covered = (polygons) => [y, y + 1].map((across) => contains(fill(polygons), [-500, across]));
    expect([covered(top), covered(bottom)]).toEqual([
      [true, false],
      [true, true],
    ]);
    const edges = hints[1].edges
      .map(([place, side]) => [Number((place - y).toFixed(4)), side])
      .sort(([a], [b]) => a - b);
    expect(edges).toEqual([
      [-0.55, 1],
      [0.55, -1],
    ]);
    expect(usualCell(board, OPTIONS.substrate)).toBe(0.423);
  });

  it("gives an antenna its lumped source: in a gap, or upright under a strip", async () => {
    const portOf = async (name) => {
      const design = readDesign(readFileSync(new URL(`../../templates/${name}.yaml`, import.meta.url)));
      const [{ kind, gap }] = antennaScene((await build(design, { draft: true })).board).ports;
      return [kind, gap[2] - gap[0], gap[3] - gap[1]];
    };
    expect(await portOf("rfid-tag")).toEqual(["gap", expect.closeTo(0.5, 2), expect.closeTo(0.8, 2)]);
    expect(await portOf("dipole")).toEqual(["upright", expect.closeTo(0.5, 2), expect.closeTo(1.78, 2)]);
  });

  it("bridges each chip's gap, and both gaps at each connector", () => {
    const { board } = BOARDS.chips;
    const { parts, ports } = finiteScene(board, OPTIONS.substrate, SWEEP);
    expect(parts.map(({ axis, gap }) => [axis, Number((gap[axis + 2] - gap[axis]).toFixed(4))])).toEqual([
      [0, 0.4],
      [0, 0.65],
      [1, 0.4],
    ]);
    const gaps = fillBoxes(...ports.flatMap((port) => port.gaps));
    expect(gaps).toHaveLength(4);
    expect(area(intersect(gaps, board.copper.top))).toBeLessThan(1e-5);
  });
});
