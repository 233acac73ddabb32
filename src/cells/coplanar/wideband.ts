// Open rings as a filter needs them: with one more element each, which carries their circuits into its stop band.
import { strips } from "../../geometry/drawing.ts";
import { rectangle } from "../../geometry/shapes.ts";
import { crossingCapacitance } from "../../lines/cpw.ts";
import type { Technology } from "../../materials/technology.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { capacitor, inductor, series, tee } from "../../synthesis/branches.ts";
import type { Cell, Form } from "../cell.ts";
import { padSize } from "../row.ts";
import { upTo } from "../ranges.ts";
import { broadsideOsrrCell, broadsideOsrrStart } from "./broadside-osrr.ts";
import { bothSides, lineLoading, tieLength } from "./host.ts";
import { ocsrrCell, ocsrrStart, tankBranch } from "./ocsrr.ts";
import { osrrCell, osrrStart } from "./osrr.ts";

/** A shorted line has its second resonance at three times its first, and a zero halfway between. */
const OVERTONE = 3;

/** The capacitance across its loop, which stops it at an overtone. */
export const withLoopCapacitance = (cell: Cell): Cell => ({
  ...cell,
  units: { ...cell.units, Cloop: "F" },
  model(at) {
    const values = cell.model(at);
    return { ...values, Cloop: values.C / (2 * OVERTONE) ** 2 };
  },
  stage: (name, values) => (from, to) => [
    ...cell.stage(name, values)(from, to),
    ...capacitor("Cloop", values.Cloop)(name, from, `${name}.outer`),
  ],
});

/**
 * OCSRRs whose grounds are tied by one strap in the middle. Its capacitance lets the rings be small and so keeps their overtones far
 * up. Lsh lies in series with the tank (Martín, Artificial Transmission Lines, §4.2.3.6).
 */
function strappedRings(technology: Technology): Cell {
  const [framed, { substrate, fab }] = [ocsrrCell("rectangular", "frame", technology), technology];
  return {
    ...framed,
    name: "rectangular OCSRRs over a strap",
    units: { ...framed.units, Lsh: "H", Cport: "F" },
    ranges: (at) => ({ ...framed.ranges(at), strap: upTo(fab.trace, at.length) }),
    draw(at) {
      const [{ drawing, length }, edge, pad] = [framed.draw(at), at.lineWidth / 2 + at.lineGap, padSize(fab)];
      const margin = (tieLength(fab) - pad) / 2;
      const bars = bothSides([rectangle([margin, edge, length - margin, edge + pad])]);
      const strap = rectangle([(length - at.strap) / 2, -edge, (length + at.strap) / 2, edge]);
      return { drawing: { ...drawing, bottom: strips([...bars, strap]) }, length };
    },
    model(at) {
      const [values, across] = [
        framed.model(at),
        (width: number) => crossingCapacitance(at.lineWidth, at.lineGap, width, substrate),
      ];
      const Cport = lineLoading(at, tieLength(fab), substrate).capacitance;
      const C = values.C + across(at.strap) - 2 * (across(fab.trace) + Cport);
      return { ...values, C, Cport, Lsh: values.L / OVERTONE ** 2 / 2 };
    },
    stage: (name, values) => (from, to) => [
      ...capacitor("Cwest", values.Cport)(name, from, GROUND),
      ...tee(name, inductor("Larm", values.Larm), series(inductor("Lsh", values.Lsh), tankBranch(values)))(from, to),
      ...capacitor("Ceast", values.Cport)(name, to, GROUND),
    ],
  };
}

/** Rings start broader than long, which shortens a row of them. */
const broadened = (start: Values): Values => ({ ...start, length: 0.85 * start.length, breadth: 1.15 * start.breadth });

const finest = ({ fab }: Technology): Values => ({ spacing: fab.trace, split: fab.trace });

/** A series resonator in a CPW. */
export function seriesRings(technology: Technology, frequency: number): Form[] {
  const { fab } = technology;
  const plain = osrrStart("rectangular", technology, frequency, { ...finest(technology), traceWidth: fab.trace });
  return [
    {
      cell: withLoopCapacitance(osrrCell("rectangular", technology)),
      start: broadened(plain),
      adjustable: ["breadth", "traceWidth", "spacing", "length", "clearance"],
    },
    {
      cell: withLoopCapacitance(broadsideOsrrCell(technology)),
      start: broadened(broadsideOsrrStart(technology, frequency)),
      adjustable: ["breadth", "traceWidth", "length", "clearance"],
    },
  ];
}

/** A parallel resonator from a CPW's strip to its grounds. */
export function shuntRings(technology: Technology, frequency: number): Form[] {
  const [cell, { gap, trace }] = [strappedRings(technology), technology.fab];
  const rest = { ...finest(technology), slotWidth: 1.5 * gap, strap: 5 * trace };
  return [
    {
      cell,
      start: ocsrrStart(cell, "rectangular", frequency, rest),
      adjustable: ["breadth", "strap", "length", "spacing", "slotWidth"],
    },
  ];
}
