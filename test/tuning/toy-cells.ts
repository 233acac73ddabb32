import { DEFAULT_FAB_RULES } from "../../src/materials/fab-rules.ts";

// A π of L and two C whose values are plain powers of its dimensions, so that every answer is known.

export const TECHNOLOGY = { substrate: { er: 4, tanDelta: 0, height: 1, copper: 0 }, fab: DEFAULT_FAB_RULES };

export const toyCell = (turns = 1, { fab } = TECHNOLOGY) => ({
  name: `${turns} turns`,
  technology: TECHNOLOGY,
  units: { L: "H", C: "F" },
  ranges: ({ width }) => ({ length: [Math.max(1, 4 * width), 10], width: [fab.trace, 2], pad: [0.5, 2] }),
  model: ({ length, width, pad }) => ({ L: (1e-9 * turns * length) / width ** 0.5, C: 1e-13 * length * width * pad }),
  stage:
    (name, { L, C }) =>
    (from, to) => [
      { name: `${name}.L`, kind: "L", value: L, nodes: [from, to] },
      ...[from, to].map((node) => ({ name: `${name}.${node}`, kind: "C", value: C, nodes: [node, "0"] })),
    ],
  figures: (values) => values,
  band: () => [1e9, 3e9],
});

export const START = { length: 4, width: 0.5, pad: 1 };
export const FREE = ["length", "width", "pad"];

const toyKind = {
  name: "toy",
  targets: ["L", "C"],
  forms: (technology) => [1, 3].map((turns) => ({ cell: toyCell(turns, technology), start: START, adjustable: FREE })),
};

export const toyRequest = (figures, rest = {}) => ({
  kind: toyKind,
  technology: TECHNOLOGY,
  frequency: 2e9,
  aim: { figures },
  pinned: {},
  ...rest,
});
