import { planeWith, strips } from "../../geometry/drawing.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { step } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { meander as meanderTrace } from "../../particles/meander.ts";
import { drawStub, stubModel } from "../../particles/stub.ts";
import type { Stub } from "../../particles/stub.ts";
import { traceLine } from "../../particles/thin-wires.ts";
import { drawTrace, straightTrace, traceEnd } from "../../particles/trace.ts";
import type { Trace } from "../../particles/trace.ts";
import { seriesInductorStage, shuntInductorStage } from "../../synthesis/lumped-circuits.ts";
import type { CellKind, Form } from "../cell.ts";
import { padSize } from "../row.ts";
import { centredSection, LINE_WIDTH, lineBetween, microstripHost } from "./parts.ts";
import type { ParticleForm } from "./parts.ts";
import { lineRange, lumpedBand, matchedLine, middleOf, upTo, wavelength } from "../ranges.ts";

type Inductor = ParticleForm<Trace>;

export const STRAIGHT_DIMENSIONS = {
  traceLength: "Length of a straight inductor",
  traceWidth: "Width of the inductor's trace",
};
const MEANDER_DIMENSIONS = {
  traceWidth: STRAIGHT_DIMENSIONS.traceWidth,
  breadth: "Outer size of the meander, from its turns on one side to those on the other",
  spacing: "Gap between the meander's legs",
};

/** In wavelengths. A longer strip is no longer a lumped part; folded, it acts as a shorter one. */
const [LONGEST_STRAIGHT, LONGEST_FOLDED] = [1 / 8, 1 / 5];

function straight(technology: Technology, frequency: number): Inductor {
  const { trace, gap } = technology.fab;
  const lengths = upTo(2 * gap, LONGEST_STRAIGHT * wavelength(technology, frequency));
  return {
    name: "straight inductor",
    start: { traceLength: middleOf(lengths), traceWidth: 1.2 * trace },
    adjustable: ["traceLength", "traceWidth"],
    ranges: () => ({ traceLength: lengths, traceWidth: [trace, 4 * trace] }),
    build: ({ traceLength, traceWidth }) => straightTrace(traceLength, traceWidth),
  };
}

/** The meanders of these numbers of turns that are short enough for the frequency, or else the first. */
function meanders(counts: readonly number[], technology: Technology, frequency: number): Inductor[] {
  const { trace, gap } = technology.fab;
  const broadest = (turns: number, { traceWidth, spacing }: Values): number =>
    (LONGEST_FOLDED * wavelength(technology, frequency) - (turns + 2) * spacing - traceWidth) / turns;
  const inner = { traceWidth: 1.2 * trace, spacing: 2 * gap };
  const narrowest = ({ traceWidth }: Values): number => 4 * traceWidth;
  const breadths = (turns: number, at: Values) => upTo(narrowest(at), broadest(turns, at));
  return counts
    .filter((turns, index) => index === 0 || broadest(turns, inner) > 1.5 * narrowest(inner))
    .map((turns) => ({
      name: `${turns}-turn meander`,
      start: { breadth: middleOf(breadths(turns, inner)), ...inner },
      adjustable: ["breadth", "traceWidth", "spacing"],
      ranges: (at) => ({ breadth: breadths(turns, at), traceWidth: [trace, 2 * trace], spacing: [gap, 4 * gap] }),
      build: (dimensions) => meanderTrace(turns, dimensions),
    }));
}

/** An inductor that ends on the smallest via, in a pad that is never narrower than its trace. */
export const shorted = (trace: Trace, { fab }: Technology): Stub => ({
  trace,
  pad: Math.max(padSize(fab), trace[0].width),
  drill: fab.drill,
});

