import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { mountsOf, pasteOf } from "../../src/board/mounts.ts";
import { fabFiles } from "../../src/formats/fab-files.ts";
import { fill, intersect, offset, subtract } from "../../src/geometry/booleans.ts";
import { fillBoxes } from "../../src/geometry/boxes.ts";
import { mapDrawing, strips } from "../../src/geometry/drawing.ts";
import type { Layout, Part } from "../../src/geometry/layout.ts";
import { area, contains, rectangle } from "../../src/geometry/shapes.ts";
import type { Box, Point } from "../../src/geometry/shapes.ts";
import { boardOf, line, LOADED_CPW, OPTIONS, WITH_CHIPS } from "./layouts.ts";

const board = boardOf(WITH_CHIPS);
const [dx, dy] = [board.circuit[0] - WITH_CHIPS.outline[0], board.circuit[1] - WITH_CHIPS.outline[1]];
const filesOf = (of = board) => fabFiles({ ...OPTIONS, status: "met", board: of }, { date: new Date(0), version: "0" });

describe("a board with chips", () => {
  it("passes the fab check", () => expect(checkFabRules(board, OPTIONS.fab)).toEqual([]));

  it("has each land open, inside a dam, and the rest of the line bare", () => {
    const [paste, open] = [pasteOf(board), board.maskOpenings.top];
    expect(area(paste)).toBeCloseTo(4 * 0.56 * 0.62 + 2 * 0.9 * 0.95, 5);
    expect(subtract(paste, open)).toEqual([]);
    expect(intersect(subtract(offset(paste, 0.24), offset(paste, 0.06)), open)).toEqual([]);
    for (const x of [3, 8.5, 12, 19]) expect(contains(open, [dx + x, dy])).toBe(true);
  });

  it("has designators in its legend, on mask, but for C2, which has no room", () => {
    const ideal = boardOf({ ...WITH_CHIPS, parts: WITH_CHIPS.parts?.map((part) => ({ ...part, size: undefined })) });
    // C and L are one stroke each, and 1 is two.
    expect(board.legend.strokes.length - ideal.legend.strokes.length).toBe(6);
    expect(board.legend.strokes.flat().filter((at) => contains(board.maskOpenings.top, at))).toEqual([]);
  });

  it("lists equal chips once, and places each in the Gerbers' coordinates", async () => {
    const { files, paths } = await filesOf();
    expect(String(files.get(paths.partsList ?? "")).split("\r\n")).toEqual([
      "Comment,Designator,Footprint,Quantity,Tolerance,Description",
      '5.6pF,"C1,C2",C0402,2,2%,"C0G (NP0) RF capacitor, high Q, 0402 (1005 metric)"',
      '12nH,L1,L0603,1,2%,"Wire-wound RF inductor on ceramic, Q about 50 at 900 MHz, 0603 (1608 metric)"',
      "",
    ]);
    const at = (x: number, y: number) => `${(dx + x).toFixed(4)}mm,${(dy + y).toFixed(4)}mm`;
    expect(String(files.get(paths.placement ?? "")).split("\r\n")).toEqual([
      "Designator,Mid X,Mid Y,Layer,Rotation",
      `C1,${at(6.76, 0)},Top,0`,
      `C2,${at(10, 1.31)},Top,90`,
      `L1,${at(14.745, 0)},Top,0`,
      "",
    ]);
  });

  it("has them and the paste in its zip, and the paste in its job file", async () => {
    const { files, paths } = await filesOf();
    const zipped = Object.keys(unzipSync(files.get(paths.zip) as Uint8Array));
    expect(zipped).toEqual(expect.arrayContaining(["top-paste.gbr", "parts-list.csv", "placement.csv"]));
    expect(JSON.parse(String(files.get(paths.job))).FilesAttributes).toContainEqual({
      Path: "top-paste.gbr",
      FileFunction: "Paste,Top",
      FilePolarity: "Positive",
    });
  });

  it("keeps its chips when it is turned or mirrored", () => {
    const turned = mapDrawing(WITH_CHIPS, ([x, y]) => [y, x]);
    const mounts = mountsOf({ parts: turned.parts ?? [], copper: { top: fill(turned.top.copper), bottom: [] } });
    expect(mounts.map(({ rotation }) => rotation)).toEqual([90, 90, 0]);
    expect(mounts[2].center).toEqual([expect.closeTo(1.31, 5), expect.closeTo(10, 5)]);
  });
});

it("a board with ideal parts has no files for assembly", async () => {
  const { files } = await filesOf(boardOf(LOADED_CPW));
  expect([...files.keys()].filter((path) => /paste|csv/.test(path))).toEqual([]);
});

describe("the fab check", () => {
  const chip = (from: Point, to: Point): Part => ({
    kind: "R",
    value: 100,
    size: "0402",
    width: 0.5,
    between: [from, to],
  });
  function faults(pads: Box[], parts: Part[], vias: Layout["vias"] = []) {
    const layout = { ...line(1.1, undefined, { top: pads.map(rectangle), vias }), parts };
    return checkFabRules(boardOf(layout), OPTIONS.fab).flatMap(({ rule, message }) => (rule === "chip" ? message : []));
  }
  const pads = (gap: number): Box[] => [
    [-2, 2, -gap / 2, 6],
    [gap / 2, 2, 2, 6],
  ];
  const across = (y: number) => chip([-0.6, y], [1.8, y]);

  it.each<[string, Parameters<typeof faults>, RegExp[]]>([
    ["chips a dam apart", [pads(0.4), [across(3), across(3.87)]], []],
    ["lands too close", [pads(0.4), [across(3), across(3.7)]], [/lands of R1 .* and R2 .* are 0.08 mm apart/]],
    ["bodies that collide", [pads(0.4), [across(3), across(3.3)]], [/bodies of R1 .* and R2 .* collide/]],
    ["a gap too wide", [pads(0.96), [across(3)]], [/land of R1 .* is (49|50) % copper/]],
    ["a via in a land", [pads(0.4), [across(3)], [{ at: [0.7, 3], drill: 0.3 }]], [/hole at .* 0 mm apart/]],
    ["a land on two nets", [[[-2, 2, -0.2, 3.1], [-2, 3.25, -0.2, 4], pads(0.4)[1]], [across(3)]], [/two pieces/]],
  ])("judges %s", (_, given, expected) => {
    expect(faults(...given)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });
});

it("a board takes nine ports, and numbers each in its legend", () => {
  const taps = [0, 1, 2, 3, 4, 5, 6, 7].map((index) => ({ x: 8 + 13 * (index >> 1), y: index % 2 ? 6 : -6 }));
  const copper = [[0, -0.55, 47.55, 0.55] as Box, ...taps.map(({ x, y }): Box => [x - 0.55, 0, x + 0.55, y])];
  const layout: Layout = {
    ...line(),
    outline: [0, -6, 52, 6],
    top: strips(copper.map(rectangle)),
    ports: [
      { at: [0, 0], side: "west", line: "microstrip" },
      ...taps.map(({ x, y }) => ({ at: [x, y], side: y > 0 ? "north" : "south", line: "microstrip" }) as const),
    ],
  };
  const nine = boardOf(layout);
  expect(checkFabRules(nine, OPTIONS.fab)).toEqual([]);
  const ink = nine.legend.strokes.flat();
  for (const { signal } of nine.lands) {
    const near = offset(fillBoxes(signal), 5);
    expect(ink.some((at) => contains(near, at))).toBe(true);
  }
});
