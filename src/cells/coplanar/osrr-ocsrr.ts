import type { Layer } from "../../geometry/layout.ts";
import type { Technology } from "../../materials/technology.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { capacitor, inductor, resistor, resonance, series, tee } from "../../synthesis/branches.ts";
import type { Cell, CellKind, Form, Section } from "../cell.ts";
import { broadsideOsrrCell, broadsideOsrrStart } from "./broadside-osrr.ts";
import { betweenTies, hostOf, LINE_DIMENSIONS, tieLoading, turned } from "./host.ts";
import { OCSRR_DIMENSIONS, OCSRR_FORMS, ocsrrCell, ocsrrStart, tankBranch } from "./ocsrr.ts";

import { OSRR_DIMENSIONS, osrrCell, osrrStart } from "./osrr.ts";
import { formOf, roomy } from "./rings.ts";

type Arm = "series" | "shunt";

/** The dimensions that both particles have, and that so take the name of their arm. */
const OWN = ["length", "breadth", "spacing", "split"];

const nameIn = (arm: Arm, name: string): string =>
  OWN.includes(name) ? arm + name[0].toUpperCase() + name.slice(1) : name;

const namedFor = <Entry>(arm: Arm, entries: Readonly<Record<string, Entry>>): Record<string, Entry> =>
  Object.fromEntries(Object.entries(entries).map(([name, entry]) => [nameIn(arm, name), entry]));

/** The cell's dimensions, as one of its particles knows them. */
const seenBy = (arm: Arm, at: Values): Values => ({
  ...at,
  ...Object.fromEntries(OWN.map((name) => [name, at[nameIn(arm, name)]])),
});

function turnedSection({ drawing, length }: Section): Section {
  const turn = ({ plane, etch, copper }: Layer): Layer => ({
    plane,
    etch: etch.map((polygon) => turned(polygon, length)),
    copper: copper.map((polygon) => turned(polygon, length)),
  });
  const vias = drawing.vias.map((via) => ({ ...via, at: turned([via.at], length)[0] }));
  return { drawing: { top: turn(drawing.top), bottom: turn(drawing.bottom), vias }, length };
}

/** OSRR, OCSRRs and the OSRR turned about, between two ground ties: a symmetric T. */
function crlhCell(name: string, inSeries: Cell, inShunt: Cell): Cell {
  const { technology } = inSeries;
  return {
    name,
    technology,
    units: { Ls: "H", Cs: "F", Rs: "Ω", Lp: "H", Cp: "F", Rp: "Ω", Cport: "F" },
    ranges: (at) => ({
      ...namedFor("series", inSeries.ranges(seenBy("series", at))),
      ...namedFor("shunt", inShunt.ranges(seenBy("shunt", at))),
    }),
    draw(at) {
      const arm = inSeries.draw(seenBy("series", at));
      return betweenTies([arm, inShunt.draw(seenBy("shunt", at)), turnedSection(arm)], at, technology.fab);
    },
    host: hostOf,
    model(at) {
      const [arm, shunt] = [inSeries.model(seenBy("series", at)), inShunt.model(seenBy("shunt", at))];
      const tie = tieLoading(at, technology);
      // Cmid and C are exactly one series capacitor, a shunt one and a transformer, which scales all that lies behind.
      const Cs = arm.C + arm.Cmid;
      const scale = (arm.C / Cs) ** 2;
      const [inner, between] = [(arm.Cmid * Cs) / arm.C + arm.Ceast / scale, scale * (arm.Llead + shunt.Larm)];
      // The shunt is the lowest mode of half the tank behind `between` and `inner`: a quadratic in ω².
      const [L, C, corner] = [2 * scale * shunt.L, shunt.C / scale / 2, between * inner];
      const linear = L * (C + inner) + corner;
      const squared = 2 / (linear + Math.sqrt(linear ** 2 - 4 * corner * L * C));
      const atTank = 1 - squared * corner;
      const Cp = 2 * (inner + C * atTank ** 2);
      return {
        Ls: (arm.L * arm.C) / Cs + tie.inductance + between / atTank,
        Cs,
        Rs: arm.R,
        Lp: 1 / (squared * Cp),
        Cp,
        Rp: (scale * shunt.R) / atTank ** 2,
        Cport: arm.Cwest + tie.capacitance,
      };
    },
    stage(label, { Ls, Cs, Rs, Lp, Cp, Rp, Cport }) {
      const arm = series(inductor("Ls", Ls), capacitor("Cs", Cs), resistor("Rs", Rs));
      return (from, to) => [
        ...capacitor("Cport1", Cport)(label, from, GROUND),
        ...tee(label, arm, tankBranch({ L: Lp, C: Cp, R: Rp }))(from, to),
        ...capacitor("Cport2", Cport)(label, to, GROUND),
      ];
    },
    figures: (values) => values,
    band({ Ls, Cs, Lp, Cp }) {
      const middle = Math.sqrt(resonance(Ls, Cs) * resonance(Lp, Cp));
      return [0.7 * middle, 1.2 * middle];
    },
  };
}

const ADJUSTABLE = [
  "seriesLength",
  "shuntLength",
  "traceWidth",
  "shuntSpacing",
  "seriesBreadth",
  "shuntBreadth",
  "seriesSpacing",
  "slotWidth",
];

/** The line's own inductance and capacitance pull both resonances down, so each particle alone lies higher by this. */
const ALONE = 1.2;

/** Narrow splits let the rings be small. */
const fineSplit = ({ fab }: Technology): Values => ({ split: roomy(fab) / 2 });

function crlhForm(
  name: string,
  inSeries: Pick<Form, "cell" | "start">,
  { shape, backing }: (typeof OCSRR_FORMS)[number],
  frequency: number,
): Form {
  const { technology } = inSeries.cell;
  const inShunt = ocsrrCell(shape, backing, technology);
  const start = {
    ...namedFor("series", inSeries.start),
    ...namedFor("shunt", ocsrrStart(inShunt, shape, ALONE * frequency, fineSplit(technology))),
  };
  return formOf(crlhCell(`${name} over a ${backing}`, inSeries.cell, inShunt), start, ADJUSTABLE);
}

export const osrrOcsrr: CellKind = {
  name: "osrr-ocsrr",
  summary: "OCSRRs between two OSRRs in a CPW: a composite right- and left-handed cell",
  targets: ["Ls", "Cs", "Lp", "Cp"],
  dimensions: { ...namedFor("series", OSRR_DIMENSIONS), ...namedFor("shunt", OCSRR_DIMENSIONS), ...LINE_DIMENSIONS },
  forms: (technology, frequency) =>
    OCSRR_FORMS.map((form) => {
      const cell = osrrCell(form.shape, technology);
      const start = osrrStart(form.shape, technology, ALONE * frequency, fineSplit(technology));
      return crlhForm(`${form.shape} OSRRs and OCSRRs`, { cell, start }, form, frequency);
    }),
};

export const broadsideOsrrOcsrr: CellKind = {
  ...osrrOcsrr,
  name: "broadside-osrr-ocsrr",
  summary: "The same with each OSRR's rings on opposite faces, for low impedances",
  dimensions: Object.fromEntries(Object.entries(osrrOcsrr.dimensions).filter(([name]) => name !== "seriesSpacing")),
  forms(technology, frequency) {
    const inSeries = { cell: broadsideOsrrCell(technology), start: broadsideOsrrStart(technology, ALONE * frequency) };
    return OCSRR_FORMS.filter(({ shape }) => shape === "rectangular").map((form) =>
      crlhForm("broadside OSRRs and rectangular OCSRRs", inSeries, form, frequency),
    );
  },
};
