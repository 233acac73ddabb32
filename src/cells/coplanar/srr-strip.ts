import { rectangle } from "../../geometry/shapes.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import type { Technology } from "../../materials/technology.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { RING_SHAPES } from "../../particles/split-ring.ts";
import { inductor, resonance } from "../../synthesis/branches.ts";
import { MU_0 } from "../../units/constants.ts";
import type { Cell, CellKind, Section } from "../cell.ts";
import { upTo, wavelength } from "../microstrip/sizing.ts";
import { joinSections } from "../row.ts";
import { bothSides, etched, lineLoading } from "./host.ts";
import { formOf, roomy } from "./rings.ts";
import type { Shape } from "./rings.ts";
import { SRR_CPW_DIMENSIONS, srrCpwCell, srrCpwStart } from "./srr-cpw.ts";

/** In mm. */
const [LONGEST_STRIP, WIDEST] = [40, 2];

const stripsLength = ({ stripWidth, stripGap }: Values, fab: FabRules): number =>
  stripWidth + 2 * (stripGap + fab.trace);

/** A strip from the line to each ground, which it meets at the end of a notch. */
function drawStrips(at: Values, fab: FabRules): Section {
  const [length, edge] = [stripsLength(at, fab), at.lineWidth / 2];
  const west = [
    rectangle([0, edge, fab.trace + at.stripGap, edge + at.lineGap]),
    rectangle([fab.trace, edge, fab.trace + at.stripGap, edge + at.stripLength]),
  ];
  const east = west.map((slot): Polygon => slot.map(([x, y]) => [length - x, y]));
  return etched(bothSides([...west, ...east]), length);
}

/** The SRR-loaded CPW with a pair of shunt strips at each end. */
function srrStripCell(shape: Shape, technology: Technology): Cell {
  const { substrate, fab } = technology;
  const rings = srrCpwCell(shape, technology);
  return {
    ...rings,
    name: `${shape} SRRs with strips`,
    units: { ...rings.units, Lp: "H" },
    ranges: (at) => ({
      ...rings.ranges(at),
      stripLength: upTo(at.lineGap, LONGEST_STRIP),
      stripWidth: upTo(fab.trace, WIDEST),
      stripGap: upTo(fab.gap, WIDEST),
    }),
    draw: (at) => joinSections([drawStrips(at, fab), rings.draw(at), drawStrips(at, fab)]),
    model(at) {
      const { L, C, Ls, Cs, Rs } = rings.model(at);
      const line = lineLoading(at, 2 * stripsLength(at, fab), substrate);
      const strip = lineLoading({ lineWidth: at.stripWidth, lineGap: at.stripGap }, at.stripLength, substrate);
      // The grounds' current passes round each notch as round a hole of its open area, 2μ0r. That makes a pair of strips
      // a T, and its outer arm and its shunt are one shunt and a transformer, which scales all that lies between.
      const arm = (MU_0 * Math.sqrt((2 * at.stripGap * Math.max(0, at.stripLength - at.lineGap)) / Math.PI)) / 2;
      const Lp = arm + strip.inductance / 2;
      const ratio = Lp / (Lp - arm);
      return {
        L: ratio ** 2 * (L + line.inductance + 2 * arm) + 2 * ratio * arm,
        // A short, shorted line holds a third of its capacitance.
        C: (C + line.capacitance + (4 * strip.capacitance) / 3) / ratio ** 2,
        Ls: ratio ** 2 * Ls,
        Cs: Cs / ratio ** 2,
        Rs: ratio ** 2 * Rs,
        Lp,
      };
    },
    stage: (name, values) => (from, to) => [
      ...inductor("Lp1", values.Lp)(name, from, GROUND),
      ...rings.stage(name, values)(from, to),
      ...inductor("Lp2", values.Lp)(name, to, GROUND),
    ],
    band: ({ Ls, Cs }) => [0.85 * resonance(Ls, Cs), 1.2 * resonance(Ls, Cs)],
  };
}

export const srrStrip: CellKind = {
  name: "srr-strip",
  summary: "SRRs behind a CPW with shunt strips: a narrow left-handed pass band above a notch",
  targets: ["notch", "Lp", "Ls", "Cs"],
  dimensions: {
    ...SRR_CPW_DIMENSIONS,
    stripLength: "Length of each shunt strip, from the line's strip to the ground",
    stripWidth: "Width of each shunt strip",
    stripGap: "Slot on each side of a shunt strip",
  },
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) => {
      // The left-handed band lies just above the notch.
      const rings = srrCpwStart(srrCpwCell(shape, technology), shape, 0.95 * frequency);
      const size = roomy(technology.fab);
      const stripLength = Math.max(2 * rings.lineGap, Math.round(8 * wavelength(technology, frequency)) / 100);
      const start = { ...rings, stripLength, stripWidth: size, stripGap: size };
      return formOf(srrStripCell(shape, technology), start, [
        "length",
        "stripLength",
        "breadth",
        "separation",
        "stripWidth",
        "spacing",
      ]);
    }),
};
