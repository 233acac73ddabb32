import { OutOfReachError } from "../errors/errors.ts";
import { mergeDrawings, moveDrawing, planeWith, strips } from "../geometry/drawing.ts";
import type { Drawing } from "../geometry/drawing.ts";
import { rectangle } from "../geometry/shapes.ts";
import { cpw, cpwGap, cpwWidth, crossingCapacitance } from "../lines/cpw.ts";
import type { LineProperties } from "../lines/line.ts";
import { microstrip, microstripWidth } from "../lines/microstrip.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Technology } from "../materials/technology.ts";
import { lineStage } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import { REFERENCE_IMPEDANCE, SPEED_OF_LIGHT } from "../units/constants.ts";
import type { Host, Section } from "./cell.ts";

/** In mm. A CPW's gaps are this wide where they can be, since etching then moves its impedance little. */
const ROOMY_GAP = 0.4;
/** In mm. A wider strip no longer fits between the legs of an edge connector. */
export const WIDEST_STRIP = 3;

export function hostSection(host: Host, length: number): Section {
  const band = (from: number, to: number) => rectangle([0, from, length, to]);
  const edge = host.width / 2;
  if (host.line === "microstrip") {
    return { drawing: { top: strips([band(-edge, edge)]), bottom: planeWith([]), vias: [] }, length };
  }
  const top = planeWith([band(edge, edge + host.gap), band(-edge - host.gap, -edge)]);
  return { drawing: { top, bottom: strips([]), vias: [] }, length };
}

export const hostLine = (host: Host, substrate: Substrate, frequency = 0): LineProperties =>
  host.line === "cpw" ? cpw(host.width, host.gap, substrate, frequency) : microstrip(host.width, substrate, frequency);

/** In seconds per mm. */
export const hostDelay = (host: Host, substrate: Substrate, frequency: number): number =>
  Math.sqrt(hostLine(host, substrate, frequency).effectivePermittivity) / SPEED_OF_LIGHT;

/** A lossless line with the impedance and speed that the host has at one frequency. */
export const hostStage = (name: string, host: Host, length: number, substrate: Substrate, frequency: number): Stage =>
  lineStage(name, hostLine(host, substrate, frequency).impedance, length * hostDelay(host, substrate, frequency));

/** A 50 Ω line within the fab rules, to a hundredth of a millimetre. */
export function matchedHost<Line extends Host["line"]>(
  line: Line,
  technology: Technology,
  frequency: number,
): Extract<Host, { line: Line }>;
export function matchedHost(line: Host["line"], { substrate, fab }: Technology, frequency: number): Host {
  const rounded = (size: number): number => Math.round(100 * size) / 100;
  if (line === "microstrip") {
    const width = rounded(microstripWidth(REFERENCE_IMPEDANCE, substrate, frequency));
    if (width >= fab.trace) return { line, width };
    throw new OutOfReachError(
      `A 50 Ω microstrip is ${width} mm wide here, under the fab's ${fab.trace} mm. Use a higher substrate.`,
    );
  }
  const gapFor = (width: number): number => cpwGap(REFERENCE_IMPEDANCE, width, substrate, frequency);
  const roomy = Math.min(ROOMY_GAP, Math.floor(100 * gapFor(WIDEST_STRIP)) / 100);
  const gap = Math.max(fab.gap, roomy, Math.ceil(100 * gapFor(fab.trace)) / 100);
  return { line, width: Math.max(fab.trace, rounded(cpwWidth(REFERENCE_IMPEDANCE, gap, substrate, frequency))), gap };
}

/** The side of the square of copper around a via. */
export const padSize = ({ drill, ring, trace }: FabRules): number => Math.max(drill + 2 * ring, trace);

/**
 * Joins a CPW's grounds across the back at `x`, which shorts the slot mode. The grounds begin `opening` apart. The strip
 * is as narrow as the fab allows, to load the line least.
 */
export function groundTie(x: number, opening: number, fab: FabRules): Drawing {
  const half = padSize(fab) / 2;
  const centers = [-1, 1].map((side) => side * (opening / 2 + half));
  const pads = centers.map((y) => rectangle([x - half, y - half, x + half, y + half]));
  return {
    top: planeWith([]),
    bottom: strips([...pads, rectangle([x - fab.trace / 2, centers[0], x + fab.trace / 2, centers[1]])]),
    vias: centers.map((y) => ({ at: [x, y], drill: fab.drill })),
  };
}

/** In mm: the line on which a fringing field dies away. */
export const fringeOf = ({ height }: Substrate): number => Math.max(2, 3 * height);

/** From a reference plane to a cell, whose fringing fields die on the way. A CPW's has a ground tie in its middle. */
export function leadSection(host: Host, { substrate, fab }: Technology): Section {
  const fringe = fringeOf(substrate);
  if (host.line === "microstrip") return hostSection(host, fringe);
  const opening = host.width + 2 * host.gap;
  const length = Math.ceil(Math.max(fringe, opening) + padSize(fab));
  return { drawing: mergeDrawings([hostSection(host, length).drawing, groundTie(length / 2, opening, fab)]), length };
}

/** A line with the capacitance of its ground ties in its middle. */
export function loadedStage(
  name: string,
  host: Host,
  length: number,
  ties: number,
  substrate: Substrate,
  frequency: number,
): Stage {
  const half = (part: string): Stage => hostStage(`${name}.${part}`, host, length / 2, substrate, frequency);
  const middle = `${name}.middle`;
  return (from, to) => [
    ...half("in")(from, middle),
    { name: `${name}.tie`, kind: "C", value: ties, nodes: [middle, GROUND] },
    ...half("out")(middle, to),
  ];
}

/** The circuit of `leadSection`. */
export function leadStage(name: string, host: Host, technology: Technology, frequency: number): Stage {
  const { substrate, fab } = technology;
  const { length } = leadSection(host, technology);
  if (host.line === "microstrip") return hostStage(name, host, length, substrate, frequency);
  return loadedStage(
    name,
    host,
    length,
    crossingCapacitance(host.width, host.gap, fab.trace, substrate),
    substrate,
    frequency,
  );
}

/** Sections from west to east, as one. */
export function joinSections(sections: readonly Section[]): Section {
  let [length, shift] = [0, 0];
  const placed = sections.map((section) => {
    const drawing = moveDrawing(section.drawing, [length, shift]);
    [length, shift] = [length + section.length, shift + (section.shift ?? 0)];
    return drawing;
  });
  return { drawing: mergeDrawings(placed), length, ...(shift !== 0 && { shift }) };
}
