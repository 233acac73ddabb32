import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Board } from "../../src/board/board.ts";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { fill, subtract, unite } from "../../src/geometry/booleans.ts";
import { fillBoxes } from "../../src/geometry/boxes.ts";
import type { Face } from "../../src/geometry/layout.ts";
import { arc, circle, rectangle, translate } from "../../src/geometry/shapes.ts";
import type { Box, Point, Polygon, Region } from "../../src/geometry/shapes.ts";
import { DEFAULT_FAB_RULES as FAB } from "../../src/materials/fab-rules.ts";
import { indices } from "../../src/numeric/ranges.ts";
import { drawCsrr, smallestCsrr } from "../../src/particles/csrr.ts";
import { ASYMMETRIC, boardOf, csrr, FOUR_CSRRS, line, splitRing, THREE_PORT } from "./layouts.ts";

const PLAIN = boardOf(line(1.1, [-10, -3, 10, 15]));
const FEED_Y = PLAIN.ports[0].at[1];
/** Well away from the strip. */
const SPOT: Point = [20, FEED_Y + 8];

const withLayer = (board: Board, face: Face, region: Region): Board => ({
  ...board,
  copper: { ...board.copper, [face]: region },
});
const added = (face: Face, region: Region, board = PLAIN) => withLayer(board, face, unite(board.copper[face], region));
const etched = (face: Face, region: Region, board = PLAIN) =>
  withLayer(board, face, subtract(board.copper[face], region));
const rules = (board: Board, fab = FAB) => [...new Set(checkFabRules(board, fab).map(({ rule }) => rule))];
const messages = (board: Board, fab = FAB) => checkFabRules(board, fab).map(({ message }) => message);

const boxes = (...list: Box[]) => list.map(rectangle);
const placed = (polygons: Polygon[], angle = 0): Region => {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return fill(
    polygons.map((polygon) =>
      translate(
        polygon.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]),
        SPOT,
      ),
    ),
  );
};

/** Shapes that are `size` at their thinnest. */
const THIN: Record<string, (size: number) => Polygon[]> = {
  bar: (size) => boxes([-2, 0, 2, size]),
  square: (size) => boxes([0, 0, size, size]),
  finger: (size) => boxes([-2, -1, 0, 1], [-1, 0, 2, size]),
  bridge: (size) => boxes([-2, -1, -0.5, 1], [0.5, -1, 2, 1], [-1, 0, 1, size]),
  bend: (size) => boxes([0, 0, 2, size], [0, 0, size, 2]),
  "overlap of two corners": (size) => boxes([-1, -1, size * 0.6, size * 0.8], [0, 0, 1, 1]),
  "round-ended line": (size) => [
    [...arc([1, 0], size / 2, -Math.PI / 2, Math.PI / 2), ...arc([-1, 0], size / 2, Math.PI / 2, 1.5 * Math.PI)],
  ],
  "large split ring": (size) => [splitRing([0, 0], 3.6, size, 0.3, 0)],
  "small split ring": (size) => [splitRing([0, 0], 0.6, size, 0.3, 0)],
};

/** Shapes that are `size` apart. */
const CLOSE: Record<string, (size: number) => Polygon[]> = {
  "parallel bars": (size) => boxes([-2, -1, 1, 0], [-1, size, 2, 1]),
  corners: (size) => boxes([-1, -1, 0, 0], [size * 0.6, size * 0.8, 1, 1]),
  "notch in one piece": (size) => boxes([-2, -1, 1, 0], [-2, size, 1, 1], [-2, -1, -1, 1]),
  discs: (size) => [circle([-1, 0], 1), circle([0.7 + size, 0], 0.7)],
  "concentric rings": (size) => csrr([0, 0], 3.3, 0.3, size),
  "ring's split": (size) => [splitRing([0, 0], 2, 0.4, size, 0)],
};

