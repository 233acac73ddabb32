import { assembleBoard } from "../../src/board/assemble.ts";
import { rectangle, translate } from "../../src/geometry/shapes.ts";
import { DEFAULT_FAB_RULES } from "../../src/materials/fab-rules.ts";
import { frequencyTolerance, judge } from "../../src/network/judge.ts";
import { frequenciesOf, sample } from "../../src/network/response.ts";
import { drawCsrr } from "../../src/particles/csrr.ts";
import { C, circuit, L, line, R, ratRace } from "../network/circuits.ts";

// Inputs for the report's tests. Circuits stand in for the field solver, and the records are made up.

export const STAMP = { date: new Date("2030-01-02T03:04:05Z"), version: "1.2.3" };

const substrate = { name: "RO3010", er: 11.2, tanDelta: 0.0022, height: 1.27, copper: 0.035 };
const sweep = { from: 0.3e9, to: 4e9, points: 401 };
const RINGS = [7.1, 6.85, 6.6, 6.35].map((length, index) => ({ length, notch: 2.22e9 + index * 0.12e9 }));
const SLOTS = { slotWidth: 0.3, spacing: 0.3, split: 0.3 };

const etch = RINGS.flatMap(({ length }, index) =>
  drawCsrr({ shape: "round", length, breadth: length, ...SLOTS }).map((slot) => translate(slot, [8 * index - 12, 0])),
);
const layout = {
  outline: [-18, -7, 18, 7],
  top: { plane: false, etch: [], copper: [rectangle([-18, -0.55, 18, 0.55])] },
  bottom: { plane: true, etch, copper: [] },
  vias: [],
  ports: [
    { at: [-18, 0], side: "west", line: "microstrip" },
    { at: [18, 0], side: "east", line: "microstrip" },
  ],
};

function bandStop(detuning, loss) {
  const cells = RINGS.flatMap(({ notch }, index) => {
    const [near, middle, tank, far] = [`${index + 1}`, `m${index}`, `t${index}`, `f${index}`];
    const inductance = 1 / ((2 * Math.PI * notch * detuning) ** 2 * 5.6e-12);
    const series = [L(near, middle, 2.2e-9), L(middle, far, 2.2e-9), line(far, `${index + 2}`, 50, 12)];
    const shunt = [C(middle, tank, 1.8e-12), C(tank, "0", 3.8e-12), L(tank, "0", inductance), R(tank, "0", loss)];
    return [...series, ...shunt];
  });
  return circuit("15", ...cells);
}

function responseOf(network, limits) {
  return {
    response: sample(network, frequenciesOf(sweep)),
    verdicts: judge(limits, network),
    frequencyTolerance: frequencyTolerance(limits, network, 0.1),
  };
}

const LIMITS = [
  { s: [2, 1], from: 2.2e9, to: 2.6e9, bound: { kind: "below", level: -20 } },
  { s: [2, 1], from: 0.4e9, to: 1.2e9, bound: { kind: "above", level: -1.5 } },
];

export const MET = {
  name: "Band-stop 2.4 GHz",
  device: "bandstop",
  status: "met",
  substrate,
  fab: DEFAULT_FAB_RULES,
  sweep,
  board: assembleBoard(layout, { substrate, fab: DEFAULT_FAB_RULES, name: "Band-stop 2.4 GHz" }),
  violations: [],
  ...responseOf(bandStop(0.97, 2e3), LIMITS),
  idealResponse: sample(bandStop(1, 1e9), frequenciesOf(sweep)),
  dimensions: Object.fromEntries([
    ["lineWidth", 1.1],
    ...RINGS.flatMap(({ length }, index) =>
      Object.entries({ length, ...SLOTS }).map(([key, size]) => [`ring${index + 1}.${key}`, size]),
    ),
  ]),
  cells: RINGS.map(({ notch }, index) => ({
    name: `ring${index + 1}`,
    values: [
      { name: "notch", unit: "Hz", target: notch, tuned: true, extracted: notch * 1.0004 },
      { name: "C", unit: "F", target: 1.8e-12, tuned: false, extracted: 1.72e-12 },
    ],
    errors: [0.08 / (index + 1), 0.006 / (index + 1), 0.0004],
  })),
  tuning: [-6.2, -0.4, 0.9, 0.7].map((margin) => ({ margin, chosen: margin === 0.9 })),
  solution: { unknowns: 2840, solvedFrequencies: 19 },
  notes: ["The design εr of RO3010, 11.2, was used; its process value is 10.2."],
  resolvedDesign: "device: bandstop\n",
};

export const MISSED = {
  ...MET,
  status: "missed",
  ...responseOf(bandStop(1.12, 2e3), LIMITS),
  violations: [
    { rule: "gap", layer: "bottom", at: [12, 9], message: "A gap at (12, 9) is 0.1 mm; the least is 0.15." },
  ],
  tuning: [{ margin: -9, chosen: true }],
};

export const DRAFT = {
  ...MET,
  status: "draft",
  solution: undefined,
  idealResponse: undefined,
  tuning: [],
  cells: MET.cells.map(({ name, values }) => ({
    name,
    values: values.map((value) => ({ ...value, extracted: undefined })),
    errors: [],
  })),
};

export const FOUR_PORT = {
  ...MET,
  ...responseOf(ratRace(68), [
    { s: [1, 1], from: 0.9e9, to: 1.1e9, bound: { kind: "below", level: -15 } },
    { s: [3, 2], from: 1e9, to: 1e9, bound: { kind: "above", level: -3.9 } },
    { s: [4, 1], over: [3, 1], from: 0.9e9, to: 1.1e9, bound: { kind: "above", level: -1 } },
    { s: [4, 1], over: [3, 1], from: 0.97e9, to: 1.03e9, bound: { kind: "phase", phase: 180, within: 5 } },
  ]),
  idealResponse: undefined,
};
