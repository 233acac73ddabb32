import { rectangle } from "../../geometry/shapes.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { RING_SHAPES } from "../../particles/split-ring.ts";
import { inductor, resonance } from "../../synthesis/branches.ts";
import { MU_0 } from "../../units/constants.ts";
import type { Cell, CellKind, Section } from "../cell.ts";
import { upTo, wavelength } from "../ranges.ts";
import { backedBy, bothSides, etched, lineLoading } from "./host.ts";
import { formOf, roomy, sizedFor } from "./rings.ts";
import type { RingShape } from "./rings.ts";
import { notchStage, SRR_CPW_DIMENSIONS, srrCpwCell, srrCpwStart, srrPairModel } from "./srr-cpw.ts";

/** In mm. */
const LONGEST_STRIP = 40;

/** Below this share of its own, the tank's inverse inductance is held, since no circuit may make it negative. */
const LEAST_SHARE = 0.2;

/** The CPW, with a strip from its middle to each ground, which it meets at the end of a notch. */
function drawStrips({ length, lineWidth, lineGap, stripLength, stripWidth, stripGap }: Values): Section {
  const [edge, beside] = [lineWidth / 2, (length - stripWidth) / 2];
  const west = [
    rectangle([0, edge, beside, edge + lineGap]),
    rectangle([beside - stripGap, edge, beside, edge + stripLength]),
  ];
  const east = west.map((slot): Polygon => slot.map(([x, y]) => [length - x, y]));
  return etched(bothSides([...west, ...east]), length);
}

/** The SRR-loaded CPW with a pair of shunt strips over the middle of its rings. */
function srrStripCell(shape: RingShape, technology: Technology): Cell {
  const { substrate, fab } = technology;
  const rings = srrCpwCell(shape, technology);
  return {
    ...rings,
    name: `${shape} SRRs with strips`,
    units: { ...rings.units, Lp: "H" },
    ranges: (at) => ({
      ...rings.ranges(at),
      stripLength: upTo(at.lineGap, LONGEST_STRIP),
      stripWidth: upTo(fab.trace, at.length / 5),
      stripGap: upTo(fab.gap, at.length / 5),
    }),
    draw: (at) => backedBy(drawStrips(at), rings.draw(at).drawing.bottom.copper),
    model(at) {
      const strip = lineLoading({ lineWidth: at.stripWidth, lineGap: at.stripGap }, at.stripLength, substrate);
      // Each ground's current passes round its notch as round a hole of the same open area, which is 2μ0r.
      const detour = MU_0 * Math.sqrt((2 * at.stripGap * Math.max(0, at.stripLength - at.lineGap)) / Math.PI);
      const { L, C, Ls, Cs, Rs } = srrPairModel(shape, at, substrate, { detour });
      return {
        L,
        // A short, shorted line holds a third of its capacitance.
        C: C + (2 * strip.capacitance) / 3,
        // The rings answer only to the current that passes through. In the π, that takes the strips off their tank.
        Ls: Ls / Math.max(LEAST_SHARE, 1 - Ls / (2 * strip.inductance)),
        Cs,
        Rs,
        Lp: strip.inductance,
      };
    },
    stage: (name, values) => notchStage(name, values, inductor("Lp", values.Lp)),
    band: ({ Ls, Cs }) => [0.85 * resonance(Ls, Cs), 1.2 * resonance(Ls, Cs)],
  };
}

export const srrStrip: CellKind = {
  name: "srr-strip",
  summary: "SRRs behind a CPW with shunt strips: a left-handed pass band above a notch",
  targets: ["notch", "Lp", "Ls", "Cs"],
  dimensions: {
    ...SRR_CPW_DIMENSIONS,
    stripLength: "Length of each shunt strip, from the line's strip to the ground",
    stripWidth: "Width of each shunt strip",
    stripGap: "Slot on each side of a shunt strip",
  },
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) => {
      const [cell, size] = [srrStripCell(shape, technology), roomy(technology.fab)];
      // Wide rings lose less, and the band is narrow enough for that to count.
      const rings = srrCpwStart(srrCpwCell(shape, technology), shape, frequency, { traceWidth: 2 * size });
      const stripLength = Math.max(2 * rings.lineGap, Math.round(8 * wavelength(technology, frequency)) / 100);
      const near = { ...rings, stripLength, stripWidth: size, stripGap: size };
      // The left-handed band lies just above the notch.
      const start = sizedFor(cell, shape, near, "notch", 0.9 * frequency);
      return formOf(cell, start, ["length", "stripLength", "breadth", "separation", "stripWidth", "spacing"]);
    }),
};
