import { assembleBoard } from "../../src/board/assemble.ts";
import type { Layout } from "../../src/geometry/layout.ts";
import { arc, circle, rectangle } from "../../src/geometry/shapes.ts";
import type { Box, Point, Polygon } from "../../src/geometry/shapes.ts";
import { DEFAULT_FAB_RULES } from "../../src/materials/fab-rules.ts";

export const RO3010 = { name: "RO3010", er: 11.2, tanDelta: 0.0022, height: 1.27, copper: 0.035 };
export const OPTIONS = { substrate: RO3010, fab: DEFAULT_FAB_RULES, name: "Band-stop 2.4 GHz" };

interface Extras {
  top?: Polygon[];
  etch?: Polygon[];
  islands?: Polygon[];
  vias?: Layout["vias"];
}

/** A strip from west to east along y = 0, with whatever else is given. */
export function line(width = 1.1, outline: Box = [-10, -8, 10, 8], extras: Extras = {}): Layout {
  const { top = [], etch = [], islands = [], vias = [] } = extras;
  return {
    outline,
    top: { plane: false, etch: [], copper: [rectangle([outline[0], -width / 2, outline[2], width / 2]), ...top] },
    bottom: { plane: true, etch, copper: islands },
    vias,
    ports: [
      { at: [outline[0], 0], side: "west", line: "microstrip" },
      { at: [outline[2], 0], side: "east", line: "microstrip" },
    ],
  };
}

/** A ring with a parallel-sided split towards `facing`. */
export function splitRing(center: Point, radius: number, width: number, split: number, facing: number): Polygon {
  const side = (r: number) => {
    const half = Math.asin(split / 2 / r);
    return arc(center, r, facing + half, facing + 2 * Math.PI - half);
  };
  return [...side(radius), ...side(radius - width).reverse()];
}

export const csrr = (center: Point, radius: number, slot = 0.3, spacing = 0.3): Polygon[] => [
  splitRing(center, radius, slot, 0.3, Math.PI / 2),
  splitRing(center, radius - slot - spacing, slot, 0.3, -Math.PI / 2),
];

export const FOUR_CSRRS = line(1.1, [-18, -7.5, 18, 7.5], {
  etch: [3.6, 3.45, 3.3, 3.15].flatMap((radius, index) => csrr([8 * index - 12, 0], radius)),
});

/** No symmetry: round and rectangular slots, an island that has a hole with an island in it, a closed loop, a via. */
export const ASYMMETRIC: Layout = {
  ...line(),
  top: {
    plane: false,
    etch: [],
    copper: [
      ...line().top.copper,
      ...(
        [
          [-7, 0, -6.5, 5],
          [-7.4, 5, -6.1, 6.3],
          [3, 2, 8, 2.5],
          [3, 5.5, 8, 6],
          [3, 2, 3.5, 6],
          [7.5, 2, 8, 6],
        ] as const
      ).map(rectangle),
    ],
  },
  bottom: {
    plane: true,
    etch: [...csrr([-2, 0.5], 3), rectangle([3, -7, 9, -1.5]), circle([-7, -5], 1)],
    copper: (
      [
        [3.5, -6.5, 8.5, -6],
        [3.5, -2.8, 8.5, -2],
        [3.5, -6.5, 4, -2],
        [7.5, -6.5, 8.5, -2],
        [5, -5, 6, -3.5],
      ] as const
    ).map(rectangle),
  },
  vias: [{ at: [-6.75, 5.65], drill: 0.6 }],
};

export const THREE_PORT: Layout = {
  ...line(1.1, [-6, -5, 9, 4], { top: [rectangle([-3.55, -5, -2.45, 0])], etch: csrr([3, 0], 2.5) }),
  ports: [
    { at: [-3, -4], side: "south", line: "microstrip" },
    { at: [-5, 0], side: "west", line: "microstrip" },
    { at: [9, 0], side: "east", line: "microstrip" },
  ],
};

export const boardOf = (layout: Layout, options = {}) => assembleBoard(layout, { ...OPTIONS, ...options });