function seriesForm(inductor: Inductor, technology: Technology, frequency: number): Form {
  const { substrate } = technology;
  return {
    cell: {
      name: inductor.name,
      technology,
      units: { L: "H", Cp: "F" },
      ranges: (dimensions) => ({ ...lineRange(technology), ...inductor.ranges(dimensions) }),
      draw(dimensions) {
        const trace = inductor.build(dimensions);
        return { drawing: { top: strips(drawTrace(trace)), bottom: planeWith([]), vias: [] }, length: traceEnd(trace) };
      },
      host: microstripHost,
      model(dimensions) {
        const { inductance, capacitance } = traceLine(inductor.build(dimensions), substrate);
        const end = step(dimensions.lineWidth, dimensions.traceWidth, substrate);
        return { L: inductance + 2 * end.inductance, Cp: capacitance / 2 + end.capacitance };
      },
      stage: seriesInductorStage,
      figures: (values) => values,
      band: lumpedBand(frequency),
    },
    start: { ...matchedLine(technology, frequency), ...inductor.start },
    adjustable: inductor.adjustable,
  };
}

/** The cell takes in `lengthOf` line, which must outweigh the junction's own negative series inductance. */
function shuntForm(
  inductor: Inductor,
  technology: Technology,
  frequency: number,
  lengthOf: (at: Values) => number,
): Form {
  const { substrate } = technology;
  const stubOf = (dimensions: Values): Stub => shorted(inductor.build(dimensions), technology);
  return {
    cell: {
      name: `shorted ${inductor.name}`,
      technology,
      units: { L: "H", Cp: "F", Ls: "H" },
      ranges: (dimensions) => ({ ...lineRange(technology), ...inductor.ranges(dimensions) }),
      draw(dimensions) {
        const [length, { lineWidth }] = [lengthOf(dimensions), dimensions];
        const { copper, via } = drawStub(stubOf(dimensions), lineWidth / 2);
        return centredSection(length, [...lineBetween(-length / 2, length / 2, lineWidth), ...copper], [], [via]);
      },
      host: microstripHost,
      model(dimensions) {
        const [length, line] = [lengthOf(dimensions), stripPerLength(dimensions.lineWidth, substrate)];
        const { inductance, capacitance } = stubModel(stubOf(dimensions), substrate);
        return { L: inductance, Cp: capacitance + line.capacitance * length, Ls: line.inductance * length };
      },
      stage: shuntInductorStage,
      figures: (values) => values,
      band: lumpedBand(frequency),
    },
    start: { ...matchedLine(technology, frequency), ...inductor.start },
    adjustable: inductor.adjustable,
  };
}

export const stubForm = (technology: Technology, frequency: number, lengthOf: (at: Values) => number): Form =>
  shuntForm(straight(technology, frequency), technology, frequency, lengthOf);

export const meander: CellKind = {
  name: "meander",
  summary: "A meander inductor in series with a microstrip, or a straight one for the smallest values",
  targets: ["L"],
  dimensions: { ...LINE_WIDTH, ...MEANDER_DIMENSIONS, ...STRAIGHT_DIMENSIONS },
  forms: (technology, frequency) =>
    [...meanders([2, 3, 4, 6], technology, frequency), straight(technology, frequency)].map((inductor) =>
      seriesForm(inductor, technology, frequency),
    ),
};

export const stub: CellKind = {
  name: "stub",
  summary: "A straight inductor from a microstrip to a via",
  targets: ["L"],
  dimensions: { ...LINE_WIDTH, ...STRAIGHT_DIMENSIONS },
  forms: (technology, frequency) => [
    stubForm(technology, frequency, () => padSize(technology.fab) + 2 * technology.substrate.height),
  ],
};

export const shortedMeander: CellKind = {
  name: "shorted-meander",
  summary: "A meander inductor from a microstrip to a via",
  targets: ["L"],
  dimensions: { ...LINE_WIDTH, ...MEANDER_DIMENSIONS },
  forms: (technology, frequency) =>
    meanders([2, 3, 4, 6], technology, frequency).map((inductor) =>
      shuntForm(inductor, technology, frequency, ({ breadth }) => breadth + 2 * technology.substrate.height),
    ),
};
