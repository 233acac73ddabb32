import { rowLayout } from "../../src/assembly/row.ts";
import { assembleBoard } from "../../src/board/assemble.ts";
import { groundedChip, seriesChip } from "../../src/cells/chips.ts";
import { placeDrawing } from "../../src/cells/links.ts";
import { hostSection } from "../../src/cells/row.ts";
import { mergeDrawings, planeWith, strips } from "../../src/geometry/drawing.ts";
import type { Layout } from "../../src/geometry/layout.ts";
import { arc, circle, rectangle } from "../../src/geometry/shapes.ts";
import type { Box, Point, Polygon } from "../../src/geometry/shapes.ts";
import type { Chip } from "../../src/materials/chips.ts";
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

/** A CPW from west to east along y = 0, with a bare back unless one is given. */
export function coplanar(width = 1.2, gap = 0.5, bottom = strips([]), outline: Box = [-8, -8, 8, 8]): Layout {
  const slot = (side: number) => rectangle([outline[0], (side * width) / 2, outline[2], side * (width / 2 + gap)]);
  const plain = line(width, outline);
  const ports = plain.ports.map((port) => ({ ...port, line: "cpw" as const }));
  return { ...plain, top: planeWith([slot(-1), slot(1)]), bottom, ports };
}

/** No symmetry: rings and a ground tie on the back; a shunt short, a series gap with a part, and an island on top. */
export const LOADED_CPW: Layout = {
  ...coplanar(),
  top: {
    plane: true,
    etch: [...coplanar().top.etch, rectangle([3, -0.7, 3.4, 0.7]), rectangle([2, -6, 6, -3])],
    copper: [rectangle([1, 0, 1.3, 2]), rectangle([2.5, -5.5, 4, -3.5])],
  },
  bottom: strips([
    ...csrr([-2, 3.5], 3),
    ...(
      [
        [-6.9, -2, -6.1, -1.2],
        [-6.9, 1.2, -6.1, 2],
        [-6.6, -1.5, -6.4, 1.5],
      ] as const
    ).map(rectangle),
  ]),
  vias: [-1.6, 1.6].map((y) => ({ at: [-6.5, y], drill: 0.4 })),
  parts: [
    {
      kind: "C",
      value: 1.5e-12,
      between: [
        [2.8, 0],
        [3.6, 0],
      ],
      width: 0.5,
    },
  ],
};

export const GROUNDED_CPW = coplanar(0.9, 0.7, planeWith(csrr([1, 0], 3)));

export const boardOf = (layout: Layout, options = {}) => assembleBoard(layout, { ...OPTIONS, ...options });

const TECHNOLOGY = { substrate: RO3010, fab: DEFAULT_FAB_RULES };
const STRIP = { line: "microstrip", width: 1.1 } as const;

/** An 0402 capacitor and an 0603 inductor in a line, and a second capacitor from it northwards to a via. */
export const WITH_CHIPS: Layout = (() => {
  const capacitor = { kind: "C", value: 5.6e-12, size: "0402" } as const;
  const inSeries = (chip: Chip) => seriesChip(chip, STRIP, TECHNOLOGY, 1e9).section;
  const lead = hostSection(STRIP, 6);
  const row = rowLayout(
    [lead, inSeries(capacitor), lead, inSeries({ kind: "L", value: 12e-9, size: "0603" }), lead],
    STRIP,
    6,
  );
  const shunt = placeDrawing(groundedChip(capacitor, STRIP, TECHNOLOGY, 1e9).section.drawing, [10, 0.55], "north");
  return { ...row, ...mergeDrawings([row, shunt]) };
})();
