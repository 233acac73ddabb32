import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { layoutBetweenPorts } from "../../src/board/assemble.ts";
import type { Board } from "../../src/board/board.ts";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { InputError } from "../../src/errors/errors.ts";
import { fill, intersect, offset, subtract, xor } from "../../src/geometry/booleans.ts";
import { boxAround, boxesOf, fillBoxes } from "../../src/geometry/boxes.ts";
import { copperOf, FACES, OUTWARD, SIDES } from "../../src/geometry/layout.ts";
import type { Layout } from "../../src/geometry/layout.ts";
import { area, boundingBox, contains, growBox, rectangle, translate } from "../../src/geometry/shapes.ts";
import type { Point, Region } from "../../src/geometry/shapes.ts";
import { minus, plus, times } from "../../src/geometry/vectors.ts";
import { ASYMMETRIC, boardOf, csrr, FOUR_CSRRS, line, OPTIONS, RO3010, THREE_PORT } from "./layouts.ts";

const shiftOf = (layout: Layout, { circuit }: Board) =>
  minus([circuit[0], circuit[1]], [layout.outline[0], layout.outline[1]]);
const shifted = (region: Region, by: Point): Region =>
  region.map(({ outer, holes }) => ({ outer: translate(outer, by), holes: holes.map((hole) => translate(hole, by)) }));
const expectSame = (a: Region, b: Region) => expect(area(xor(a, b))).toBeLessThan(1e-5);

describe.each(Object.entries({ FOUR_CSRRS, ASYMMETRIC, THREE_PORT }))("%s", (_, layout) => {
  const board = boardOf(layout);
  const shift = shiftOf(layout, board);

  it("starts at the origin and moves the layout by whole hundredths", () => {
    expect(board.outline.slice(0, 2)).toEqual([0, 0]);
    for (const length of shift) expect(100 * length).toBeCloseTo(Math.round(100 * length), 6);
    board.ports.forEach((port, index) => {
      expect(port.side).toBe(layout.ports[index].side);
      plus(layout.ports[index].at, shift).forEach((value, axis) => expect(port.at[axis]).toBeCloseTo(value, 6));
    });
  });

  it.each(FACES)("changes nothing inside the layout's outline on the %s", (face) => {
    const drawn = shifted(copperOf(layout[face], layout.outline), shift);
    expectSame(intersect(board.copper[face], fillBoxes(board.circuit)), drawn);
  });

  it("has nothing but uniform feeds within three substrate heights of the layout", () => {
    const surround = subtract(fillBoxes(growBox(board.circuit, 3 * 1.27 - 1e-3)), fillBoxes(board.circuit));
    const feeds = intersect(board.copper.top, surround);
    expect(feeds.map((feed) => area([feed]))).toEqual(board.ports.map(() => expect.closeTo(1.1 * 3.809, 5)));
  });

  it.each(FACES)("gives the solver the final %s copper", (face) => {
    const cut = layoutBetweenPorts(board);
    expectSame(copperOf(cut[face], cut.outline), intersect(board.copper[face], fillBoxes(cut.outline)));
    expect(cut.vias).toHaveLength(layout.vias.length);
    expect(cut.ports).toEqual(board.ports);
  });

  it("keeps mask a substrate height from strips and slots, yet on much of the board", () => {
    const slots = subtract(fillBoxes(board.circuit), board.copper.bottom);
    const strips = intersect(board.copper.top, fillBoxes(board.circuit));
    expect(subtract(offset(strips, 1.27), board.maskOpenings.top)).toEqual([]);
    for (const face of FACES) {
      expect(subtract(offset(slots, 1.27, "round"), board.maskOpenings[face])).toEqual([]);
      expect(area(board.maskOpenings[face])).toBeLessThan(0.65 * board.outline[2] * board.outline[3]);
    }
  });

  it("has a solder dam between each land and the circuit", () => {
    expect(board.maskOpenings.top).toHaveLength(board.ports.length + 1);
  });
});

describe("layoutBetweenPorts", () => {
  const inset = (layout: Layout): Layout => ({
    ...layout,
    ports: layout.ports.map((port) => ({ ...port, at: minus(port.at, times(OUTWARD[port.side], 3)) })),
  });

  it("ends at the reference planes", () => {
    const board = boardOf(inset(line()));
    const [x0, , x1] = layoutBetweenPorts(board).outline;
    expect([x0, x1]).toEqual(board.ports.map(({ at }) => at[0]));
  });

  it("never cuts off RF copper that reaches past a reference plane", () => {
    const board = boardOf(inset(line(1.1, undefined, { etch: csrr([-7, 4], 2) })));
    const [x0, , x1] = layoutBetweenPorts(board).outline;
    expect([x0, x1]).toEqual([board.circuit[0], board.ports[1].at[0]]);
  });

  it("reads the board's copper, not a copy of the layout", () => {
    const board = boardOf(line());
    const [x, y] = board.ports[0].at;
    const bottom = subtract(board.copper.bottom, fillBoxes([x + 4, y, x + 6, y + 1]));
    const { etch } = layoutBetweenPorts({ ...board, copper: { ...board.copper, bottom } }).bottom;
    expect(area(fill(etch))).toBeCloseTo(2, 6);
  });
});

