// Chips on their lands, in a microstrip or a CPW.
import { planeWith, strips } from "../geometry/drawing.ts";
import type { Drawing } from "../geometry/drawing.ts";
import type { Part } from "../geometry/layout.ts";
import { rectangle } from "../geometry/shapes.ts";
import type { Polygon } from "../geometry/shapes.ts";
import { CHIP_PACKAGES, SOLDER_DAM } from "../materials/chips.ts";
import type { Chip, ChipSize } from "../materials/chips.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Technology } from "../materials/technology.ts";
import { inTurn } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import { viaInductance } from "../particles/discontinuities.ts";
import { inductor, series } from "../synthesis/branches.ts";
import type { Branch } from "../synthesis/branches.ts";
import { partBranch } from "../synthesis/part-circuit.ts";
import type { Host, Section } from "./cell.ts";
import { hostSection, hostStage, joinSections, padSize } from "./row.ts";

/** Copper with chips on it, and its circuit. */
export interface Mounted {
  readonly section: Section;
  /** The elements' names begin with `name`. */
  stage(name: string): Stage;
}

const band = (from: number, to: number, width: number): Polygon => rectangle([from, -width / 2, to, width / 2]);

/** From west to east. */
const inRow = (pieces: readonly Mounted[]): Mounted => ({
  section: joinSections(pieces.map(({ section }) => section)),
  stage: (name) =>
    inTurn(
      name,
      pieces.map((piece, index) => piece.stage(`${name}.${index + 1}`)),
    ),
});

export const plainLine = (host: Host, length: number, { substrate }: Technology, frequency: number): Mounted => ({
  section: hostSection(host, length),
  stage: (name) => hostStage(name, host, length, substrate, frequency),
});

/** The same line with a strip of another width. A CPW's grounds stay where they are, unless the strip needs the room. */
function withStrip(host: Host, width: number): Host {
  return host.line === "cpw"
    ? { ...host, width, gap: host.gap + Math.max(0, host.width - width) / 2 }
    : { ...host, width };
}

/** The gap between the lands with the chip over it. Its strip is as wide as the lands, which saves the mesh corners. */
function body(chip: Chip, lands: Host, technology: Technology, frequency: number): Mounted {
  const { length, width, gap } = CHIP_PACKAGES[chip.size].land;
  const part: Part = {
    ...chip,
    width,
    between: [
      [-length / 2, 0],
      [gap + length / 2, 0],
    ],
  };
  const drawing: Drawing =
    lands.line === "cpw"
      ? { top: planeWith([band(0, gap, lands.width + 2 * lands.gap)]), bottom: strips([]), vias: [], parts: [part] }
      : { top: strips([]), bottom: planeWith([]), vias: [], parts: [part] };
  const half = plainLine(withStrip(lands, width), gap / 2, technology, frequency);
  const load: Mounted = { ...half, stage: (name) => (from, to) => partBranch(part)(name, from, to) };
  return { ...inRow([half, load, half]), section: { drawing, length: gap } };
}

/** The line at a chip's lands, and what leads to it: a CPW whose strip is narrower first opens its slots. */
function approach(chip: Chip, host: Host, technology: Technology, frequency: number): [Host, Mounted[]] {
  const lands = withStrip(host, Math.max(host.width, CHIP_PACKAGES[chip.size].land.width));
  if (host.line === "microstrip" || lands.width === host.width) return [lands, []];
  const opened = { ...host, gap: host.gap + (lands.width - host.width) / 2 };
  return [lands, [plainLine(opened, host.gap, technology, frequency)]];
}

/** A chip in series with a line. The lands are the line's own ends, widened if they are too narrow. */
export function seriesChip(chip: Chip, host: Host, technology: Technology, frequency: number): Mounted {
  const [lands, lead] = approach(chip, host, technology, frequency);
  const land = plainLine(lands, CHIP_PACKAGES[chip.size].land.length, technology, frequency);
  return inRow([...lead, land, body(chip, lands, technology, frequency), land, ...lead]);
}

/** The width of a grounded land, and the way from its gap to the middle of its via, which lies behind a dam. */
export function viaReach(size: ChipSize, fab: FabRules): { pad: number; toVia: number } {
  const { length, width } = CHIP_PACKAGES[size].land;
  return { pad: Math.max(width, padSize(fab)), toVia: length + Math.max(SOLDER_DAM, fab.ring) + fab.drill / 2 };
}

/** A one-port that begins at x = 0 and runs east. */
export interface Grounded {
  readonly section: Section;
  readonly branch: (name: string, node: string) => ReturnType<Branch>;
}

/** A chip from the end of a line to ground: through a via behind a dam in microstrip, and on to the plane in a CPW. */
export function groundedChip(chip: Chip, host: Host, technology: Technology, frequency: number): Grounded {
  const { substrate, fab } = technology;
  const { length } = CHIP_PACKAGES[chip.size].land;
  const [lands, lead] = approach(chip, host, technology, frequency);
  const near = [...lead, plainLine(lands, length, technology, frequency), body(chip, lands, technology, frequency)];
  if (host.line === "cpw") {
    const mounted = inRow(near);
    const section = { ...mounted.section, length: mounted.section.length + length + SOLDER_DAM };
    return { section, branch: (name, node) => mounted.stage(name)(node, GROUND) };
  }
  const { pad, toVia } = viaReach(chip.size, fab);
  const mounted = inRow([...near, plainLine(withStrip(host, pad), toVia, technology, frequency)]);
  const beyond: Drawing = {
    ...hostSection(withStrip(host, pad), pad / 2).drawing,
    vias: [{ at: [0, 0], drill: fab.drill }],
  };
  const toHole: Branch = (name, from, to) => mounted.stage(name)(from, to);
  return {
    section: joinSections([mounted.section, { drawing: beyond, length: pad / 2 }]),
    branch: (name, node) => series(toHole, inductor("via", viaInductance(fab.drill, substrate)))(name, node, GROUND),
  };
}