describe.each([
  ["strip", (region: Region) => added("top", region), "trace", "gap"],
  ["slot", (region: Region) => etched("bottom", region), "gap", "trace"],
])("as a %s", (_, draw, thinRule, closeRule) => {
  const cases = [
    ...Object.entries(THIN).map(([name, shape]) => ({ name, shape, rule: thinRule })),
    ...Object.entries(CLOSE).map(([name, shape]) => ({ name, shape, rule: closeRule })),
  ];
  it.each(cases)("$name: passes at the rule and fails 1 % under it, at any angle", ({ shape, rule }) => {
    const angles = fc.integer({ min: 0, max: 6283 }).map((angle) => angle / 1000);
    fc.assert(
      fc.property(angles, (angle) => {
        expect(messages(draw(placed(shape(0.15), angle)))).toEqual([]);
        const found = checkFabRules(draw(placed(shape(0.1485), angle)), FAB);
        expect(found.length).toBeGreaterThan(0);
        for (const violation of found)
          expect(violation).toMatchObject({ rule, message: expect.stringMatching(/is 0\.14[89]/) });
      }),
      { seed: 3, numRuns: 8, examples: [[0], [Math.PI / 4]] },
    );
  });

  it("rings of any radius, whole or with a split cut out, are measured between their circles", () => {
    fc.assert(
      fc.property(fc.integer({ min: 500, max: 5000 }), fc.boolean(), (microns, split) => {
        const ring = (width: number) => {
          const whole = subtract(
            placed([circle([0, 0], microns / 1000)]),
            placed([circle([0, 0], microns / 1000 - width)]),
          );
          return draw(subtract(whole, split ? placed(boxes([0, -0.1, 6, 0.1]), 1) : []));
        };
        expect(messages(ring(0.15))).toEqual([]);
        expect(rules(ring(0.1485))).toEqual([thinRule]);
      }),
      { seed: 4, numRuns: 25 },
    );
  });

  it("corners, small steps and mitres are no violation", () => {
    const mitred: Polygon = [
      [0, 1],
      [2, 1],
      [3, 2],
      [3, 4],
      [2.3, 4],
      [2.3, 1.7],
      [0, 1.7],
    ];
    expect(
      messages(draw(placed([...boxes([-3, 0, -1, 0.5], [-2, -0.02, 0, 0.55], [-3, -2, -2.5, 0.1]), mitred]))),
    ).toEqual([]);
  });

  it.each<[string, Polygon]>([
    [
      "an acute tip",
      [
        [0, -0.4],
        [3, 0],
        [0, 0.4],
      ],
    ],
    [
      "a taper to a blunt end",
      [
        [0, -0.4],
        [3, -0.03],
        [3, 0.03],
        [0, 0.4],
      ],
    ],
    [
      "a speck",
      [
        [0, 0],
        [0.1, 0],
        [0.05, 0.09],
      ],
    ],
  ])("%s is a sliver", (_, polygon) => {
    expect(rules(draw(placed([polygon])))).toEqual(["sliver"]);
  });

  it.each([
    [40, ["sliver"]],
    [50, []],
  ])("a tip of %i° breaks the rules %j", (degrees, broken) => {
    const half = 2 * Math.tan((degrees * Math.PI) / 360);
    const tip: Polygon = [
      [0, -half],
      [2, 0],
      [0, half],
    ];
    expect(rules(draw(placed([tip])))).toEqual(broken);
  });

  it("pieces that touch in a point are refused", () => {
    expect(rules(draw(placed(boxes([-1, -1, 0, 0], [0, 0, 1, 1]))))).toContain("connectivity");
  });
});

it("tells the trace rule from the gap rule, and names place and size once", () => {
  const board = added("top", fillBoxes([20, 12, 20.2, 12.4]));
  expect(messages(board, { ...FAB, gap: 0.25 })).toEqual([]);
  expect(messages(board, { ...FAB, trace: 0.25 })).toEqual([
    "The top copper's width at (20.1, 12.2) mm is 0.2 mm; the fab needs 0.25 mm.",
  ]);
});

it.each(Object.entries({ FOUR_CSRRS, ASYMMETRIC, THREE_PORT }))("%s passes", (_, layout) => {
  expect(messages(boardOf(layout))).toEqual([]);
});

it.each(["round", "rectangular"] as const)("%s CSRRs drawn at the rules pass, down to the smallest", (shape) => {
  const size = fc.constantFrom(0.15, 0.15, 0.2, 0.437);
  const splits = fc.constantFrom(0.15, 0.2, 0.3, 0.44, 0.8);
  const room = fc.integer({ min: 0, max: 2000 }).map((step) => (step / 1000) ** 3);
  fc.assert(
    fc.property(size, size, splits, room, (slotWidth, spacing, split, room) => {
      const length = smallestCsrr({ slotWidth, spacing, split }, FAB.trace) + room;
      const slots = drawCsrr({ shape, length, breadth: length, slotWidth, spacing, split });
      expect(messages(etched("bottom", placed(slots)))).toEqual([]);
    }),
    { seed: 7, numRuns: 30, examples: [0.15, 0.44, 0.8].map((split) => [0.15, 0.15, split, 0]) },
  );
});

