import type { Technology } from "../../materials/technology.ts";
import type { Stage } from "../../network/ladder.ts";
import { GROUND } from "../../network/netlist.ts";
import { clamp } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { capacitor, inductor, parallel, resistor, resonance, series, tee } from "../../synthesis/branches.ts";
import type { Branch } from "../../synthesis/branches.ts";
import { EPSILON_0 } from "../../units/constants.ts";
import type { Cell, CellKind } from "../cell.ts";
import { padSize } from "../row.ts";
import { resonantAt, upTo, wavelength } from "../ranges.ts";
import { FORKED, PAIRED } from "./e-crlh-arms.ts";
import type { ArmShape } from "./e-crlh-arms.ts";
import { drawExtendedCrlh, windowOf } from "./e-crlh-drawing.ts";
import { extendedModel } from "./e-crlh-model.ts";
import { hostOf, LINE_DIMENSIONS, lineRanges, matchedLine } from "./host.ts";

/** Horizontal (in the arms) or vertical (to ground), and series or parallel. */
const RESONATORS = ["hs", "hp", "vs", "vp"];

const resonancesOf = (values: Values): Values =>
  Object.fromEntries(RESONATORS.map((each) => [`f${each}`, resonance(values[`L${each}`], values[`C${each}`])]));

/** The catalogue's T, with capacitance to ground at each port and within each arm. */
const extendedStage =
  (name: string, values: Values): Stage =>
  (from, to) => {
    const parts = (each: string, share = 1): [Branch, Branch] => [
      series(inductor(`L${each}`, share * values[`L${each}`]), resistor(`R${each}`, share * values[`R${each}`])),
      capacitor(`C${each}`, values[`C${each}`] / share),
    ];
    const end = (side: string, port: string, inner: string) => [
      ...capacitor("Cport", values.Cport)(side, port, GROUND),
      ...series(...parts("hs", 1 / 2))(side, port, inner),
      ...capacitor("Carm", values.Carm)(side, inner, GROUND),
    ];
    const shunt = parallel(series(...parts("vs")), ...parts("vp"));
    const [west, east] = [`${name}.west`, `${name}.east`];
    return [
      ...end(west, from, west),
      ...tee(name, parallel(...parts("hp", 2)), shunt)(west, east),
      ...end(east, to, east),
    ];
  };

function extendedCell(shape: ArmShape, technology: Technology, frequency: number): Cell {
  const { fab } = technology;
  const pad = padSize(fab);
  const [longest, largest] = [6, 10].map((part) => wavelength(technology, frequency) / part);
  const unitsOf = (each: string) =>
    [
      [`L${each}`, "H"],
      [`C${each}`, "F"],
      [`R${each}`, "Ω"],
      [`f${each}`, "Hz"],
    ] as const;
  return {
    name: shape.name,
    technology,
    units: { ...Object.fromEntries(RESONATORS.flatMap(unitsOf)), Cport: "F", Carm: "F" },
    ranges: (at) => ({
      ...lineRanges(fab),
      traceWidth: upTo(fab.trace, 0.8 * pad),
      clearance: upTo(Math.max(at.lineGap, pad), largest),
      seriesLength: upTo(pad, longest),
      seriesPlate: upTo(pad, largest),
      shuntLength: upTo(pad, longest),
      shuntPlate: [pad, Math.max(pad, at.patchLength - 4 * fab.gap)],
      stubLength: upTo(pad, largest),
      patchLength: upTo(at.shuntPlate + 4 * fab.gap, largest),
      patchBreadth: upTo(2 * pad, largest),
      ...shape.ranges(at, fab, { longest, largest }),
    }),
    draw(at) {
      const opening = windowOf(at, shape.breadth(at, fab));
      return drawExtendedCrlh(shape.draw(at, opening, fab), at, opening, fab);
    },
    host: hostOf,
    model: (at) => extendedModel(shape, at, technology, frequency),
    // The ports can hardly tell it from the shunt's elements, which would wander by a tenth if it were fitted too.
    given: ["Carm"],
    stage: extendedStage,
    figures: (values) => ({ ...values, ...resonancesOf(values) }),
    band(values) {
      const middle = Object.values(resonancesOf(values)).reduce((product, each) => product * each ** (1 / 4), 1);
      return [0.6 * middle, 1.45 * middle];
    },
  };
}

/** In Ω: √(L/C) of the series and the parallel resonators, about as quad-band inverters and dual-band filters ask. */
const [SERIES_LEVEL, PARALLEL_LEVEL] = [100, 22];

/** Plates for those levels, as far as the ranges allow, and strips that bring each resonator to the frequency. */
function extendedStart(shape: ArmShape, cell: Cell, frequency: number): Values {
  const { substrate, fab } = cell.technology;
  const sideFor = (level: number): number =>
    Math.sqrt(substrate.height / (2 * Math.PI * frequency * level * EPSILON_0 * substrate.er));
  const [small, large, run] = [sideFor(SERIES_LEVEL), sideFor(PARALLEL_LEVEL), wavelength(cell.technology, frequency)];
  const held = (at: Values): Values => {
    const ranges = cell.ranges(at);
    return mapValues(at, (value, name) => clamp(Math.round(100 * value) / 100, ...ranges[name]));
  };
  const sizes = {
    ...matchedLine(cell.technology, frequency),
    traceWidth: 1.2 * fab.trace,
    clearance: run / 50,
    seriesLength: run / 10,
    seriesPlate: small,
    ...shape.start(large, run),
    shuntLength: run / 10,
    shuntPlate: Math.min(small, run / 20),
    stubLength: large,
    patchLength: large,
    patchBreadth: large,
  };
  return Object.entries({ fhs: "seriesLength", fhp: "tankLength", fvs: "shuntLength", fvp: "stubLength" }).reduce(
    (at, [figure, size]) => resonantAt(cell, figure, frequency, at, [size]),
    held(held(sizes)),
  );
}

/** One dimension for each element. */
const STEERING = {
  seriesLength: "Length of the strip in each arm, for Lhs",
  seriesPlate: "Side of the square plate in each arm, for Chs",
  tankLength: "Length of the shorted trace or pair of strips in each arm's tank, for Lhp",
  tankWing: "Width of the plate on each side of that trace, for Chp",
  tankPlate: "Side of the square plate at the open end of that pair, for Chp",
  shuntLength: "Length of the strip in the notch of the north ground, for Lvs",
  shuntPlate: "Side of the square plate at the end of that strip, for Cvs",
  stubLength: "Length of the stub to the south ground, for Lvp",
  patchBreadth: "Size of the middle pad across the line, for Cvp",
};

export const eCrlh: CellKind = {
  name: "e-crlh",
  summary: "The extended CRLH cell in a CPW on a thin laminate: two left-handed and two right-handed bands",
  targets: RESONATORS.flatMap((each) => [`L${each}`, `C${each}`]),
  dimensions: {
    ...LINE_DIMENSIONS,
    ...STEERING,
    patchLength: "Size of the middle pad along the line, and the width of the notch",
    traceWidth: "Width of every inductive strip",
    clearance: "From the widest plate to the grounds",
  },
  forms: (technology, frequency) =>
    [FORKED, PAIRED].map((shape) => {
      const cell = extendedCell(shape, technology, frequency);
      const start = extendedStart(shape, cell, frequency);
      const steering = Object.keys(STEERING).filter((name) => name in start);
      return { cell, start, adjustable: [...steering, "patchLength", "traceWidth"] };
    }),
};
