import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { layoutBetweenPorts } from "../../src/board/assemble.ts";
import type { Board } from "../../src/board/board.ts";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { fabFiles } from "../../src/formats/fab-files.ts";
import { intersect, offset, subtract, unite, xor } from "../../src/geometry/booleans.ts";
import { boxAround, boxesOf, fillBoxes, inBox } from "../../src/geometry/boxes.ts";
import { mapDrawing, moveDrawing, planeWith, strips } from "../../src/geometry/drawing.ts";
import { copperOf, FACES } from "../../src/geometry/layout.ts";
import type { Face, Layout } from "../../src/geometry/layout.ts";
import { area, contains, contours, growBox, rectangle, sides } from "../../src/geometry/shapes.ts";
import type { Box, Region } from "../../src/geometry/shapes.ts";
import { cpwGap } from "../../src/lines/cpw.ts";
import { DEFAULT_FAB_RULES as FAB } from "../../src/materials/fab-rules.ts";
import { impedanceAt } from "./cross-section.ts";
import { boardOf, coplanar, GROUNDED_CPW, LOADED_CPW, OPTIONS } from "./layouts.ts";

const slab = (er: number, height: number) => ({ er, height, tanDelta: 0, copper: 0 });
const messages = (board: Board, fab = FAB) => checkFabRules(board, fab).map(({ message }) => message);
const expectSame = (a: Region, b: Region) => expect(area(xor(a, b))).toBeLessThan(1e-5);
const near = (numbers: readonly number[]) => numbers.map((value) => expect.closeTo(value, 6));

describe.each(Object.entries({ LOADED_CPW, GROUNDED_CPW, "a bare back": coplanar() }))("%s", (_, layout) => {
  const board = boardOf(layout);
  const [x, y] = board.ports[0].at;
  const placed = moveDrawing(layout, [x + 8, y]);

  it("passes the fab rules, whatever shorts and gaps the circuit has", () => expect(messages(board)).toEqual([]));

  it.each(FACES)("keeps the layout's %s copper, and gives the solver just that", (face) => {
    const drawn = copperOf(placed[face], board.circuit);
    const cut = layoutBetweenPorts(board);
    expectSame(intersect(board.copper[face], fillBoxes(board.circuit)), drawn);
    expectSame(copperOf(cut[face], cut.outline), drawn);
    expect(cut[face].plane).toBe(layout[face].plane);
    expect(cut.vias.map(({ at }) => at)).toEqual(placed.vias.map(({ at }) => near(at)));
  });

  it("fills the top to the pull-back, and runs both slots on unchanged over the same back", () => {
    expect(boxAround(boxesOf(board.copper.top))).toEqual(near(growBox(board.outline, -0.3)));
    const feed = fillBoxes([x - 3.8, y - 5, x, y + 5]);
    const slots = boxesOf(subtract(fillBoxes([x, y - 5, x + 0.1, y + 5]), board.copper.top));
    expect(slots).toHaveLength(2);
    const runOn = slots.map(([, south, , north]): Box => [x - 3.8, south, x, north]);
    expectSame(subtract(feed, board.copper.top), fillBoxes(...runOn));
    expectSame(intersect(feed, board.copper.bottom), layout.bottom.plane ? feed : []);
  });

  it("has bare ground under the jack's legs, joined by vias", () => {
    for (const legs of [
      [0.3, y + 3.8, 4.75, y + 4.8],
      [0.3, y - 4.8, 4.75, y - 3.8],
    ] as const) {
      for (const face of FACES) {
        expect(subtract(fillBoxes(legs), intersect(board.copper[face], board.maskOpenings[face]))).toEqual([]);
      }
      expect(board.vias.filter(({ at }) => inBox(growBox(legs, 0.5), at)).length).toBeGreaterThanOrEqual(4);
    }
  });

  it("has no mask near the slots or the back's pattern, and its legend on mask", () => {
    const inside = fillBoxes(board.circuit);
    const slots = subtract(inside, board.copper.top);
    const back = (layout.bottom.plane ? subtract : intersect)(inside, board.copper.bottom);
    const bare = { top: unite(slots, back), bottom: layout.bottom.plane ? back : unite(slots, back) };
    for (const face of FACES) expect(subtract(offset(bare[face], 1.27, "round"), board.maskOpenings[face])).toEqual([]);
    expect(board.legend.strokes.length).toBeGreaterThan(30);
    expect(board.legend.strokes.flat().filter((point) => contains(board.maskOpenings.top, point))).toEqual([]);
  });
});

