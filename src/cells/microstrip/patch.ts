import { patch as patchParticle } from "../../particles/patch.ts";
import { shuntCapacitorStage } from "../../synthesis/lumped-circuits.ts";
import type { Cell, CellKind } from "../cell.ts";
import { centredSection, LINE_WIDTH, microstripHost } from "./parts.ts";
import { lineRange, lumpedBand, matchedLine, middleOf, upTo, wavelength } from "../ranges.ts";

export const patch: CellKind = {
  name: "patch",
  summary: "A wide stretch of microstrip: a capacitor to ground",
  targets: ["C"],
  dimensions: {
    ...LINE_WIDTH,
    length: "Size of the patch along the line",
    breadth: "Size of the patch across the line",
  },
  forms(technology, frequency) {
    const { substrate, fab } = technology;
    // A larger patch is no longer a lumped part.
    const longest = wavelength(technology, frequency) / 12;
    const lengths = upTo(Math.max(fab.trace, substrate.height / 2), longest);
    const breadths = (lineWidth: number) => upTo(lineWidth + 2 * fab.trace, lineWidth + 1.5 * longest);
    const cell: Cell = {
      name: "patch",
      technology,
      units: { C: "F", Ls: "H" },
      ranges: ({ lineWidth }) => ({ ...lineRange(technology), length: lengths, breadth: breadths(lineWidth) }),
      draw: (dimensions) => centredSection(dimensions.length, patchParticle(dimensions, substrate).copper),
      host: microstripHost,
      model(dimensions) {
        const { inductance, capacitance } = patchParticle(dimensions, substrate);
        return { C: capacitance, Ls: inductance };
      },
      stage: shuntCapacitorStage,
      figures: (values) => values,
      band: lumpedBand(frequency),
    };
    const { lineWidth } = matchedLine(technology, frequency);
    const start = { lineWidth, length: middleOf(lengths), breadth: middleOf(breadths(lineWidth)) };
    return [{ cell, start, adjustable: ["length", "breadth"] }];
  },
};
