import type { Technology } from "../../materials/technology.ts";
import { gapCapacitor } from "../../particles/gap.ts";
import type { SeriesCapacitor } from "../../particles/gap.ts";
import { interdigital as interdigitalParticle } from "../../particles/interdigital.ts";
import { tGap as tGapParticle } from "../../particles/t-gap.ts";
import { seriesCapacitorStage } from "../../synthesis/lumped-circuits.ts";
import type { CellKind, Form } from "../cell.ts";
import { centredSection, LINE_WIDTH, microstripHost } from "./parts.ts";
import type { ParticleForm } from "./parts.ts";
import { lineRange, lumpedBand, matchedLine, middleOf, upTo, wavelength } from "../ranges.ts";

export type Capacitor = ParticleForm<SeriesCapacitor>;

export const GAP_DIMENSIONS = { gap: "Gap between the capacitor's electrodes" };
const BAR_DIMENSIONS = { barLength: "Length of a T-gap's bars, across the line", barWidth: "Width of a T-gap's bars" };
export const FINGER_DIMENSIONS = { fingerLength: "Length of each finger", fingerWidth: "Width of each finger" };
export const CAPACITOR_DIMENSIONS = { ...GAP_DIMENSIONS, ...BAR_DIMENSIONS, ...FINGER_DIMENSIONS };

/** In wavelengths. A longer finger, or arm of a bar, is no longer a lumped part. */
const LONGEST = 1 / 8;

const gapRange = ({ substrate, fab }: Technology) => upTo(fab.gap, substrate.height);

export const plainGap = (technology: Technology): Capacitor => ({
  name: "gap",
  start: { gap: 1.2 * technology.fab.gap },
  adjustable: ["gap"],
  ranges: () => ({ gap: gapRange(technology) }),
  // It takes in some line, so that its capacitance to ground is large enough to measure.
  build: ({ lineWidth, gap }) => gapCapacitor(lineWidth, gap, technology.substrate.height / 2, technology.substrate),
});

export function barGap(technology: Technology, frequency: number): Capacitor {
  const { substrate, fab } = technology;
  const barLengths = (lineWidth: number) => upTo(lineWidth, lineWidth + LONGEST * wavelength(technology, frequency));
  const barLength = middleOf(barLengths(matchedLine(technology, frequency).lineWidth));
  return {
    name: "T-gap",
    start: { gap: 1.2 * fab.gap, barLength, barWidth: 2 * fab.trace },
    adjustable: ["barLength", "gap", "barWidth"],
    ranges: ({ lineWidth }) => ({
      gap: gapRange(technology),
      barLength: barLengths(lineWidth),
      barWidth: [fab.trace, 6 * fab.trace],
    }),
    build: (dimensions) => tGapParticle(dimensions, substrate),
  };
}

export function combOf(fingers: number, technology: Technology, frequency: number): Capacitor {
  const { substrate, fab } = technology;
  const lengths = upTo(3 * fab.gap, LONGEST * wavelength(technology, frequency));
  return {
    name: `${fingers}-finger capacitor`,
    start: { gap: 1.2 * fab.gap, fingerLength: middleOf(lengths), fingerWidth: 1.2 * fab.trace },
    adjustable: ["fingerLength", "gap", "fingerWidth"],
    ranges: () => ({ gap: [fab.gap, 3 * fab.gap], fingerLength: lengths, fingerWidth: [fab.trace, 3 * fab.trace] }),
    build: (dimensions) => interdigitalParticle(fingers, dimensions, substrate),
  };
}

/** A gap's inductance is lost beside its reactance, so only an `inductive` capacitor's circuit has it. */
function formOf(capacitor: Capacitor, inductive: boolean, technology: Technology, frequency: number): Form {
  return {
    cell: {
      name: capacitor.name,
      technology,
      units: { C: "F", Cp: "F", ...(inductive && { Ls: "H" }) },
      ranges: (dimensions) => ({ ...lineRange(technology), ...capacitor.ranges(dimensions) }),
      draw(dimensions) {
        const { length, copper } = capacitor.build(dimensions);
        return centredSection(length, copper);
      },
      host: microstripHost,
      model(dimensions) {
        const { series, shunt, inductance } = capacitor.build(dimensions);
        // The inductance carries the current to ground as well, which the π puts outside it.
        return { C: series, Cp: shunt, ...(inductive && { Ls: inductance * (1 + shunt / series) }) };
      },
      stage: seriesCapacitorStage,
      figures: (values) => values,
      band: lumpedBand(frequency),
    },
    start: { ...matchedLine(technology, frequency), ...capacitor.start },
    adjustable: capacitor.adjustable,
  };
}

export const gap: CellKind = {
  name: "gap",
  summary: "A cut across a microstrip: the smallest series capacitor",
  targets: ["C"],
  dimensions: { ...LINE_WIDTH, ...GAP_DIMENSIONS },
  forms: (technology, frequency) => [formOf(plainGap(technology), false, technology, frequency)],
};

export const tGap: CellKind = {
  name: "t-gap",
  summary: "A gap between two bars across a microstrip: a small series capacitor",
  targets: ["C"],
  dimensions: { ...LINE_WIDTH, ...GAP_DIMENSIONS, ...BAR_DIMENSIONS },
  forms: (technology, frequency) => [formOf(barGap(technology, frequency), false, technology, frequency)],
};

export const interdigital: CellKind = {
  name: "interdigital",
  summary: "An interdigital capacitor in series with a microstrip",
  targets: ["C"],
  dimensions: { ...LINE_WIDTH, ...GAP_DIMENSIONS, ...FINGER_DIMENSIONS },
  forms: (technology, frequency) =>
    [2, 4, 6, 8, 12].map((fingers) => formOf(combOf(fingers, technology, frequency), true, technology, frequency)),
};
