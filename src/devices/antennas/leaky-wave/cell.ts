// An interdigital capacitor and a shorted stub: Liu, Caloz and Itoh, Electronics Letters 38, 2002, by way of Martín, §4.2.4.
import { rowLayout } from "../../../assembly/row.ts";
import type { Section } from "../../../cells/cell.ts";
import { fringeOf, hostSection, matchedHost, padSize } from "../../../cells/row.ts";
import { balancedCell } from "../../../cells/sizing/balance.ts";
import { planeWith, strips } from "../../../geometry/drawing.ts";
import type { Layout } from "../../../geometry/layout.ts";
import { rectangle, translate } from "../../../geometry/shapes.ts";
import type { Polygon } from "../../../geometry/shapes.ts";
import { microstrip } from "../../../lines/microstrip.ts";
import type { Technology } from "../../../materials/technology.ts";
import { indices } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { toMicrometres } from "../../../numeric/values.ts";
import type { Values } from "../../../numeric/values.ts";
import { stripPerLength } from "../../../particles/grounded-strips.ts";
import { interdigital } from "../../../particles/interdigital.ts";
import { drawStub, stubModel } from "../../../particles/stub.ts";
import { straightTrace } from "../../../particles/trace.ts";
import { matchingLine, throughLine } from "../../../synthesis/matching-line.ts";
import type { LoadPoint } from "../../../synthesis/matching-line.ts";
import { REFERENCE_IMPEDANCE, SPEED_OF_LIGHT } from "../../../units/constants.ts";

/** More fingers would resonate among themselves within the scan. */
const FINGERS = 4;

/** Those that the balance and the impedance set. */
const FREE = ["cell.fingerLength", "cell.stubLength", "cell.fingerWidth"];

const meanWidthOf = (at: Values): number => (at["cell.fingerWidth"] + at["cell.facingWidth"]) / 2;
const breadthOf = (at: Values): number => FINGERS * (meanWidthOf(at) + at["cell.gap"]) - at["cell.gap"];

/**
 * From the feed's side and facing it in turn. Unequal widths make the cell a slight transformer, which matches it at
 * broadside though its series and shunt losses differ (Otto, Solution to the Broadside Problem, thesis, Duisburg-Essen).
 */
function fingersOf(at: Values): Polygon[] {
  const [gap, length] = [at["cell.gap"], at["cell.fingerLength"]];
  return indices(FINGERS / 2).flatMap((pair) => {
    const south = 2 * pair * (meanWidthOf(at) + gap) - breadthOf(at) / 2;
    const north = south + at["cell.fingerWidth"];
    return [
      rectangle([0, south, length, north]),
      rectangle([gap, north + gap, gap + length, north + gap + at["cell.facingWidth"]]),
    ];
  });
}

function partsOf(at: Values, { substrate, fab }: Technology) {
  const fingers = {
    lineWidth: breadthOf(at),
    gap: at["cell.gap"],
    fingerLength: at["cell.fingerLength"],
    fingerWidth: meanWidthOf(at),
  };
  const stub = {
    trace: straightTrace(at["cell.stubLength"], at["cell.stubWidth"]),
    pad: at["cell.stubWidth"],
    drill: fab.drill,
  };
  return { comb: interdigital(FINGERS, fingers, substrate), stub };
}

/** The bars of neighbouring capacitors are one, as wide as the stub that leaves it. */
export const periodOf = (at: Values): number => at["cell.fingerLength"] + at["cell.gap"] + at["cell.stubWidth"];

function sectionOf(at: Values, technology: Technology, hasStub: boolean): Section {
  const { comb, stub } = partsOf(at, technology);
  const [length, bar, edge] = [periodOf(at), at["cell.stubWidth"], comb.breadth / 2];
  const { copper, via } = drawStub(stub, edge);

  const shunt = [rectangle([-bar / 2, -edge, bar / 2, edge]), ...(hasStub ? copper : [])].map((polygon) =>
    translate(polygon, [length - bar / 2, 0]),
  );
  const vias = hasStub ? [{ ...via, at: [length - bar / 2, via.at[1]] as const }] : [];
  return { length, drawing: { top: strips([...fingersOf(at), ...shunt]), bottom: planeWith([]), vias } };
}

/** A bar before the first cell holds its fingers. */
export const rowStart = (at: Values, { substrate }: Technology): number =>
  fringeOf(substrate) + at["end.length"] + at["cell.stubWidth"];

/** Alike from both ends: 50 Ω, a matching line, and capacitors with a stub between each two. */
export function rowOf(at: Values, cells: number, technology: Technology): Layout {
  const feed = { line: "microstrip", width: at["feed.width"] } as const;
  const ends = [
    hostSection(feed, fringeOf(technology.substrate)),
    hostSection({ ...feed, width: at["end.width"] }, at["end.length"]),
  ];
  const bar = hostSection({ ...feed, width: breadthOf(at) }, at["cell.stubWidth"]);
  const [cell, last] = [true, false].map((hasStub) => sectionOf(at, technology, hasStub));
  return rowLayout(
    [...ends, bar, ...indices(cells - 1).map(() => cell), last, ...ends.toReversed()],
    feed,
    at["ground.margin"],
  );
}