it("builds a sound board for ports on any sides of any outline", () => {
  const size = fc.double({ min: 1, max: 15, noNaN: true });
  const outlines = fc.tuple(size, size, size, size);
  fc.assert(
    fc.property(outlines, fc.shuffledSubarray([...SIDES], { minLength: 1 }), ([w, s, e, n], fed) => {
      const ends = { west: [-w, 0], east: [e, 0], south: [0, -s], north: [0, n] } as const;
      const arms = fed.map((side) => rectangle(growBox(boundingBox([[0, 0], ends[side]]), 0.55)));
      const board = boardOf({
        ...line(1.1, [-w, -s, e, n]),
        top: { plane: false, etch: [], copper: arms },
        ports: fed.map((side) => ({ at: ends[side], side, line: "microstrip" })),
      });
      expect(checkFabRules(board, OPTIONS.fab)).toEqual([]);
      expect(board.copper.top).toHaveLength(1 + 2 * fed.length);
      expect(boxAround(boxesOf(board.copper.bottom))).toEqual(
        growBox(board.outline, -0.3).map((v) => expect.closeTo(v, 6)),
      );
      expect(strokesOffMask(board)).toEqual([]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

function strokesOffMask({ legend, maskOpenings, outline }: Board) {
  const printable = subtract(fillBoxes(growBox(outline, -0.3)), offset(maskOpenings.top, 0.3));
  return legend.strokes.filter((stroke) => !stroke.every((point) => contains(printable, point)));
}

describe("the legend", () => {
  const strokes = (name: string) => boardOf(line(), { name }).legend.strokes;

  it("stays on the mask, whatever the text", () => {
    const texts = fc.oneof(fc.string({ unit: "binary", maxLength: 300, size: "max" }), fc.string());
    fc.assert(
      fc.property(texts, texts, (name, laminate) => {
        expect(strokesOffMask(boardOf(THREE_PORT, { name, substrate: { ...RO3010, name: laminate } }))).toEqual([]);
      }),
      { seed: 2, numRuns: 20 },
    );
  });

  it("prints no part of a laminate's name that does not fit", () => {
    const legendOn = (name: string) => boardOf(line(), { substrate: { ...RO3010, name } }).legend.strokes;
    expect(legendOn("A".repeat(200))).toEqual(legendOn("B".repeat(200)));
  });

  it("cuts a long name and does not shrink it", () => {
    const bars = strokes("L".repeat(1e5)).filter((stroke) => stroke.length === 3 && stroke[0][1] - stroke[1][1] > 0.99);
    expect(bars.length).toBeGreaterThan(30);
    expect(bars.length).toBeLessThan(39);
  });

  it("drops accents and line breaks, and marks what it cannot print", () => {
    expect(strokes("é\n–日")).toEqual(strokes("E -?"));
  });

  it("prints the laminate and both port numbers with no name", () => {
    // Strokes: "RO3010 1.27 MM" has 18, "1" has 2 and "2" has 1.
    expect(strokes("")).toHaveLength(21);
  });
});

describe("refuses", () => {
  const { ports, top } = line();
  const [west, east] = ports;
  const second = rectangle([-10, 5, 0, 6]);
  it.each<[string, Partial<Layout>, RegExp]>([
    ["no ports", { ports: [] }, /^ports: there are 0/],
    ["ten ports", { ports: Array(10).fill(west) }, /^ports: there are 10/],
    ["a CPW with no plane on top", { ports: [west, { ...east, line: "cpw" }] }, /^ports.1.line: .* no plane on top/],
    [
      "crowded ports",
      { top: { ...top, copper: [...top.copper, second] }, ports: [west, { ...west, at: [-10, 5.5] }] },
      /^ports.1.at: ports 1 and 2 are 5.5 mm apart.*12 mm/,
    ],
    ["a port off its strip", { ports: [{ ...west, at: [-10, 3] }] }, /^ports.0.at: .* no strip/],
    ["a port off the board", { ports: [{ ...west, at: [-11, 0] }] }, /outside the outline/],
    [
      "a step in a feed",
      { ...line(1.1, undefined, { top: [rectangle([-9, 0, -8, 1])] }), ports: [{ ...west, at: [-5, 0] }] },
      /uniform/,
    ],
    [
      "a slot under a feed",
      { ...line(1.1, undefined, { etch: csrr([-7, 0], 2) }), ports: [{ ...west, at: [-3, 0] }] },
      /no ground/,
    ],
    ["no plane", { bottom: { plane: false, etch: [], copper: [] } }, /^bottom.plane/],
    [
      "a stub past the outline",
      line(1.1, undefined, { top: [rectangle([0, 0, 1, 9])] }),
      /^top.copper: .*\(0.5, 8.5\)/,
    ],
    ["a slot past the outline", line(1.1, undefined, { etch: csrr([0, 7], 2) }), /^bottom.etch/],
    ["a via past the outline", { vias: [{ at: [0, 9], drill: 0.4 }] }, /^vias.0.at/],
  ])("%s", (_, change, message) => {
    const build = () => boardOf({ ...line(), ...change });
    expect(build).toThrow(InputError);
    expect(build).toThrow(message);
  });
});

it("takes two ports on one side at the least pitch", () => {
  const layout = line(1.1, [-10, -3, 10, 15], { top: [rectangle([-10, 11.45, 0, 12.55])] });
  const board = boardOf({ ...layout, ports: [...layout.ports, { ...layout.ports[0], at: [-10, 12] }] });
  expect(checkFabRules(board, OPTIONS.fab)).toEqual([]);
  expect(board.copper.top).toHaveLength(8);
});
