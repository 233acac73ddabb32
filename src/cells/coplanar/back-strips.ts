import { mergeDrawings, planeWith, strips } from "../../geometry/drawing.ts";
import type { Via } from "../../geometry/layout.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { capacitor, inductor, parallel, shortedLine, tee } from "../../synthesis/branches.ts";
import type { Cell, Form } from "../cell.ts";
import { hostSection, padSize } from "../row.ts";
import { lumpedBand, upTo, wavelength } from "../ranges.ts";
import { bothSides, hostOf, lineLoading, lineRanges } from "./host.ts";

/** In wavelengths. */
const LONGEST = 1 / 4;

/**
 * A shunt inductor of two strips on the back of a CPW, each from a via in the line's edge to one in a ground. Strips on
 * top would need notches in the grounds, which are stubs in series with the line and stop it where they are a quarter wave.
 */
export function backStrips(technology: Technology, frequency: number, line: Values): Form {
  const { substrate, fab } = technology;
  const [pad, run] = [padSize(fab), wavelength(technology, frequency)];
  const cell: Cell = {
    name: "strips behind a CPW",
    technology,
    units: { Ld: "H", Cd: "F", C: "F", Larm: "H" },
    ranges: (at) => ({
      ...lineRanges(fab),
      length: upTo(pad + Math.max(2 * fab.gap, substrate.height), LONGEST * run),
      stripLength: upTo(at.lineGap + pad, LONGEST * run),
      stripWidth: upTo(fab.trace, pad),
    }),
    draw(at) {
      const [x, near] = [at.length / 2, Math.max(pad, at.lineWidth - pad) / 2];
      const ends = [near, near + at.stripLength];
      const pads = ends.map((y) => rectangle([x - pad / 2, y - pad / 2, x + pad / 2, y + pad / 2]));
      const strip = rectangle([x - at.stripWidth / 2, ends[0], x + at.stripWidth / 2, ends[1]]);
      const vias = ends.flatMap((y) => [-y, y]).map((y): Via => ({ at: [x, y], drill: fab.drill }));
      const back = { top: planeWith([]), bottom: strips(bothSides([...pads, strip])), vias };
      return { drawing: mergeDrawings([hostSection(hostOf(at), at.length).drawing, back]), length: at.length };
    },
    host: hostOf,
    model(at) {
      const [strip, host] = [stripPerLength(at.stripWidth, substrate), lineLoading(at, at.length, substrate)];
      return {
        Ld: (strip.inductance * at.stripLength) / 2 + viaInductance(fab.drill, substrate),
        Cd: 2 * strip.capacitance * at.stripLength,
        C: host.capacitance,
        Larm: host.inductance / 2,
      };
    },
    given: ["Cd"],
    stage: (name, { Ld, Cd, C, Larm }) =>
      tee(name, inductor("Larm", Larm), parallel(capacitor("C", C), shortedLine("strips", Ld, Cd))),
    figures: (values) => values,
    band: lumpedBand(frequency),
  };
  const start = { ...line, length: pad + 2 * substrate.height, stripLength: run / 10, stripWidth: fab.trace };
  return { cell, start, adjustable: ["stripLength", "length"] };
}