export function modelOf(at: Values, technology: Technology): Values<"LR" | "CL" | "CR" | "LL"> {
  const { comb, stub } = partsOf(at, technology);
  const [bar, shunt] = [stripPerLength(comb.breadth, technology.substrate), stubModel(stub, technology.substrate)];
  // The comb's own bars give way to the shared one.
  const more = at["cell.stubWidth"] - 2 * meanWidthOf(at);
  return {
    LR: comb.inductance + bar.inductance * more,
    CL: comb.series,
    CR: 2 * comb.shunt + bar.capacitance * more + shunt.capacitance,
    LL: shunt.inductance,
  };
}

/** Of the dimensions that tuning moves. */
export function rangesOf(at: Values, { fab, substrate }: Technology, frequency: number): Record<string, Range> {
  const wavelength = SPEED_OF_LIGHT / frequency;
  return {
    "cell.fingerLength": [4 * fab.trace, wavelength / 4],
    "cell.stubLength": [fab.trace, wavelength / 4],
    "cell.fingerWidth": [fab.trace, Math.max(fab.trace, wavelength / 25)],
    "cell.facingWidth": [fab.trace, Math.max(fab.trace, wavelength / 25)],
    "end.width": [Math.max(fab.trace, at["feed.width"] / 4), 2.5 * at["feed.width"]],
    "end.length": [substrate.height, wavelength / 2],
  };
}

/** A cell that is balanced at 50 Ω by the closed forms, and by how much it misses that, as a fraction. */
export function firstCell(technology: Technology, frequency: number): { dimensions: Values; miss: number } {
  const { substrate, fab } = technology;
  const [width, guided] = [
    matchedHost("microstrip", technology, frequency).width,
    SPEED_OF_LIGHT / frequency / Math.sqrt(substrate.er),
  ];
  const start = {
    "feed.width": width,
    "ground.margin": Math.round(SPEED_OF_LIGHT / frequency / 4),
    "end.width": width,
    "end.length": substrate.height,
    "cell.gap": Math.max(fab.gap, Math.min(0.2, width / 10)),
    "cell.stubWidth": Math.max(padSize(fab), Math.round(6 * substrate.height) / 10),
    "cell.fingerLength": guided / 6,
    "cell.stubLength": guided / 10,
    "cell.fingerWidth": Math.max(fab.trace, width / 6),
  };
  const even = (at: Values): Values => ({ ...at, "cell.facingWidth": at["cell.fingerWidth"] });
  const ranges = rangesOf(start, technology, frequency);
  const free = Object.fromEntries(FREE.map((name) => [name, ranges[name]]));
  const { dimensions, miss } = balancedCell((at) => modelOf(even(at), technology), start, free, frequency);
  return { dimensions: even(dimensions), miss };
}

/**
 * The loss of one cell in nepers: its two currents as short dipoles on a thin grounded slab (Jackson and Alexopoulos,
 * IEEE T-AP 39, 1991), and the dielectric's share.
 */
export function leakageOf(at: Values, technology: Technology, frequency: number): number {
  const { er, height, tanDelta } = technology.substrate;
  const [{ LL, CR }, omega, wavelength] = [
    modelOf(at, technology),
    2 * Math.PI * frequency,
    SPEED_OF_LIGHT / frequency,
  ];
  const resistanceOf = (length: number): number =>
    160 *
    Math.PI ** 2 *
    (length / wavelength) ** 2 *
    ((2 * Math.PI * height) / wavelength) ** 2 *
    (1 - 1 / er + 0.4 / er ** 2);
  const conductance =
    resistanceOf(at["cell.stubLength"] + breadthOf(at) / 2) / (omega * LL) ** 2 + 2 * omega * CR * tanDelta;
  return (resistanceOf(periodOf(at)) / REFERENCE_IMPEDANCE + conductance * REFERENCE_IMPEDANCE) / 2;
}

/** The line between the 50 Ω feed and the cells, whose Bloch impedance is lower and has the step to them in it. */
export const ENDS = ["end.width", "end.length"];

/** The row whose ends, by the closed forms, best match the Bloch impedances that were seen at its port with those of `at`. */
export function withMatchedEnds(
  at: Values,
  seen: readonly LoadPoint[],
  technology: Technology,
  broadside: number,
): Values {
  const [{ substrate }, ranges] = [technology, rangesOf(at, technology, broadside)];
  const lineOf = (width: number, frequency: number) => microstrip(width, substrate, frequency);
  const loads = seen.map((load) => {
    const atEnd = throughLine(load, lineOf(at["feed.width"], load.frequency), -fringeOf(substrate));
    return throughLine(atEnd, lineOf(at["end.width"], load.frequency), -at["end.length"]);
  });
  const guided = SPEED_OF_LIGHT / broadside / Math.sqrt(substrate.er);
  const starts = [0.7, 1.4].flatMap((wider) =>
    [0.08, 0.25].map((share) => ({ width: wider * at["feed.width"], length: share * guided })),
  );
  const { width, length } = matchingLine(loads, lineOf, starts, {
    width: ranges["end.width"],
    length: ranges["end.length"],
  });
  return toMicrometres({ ...at, "end.width": width, "end.length": length });
}