describe.each([
  [11.2, 1.27, 0.3],
  [11.2, 1.27, 1],
  [11.2, 1.27, 5],
  [11.2, 0.635, 2],
  [11.2, 0.254, 1],
  [3.55, 0.508, 3],
  [3.55, 0.508, 5],
  [3.55, 1.524, 4],
  [3.55, 0.203, 5],
  [4.4, 1.6, 2],
])("the launch on εr %f, %f mm, for a strip of %f mm", (er, height, width) => {
  const substrate = slab(er, height);
  const board = boardOf(coplanar(width, Number(cpwGap(50, width, substrate).toFixed(2))), { substrate });
  const y = board.ports[0].at[1];

  it("is a bare-backed CPW within 2.5 Ω of 50 Ω at the rim, that clears the jack's body", () => {
    expect(Math.abs(impedanceAt(board, 0.6, er, height) - 50)).toBeLessThan(2.5);
    expect(intersect(board.copper.bottom, fillBoxes([0, y - 3.29, 5, y + 3.29]))).toEqual([]);
    expect(board.lands[0].signal[3] - y).toBeLessThan(1.76);
  });

  it("has only edges along the axes, no mask on its strip, and both port numbers", () => {
    const edges = FACES.flatMap((face) => contours(board.copper[face]).flatMap(sides));
    expect(edges.filter(([a, b]) => a[0] !== b[0] && a[1] !== b[1])).toEqual([]);
    expect(contains(board.maskOpenings.top, [board.outline[2] / 2, y])).toBe(true);
    const beside = board.legend.strokes.filter(([[x]]) => Math.min(x, board.outline[2] - x) < 7);
    expect(beside).toHaveLength(3);
  });
});

it.each([
  [3.55, 0.508, 1.05, 0.4],
  [11.2, 1.27, 0.3, 0.17],
  [3.55, 1.524, 3.2, 1.5],
])("a grounded CPW on εr %f, %f mm has a matched land and stitched feeds", (er, height, width, gap) => {
  const board = boardOf(coplanar(width, gap, planeWith([])), { substrate: slab(er, height) });
  expect(Math.abs(impedanceAt(board, 0.6, er, height) - 50)).toBeLessThan(4);
  const [x, y] = board.ports[0].at;
  for (const side of [-1, 1]) {
    const row = board.vias.filter(({ at }) => at[0] > 5.6 && at[0] < x && side * (at[1] - y) > 0);
    expect(row.length).toBeGreaterThanOrEqual(2);
    for (const { at } of row) expect(side * (at[1] - y)).toBeCloseTo(width / 2 + gap + 0.4, 6);
  }
});

it("passes the fab rules for any CPW on any laminate, with either back, along either axis", () => {
  const between = (min: number, max: number) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => n / 1000);
  const coarse = { trace: 0.3, gap: 0.3, drill: 0.8, ring: 0.4, edge: 1 };
  const turned = (layout: Layout): Layout => ({
    ...layout,
    ...mapDrawing(layout, ([x, y]) => [y, x]),
    ports: [
      { at: [0, -7], side: "south", line: "cpw" },
      { at: [0, 8], side: "north", line: "cpw" },
    ],
  });
  const sizes = fc.tuple(between(1, 13), between(0.1, 3.2), between(0.3, 5), between(0.3, 2));
  const choices = fc.tuple(fc.boolean(), fc.boolean(), fc.constantFrom(FAB, coarse));
  fc.assert(
    fc.property(sizes, choices, ([er, height, width, gap], [backed, upright, fab]) => {
      const layout = coplanar(width, gap, backed ? planeWith([]) : strips([]));
      const board = boardOf(upright ? turned(layout) : layout, { substrate: slab(er, height), fab });
      expect(messages(board, fab)).toEqual([]);
    }),
    { seed: 8, numRuns: 25 },
  );
});

