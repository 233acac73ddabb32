import { mergeDrawings } from "../../geometry/drawing.ts";
import { rectangle } from "../../geometry/shapes.ts";
import { groundedCpw } from "../../lines/grounded-cpw.ts";
import { perLength } from "../../lines/line.ts";
import type { Technology } from "../../materials/technology.ts";
import { capacitor, inductor, tee } from "../../synthesis/branches.ts";
import type { Cell, CellKind } from "../cell.ts";
import { lumpedBand, middleOf, upTo, wavelength } from "../ranges.ts";
import { groundTie, padSize } from "../row.ts";
import { backedBy, hostOf, LINE_DIMENSIONS, lineLoading, lineRanges, matchedLine, padSection } from "./host.ts";

/** A pad of the strip over a patch on the back, which one via on each side ties to the grounds. */
function patchCell(technology: Technology, frequency: number): Cell {
  const { substrate, fab } = technology;
  // Any larger, and it is a line or a resonator rather than a capacitor.
  const largest = wavelength(technology, frequency) / 10;
  return {
    name: "patch behind a CPW",
    technology,
    units: { C: "F", Larm: "H" },
    ranges: ({ lineWidth }) => ({
      ...lineRanges(fab),
      length: upTo(padSize(fab), largest),
      breadth: upTo(lineWidth, largest),
    }),
    draw(at) {
      const pad = padSection(at, at.length, at.breadth, fab);
      const [middle, opening] = [pad.length / 2, at.breadth + 2 * at.lineGap];
      const [x, y] = [at.length / 2, opening / 2 + padSize(fab)];
      const tied = { ...pad, drawing: mergeDrawings([pad.drawing, groundTie(middle, opening, fab)]) };
      return backedBy(tied, [rectangle([middle - x, -y, middle + x, y])]);
    },
    host: hostOf,
    model(at) {
      const { lineWidth, lineGap, length, breadth } = at;
      const along = perLength(groundedCpw(breadth, lineGap, substrate));
      // The pad's ends face the grounds as its sides do, but where the strip joins them.
      const ends = lineLoading({ lineWidth: length, lineGap }, breadth - lineWidth, substrate);
      const line = lineLoading(at, 2 * (lineGap + fab.trace), substrate);
      return {
        C: length * along.capacitance + ends.capacitance + line.capacitance,
        Larm: (length * along.inductance + line.inductance) / 2,
      };
    },
    stage: (name, { C, Larm }) => tee(name, inductor("Larm", Larm), capacitor("C", C)),
    figures: (values) => values,
    band: lumpedBand(frequency),
  };
}

export const cpwPatch: CellKind = {
  name: "cpw-patch",
  summary: "A patch on the back of a CPW, tied to its grounds: a shunt capacitor",
  targets: ["C"],
  dimensions: {
    ...LINE_DIMENSIONS,
    length: "Length of the patch, and of the strip's pad over it",
    breadth: "Width of the strip's pad",
  },
  forms(technology, frequency) {
    const [cell, line] = [patchCell(technology, frequency), matchedLine(technology, frequency)];
    const { length, breadth } = cell.ranges(line);
    return [
      {
        cell,
        start: { ...line, length: middleOf(length), breadth: middleOf(breadth) },
        adjustable: ["length", "breadth"],
      },
    ];
  },
};
