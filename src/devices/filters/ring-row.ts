// Rings in a row along a line: the names of the board's dimensions, and how they become copper and a circuit.
import { assembled } from "../../assembly/assembly.ts";
import type { Assembled } from "../../assembly/assembly.ts";
import { cellStretch } from "../../assembly/routes.ts";
import { rowAssembly, rowLine } from "../../assembly/row.ts";
import { dimensionsOf } from "../../cells/cell.ts";
import type { Cell, Host, PlacedCell, Section } from "../../cells/cell.ts";
import { groundTie, hostSection } from "../../cells/row.ts";
import { mergeDrawings } from "../../geometry/drawing.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import { centerOf, ringKindOf } from "./ring-kinds.ts";
import type { BandstopSpec } from "./ring-kinds.ts";

export const LEAD = "line.lead";
export const GROUND_MARGIN = "groundMargin";

export const ringName = (index: number): string => `ring${String(index + 1)}`;
export const gapName = (index: number): string => `gap${String(index + 1)}`;

export const describeRings = ({ parameters }: BandstopSpec, count: number): string =>
  `${String(count)} ${ringKindOf(parameters).noun}${count === 1 ? "" : "s"}`;

/** `lineWidth` is the board's `line.width`, and `spacing` its `rings.spacing`. */
const sharedName = (name: string): string =>
  name.startsWith("line") ? `line.${name.slice("line".length).toLowerCase()}` : `rings.${name}`;

/** The rings differ in length alone, so their long edges line up. */
export function ringAt(filter: BandstopSpec, cell: Cell, index: number): PlacedCell {
  const isRound = filter.parameters.shape === "round";
  const shared = [...ringKindOf(filter.parameters).shared, ...(isRound ? [] : ["breadth"])];
  const name = ringName(index);
  const length = `${name}.${isRound ? "diameter" : "length"}`;
  return { name, cell, wiring: { ...Object.fromEntries(shared.map((each) => [each, sharedName(each)])), length } };
}

/** The line from a port to the first ring. A CPW's grounds are tied in its middle. */
function leadOf(host: Host, length: number, fab: FabRules): Section {
  const line = hostSection(host, length);
  if (host.line === "microstrip") return line;
  return { drawing: mergeDrawings([line.drawing, groundTie(length / 2, host.width + 2 * host.gap, fab)]), length };
}

export const rowOfRings = (filter: BandstopSpec, rings: readonly PlacedCell[]): Assembled =>
  assembled((at) => {
    const [host, setting] = [
      rings[0].cell.host(dimensionsOf(rings[0], at)),
      { ...filter, frequency: centerOf(filter) },
    ];
    const lead = (name: string) => rowLine(name, host, at[LEAD], setting, leadOf(host, at[LEAD], filter.fab));
    const row = rings.flatMap((ring, index) => [
      ...(index > 0 ? [rowLine(gapName(index - 1), host, at[gapName(index - 1)], setting)] : []),
      cellStretch(ring.name, ring.cell, dimensionsOf(ring, at)),
    ]);
    return rowAssembly([lead("lead1"), ...row, lead("lead2")], at[GROUND_MARGIN]);
  });