it("finds the one bad ring among 50 CSRRs", () => {
  const center = (index: number): Point => [8 * (index % 10) - 36, 8 * Math.floor(index / 10) - 16];
  const etch = indices(50).flatMap((index) => csrr(center(index), 3.5, 0.15, index === 13 ? 0.1485 : 0.15));
  const board = boardOf(line(1.1, [-45, -22, 45, 22], { etch }));
  const found = checkFabRules(board, FAB);
  expect(found.map(({ rule }) => rule)).toEqual(["trace"]);
  const [x, y] = found[0].at;
  expect(Math.hypot(x - board.circuit[0] - 45 + 12, y - board.circuit[1] - 22 + 8)).toBeCloseTo(3.275, 2);
});

describe("holes and edges", () => {
  const via = (drill: number, at = SPOT) => ({ at, drill });
  const withVias = (pad: Polygon, ...vias: Board["vias"]) => ({
    ...added("top", placed([pad])),
    vias: [...PLAIN.vias, ...vias],
  });
  const wide = rectangle([-2, -2, 2, 2]);

  it.each<[string, string, (scale: number) => Board]>([
    ["drill", "drill", (scale) => withVias(wide, via(0.3 * scale))],
    ["hole to hole", "drill", (scale) => withVias(wide, via(0.4), via(0.4, [SPOT[0] + 0.4 + 0.3 * scale, SPOT[1]]))],
    ["round pad", "ring", (scale) => withVias(circle([0, 0], 0.3 + 0.15 * scale), via(0.6))],
    ["square pad", "ring", (scale) => withVias(rectangle([-1, -1, 1, 0.2 + 0.15 * scale]), via(0.4))],
    [
      "slot by a via",
      "ring",
      (scale) => etched("bottom", placed(boxes([0.2 + 0.15 * scale, -1, 1, 1])), withVias(wide, via(0.4))),
    ],
    ["edge", "edge", (scale) => added("top", fillBoxes([19, 0.3 * scale, 21, 1]))],
  ])("%s: passes at the rule and fails 1 %% under it", (_, rule, build) => {
    expect(messages(build(1))).toEqual([]);
    expect(rules(build(0.99))).toEqual([rule]);
  });

  it("a via must meet top copper and the plane", () => {
    expect(messages({ ...PLAIN, vias: [...PLAIN.vias, via(0.4)] })).toEqual([expect.stringMatching(/no top copper/)]);
    const moat = subtract(placed([wide]), placed(boxes([-1, -1, 1, 1])));
    expect(messages(etched("bottom", moat, withVias(wide, via(0.4))))).toEqual([
      expect.stringMatching(/not reach the ground/),
    ]);
  });
});

describe("connectivity", () => {
  const across = (x: number) => fillBoxes([x, FEED_Y - 1, x + 0.5, FEED_Y + 1]);

  it.each<[string, Board, RegExp]>([
    ["a broken feed", etched("top", across(7)), /Port 1's feed .* cut off/],
    ["a bridge to a ground land", added("top", fillBoxes([35, FEED_Y, 36, FEED_Y + 4])), /Port 2's feed .* shorted/],
    [
      "no plane under a port",
      etched("bottom", across(PLAIN.ports[0].at[0] - 0.25)),
      /Port 1's feed .* no ground plane/,
    ],
    [
      "a land with no vias",
      { ...PLAIN, vias: PLAIN.vias.filter(({ at }) => at[0] > 9 || at[1] > FEED_Y) },
      /Port 1's ground land/,
    ],
  ])("%s", (_, board, message) => {
    expect(checkFabRules(board, FAB)).toEqual([
      expect.objectContaining({ rule: "connectivity", message: expect.stringMatching(message) }),
    ]);
  });

  it("a series gap and a floating ring are part of the circuit", () => {
    expect(messages(added("top", placed(csrr([0, 0], 3)), etched("top", across(20))))).toEqual([]);
  });
});