describe("connectivity", () => {
  const board = boardOf(coplanar());
  const y = board.ports[0].at[1];
  const changed = (face: Face, change: typeof unite, box: Box): Board => ({
    ...board,
    copper: { ...board.copper, [face]: change(board.copper[face], fillBoxes(box)) },
  });

  it.each<[string, Board, RegExp]>([
    ["a bridged slot", changed("top", unite, [9, y, 9.5, y + 2]), /Port 1's feed .* shorted/],
    ["a broken strip", changed("top", subtract, [9, y - 0.8, 9.5, y + 0.8]), /Port 1's feed .* cut off/],
    ["a broken ground", changed("top", subtract, [9, y + 0.8, 9.5, 99]), /Port 1's feed .* both its grounds/],
    ["a broken tie", changed("bottom", subtract, [5.5, y - 0.2, 7, y + 0.2]), /Port 1's ground land .* not tied/],
    ["a via on bare laminate", { ...board, vias: [...board.vias, { at: [20, y + 4], drill: 0.4 }] }, /bottom copper/],
  ])("finds %s", (_, faulty, message) => expect(messages(faulty)).toEqual([expect.stringMatching(message)]));
});

it("ends the solver's window at the reference planes", () => {
  const layout = coplanar();
  const board = boardOf({ ...layout, ports: layout.ports.map((port) => ({ ...port, at: [port.at[0] / 2, 0] })) });
  const [x0, , x1] = layoutBetweenPorts(board).outline;
  expect([x0, x1]).toEqual(board.ports.map(({ at }) => at[0]));
});

it("carries a part to the solver and into the fab notes", async () => {
  const board = boardOf(LOADED_CPW);
  expect(board.ports[0].at).toEqual([11.5, 10]);
  const between = [
    [22.3, 10],
    [23.1, 10],
  ];
  expect(layoutBetweenPorts(board).parts).toEqual([{ kind: "C", value: 1.5e-12, between, width: 0.5 }]);
  const { files, paths } = await fabFiles({ ...OPTIONS, status: "met", board }, { date: new Date(0), version: "0" });
  expect(files.get(paths.notes)).toMatch(/C1 +1\.5 pF, from \(22\.3, 10\) to \(23\.1, 10\)/);
});

describe("refuses", () => {
  const { top, ports } = coplanar();
  const inset = [{ ...ports[0], at: [-4, 0] as const }, ports[1]];
  const etched = (box: Box) => planeWith([...top.etch, rectangle(box)]);
  it.each<[string, Partial<Layout>, RegExp]>([
    ["a microstrip port", { ports: [{ ...ports[0], line: "microstrip" }] }, /^ports.0.line: .*cpw/],
    ["one slot", { top: planeWith(top.etch.slice(1)) }, /^ports.0.at: .* not between two grounds/],
    ["unequal slots", { top: etched([-8, 1, 8, 1.3]) }, /slots of 0.5 and 0.7 mm/],
    ["a step in a feed's slot", { top: etched([-7, 1, -6, 1.3]), ports: inset }, /not on a uniform feed/],
    ["a strip under a feed", { bottom: strips([rectangle([-7, -3, -6, 3])]), ports: inset }, /bottom copper under/],
    ["a slot past the outline", { top: etched([0, 1, 1, 9]) }, /^top.etch/],
  ])("%s", (_, change, message) => expect(() => boardOf({ ...coplanar(), ...change })).toThrow(message));
});
