// Rings in a row along a line: the names of the board's dimensions, and how they become copper and a circuit.
import type { Cell, Host, Section } from "../../cells/cell.ts";
import { groundTie, hostSection, hostStage, rowLayout } from "../../cells/row.ts";
import { mergeDrawings } from "../../geometry/drawing.ts";
import { dimensionsOf } from "../../mapping/plan.ts";
import type { PlacedCell, Topology } from "../../mapping/plan.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import { ladder } from "../../network/ladder.ts";
import type { Values } from "../../numeric/values.ts";
import { centerOf, ringKindOf } from "./ring-kinds.ts";
import type { Filter } from "./ring-kinds.ts";

export const LEAD = "line.lead";
export const GROUND_MARGIN = "groundMargin";

export const ringName = (index: number): string => `ring${String(index + 1)}`;
export const gapName = (index: number): string => `gap${String(index + 1)}`;

export const describeRings = ({ parameters }: Filter, count: number): string =>
  `${String(count)} ${ringKindOf(parameters).noun}${count === 1 ? "" : "s"}`;

/** `lineWidth` is the board's `line.width`, and `spacing` its `rings.spacing`. */
const sharedName = (name: string): string =>
  name.startsWith("line") ? `line.${name.slice("line".length).toLowerCase()}` : `rings.${name}`;

/** The rings differ in length alone, so their long edges line up. */
export function ringAt(filter: Filter, cell: Cell, index: number): PlacedCell {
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

export function rowOfRings(filter: Filter, rings: readonly PlacedCell[]): Topology {
  const hostAt = (at: Values): Host => rings[0].cell.host(dimensionsOf(rings[0], at));
  const withGaps = <Part>(ring: (placed: PlacedCell) => Part, gap: (name: string) => Part): Part[] =>
    rings.flatMap((placed, index) => (index > 0 ? [gap(gapName(index - 1)), ring(placed)] : [ring(placed)]));
  return {
    layout(at) {
      const host = hostAt(at);
      const lead = leadOf(host, at[LEAD], filter.fab);
      const row = withGaps(
        (ring) => ring.cell.draw(dimensionsOf(ring, at)),
        (gap) => hostSection(host, at[gap]),
      );
      return rowLayout([lead, ...row, lead], host, at[GROUND_MARGIN]);
    },
    circuit(at, model) {
      const line = (name: string, length: number) =>
        hostStage(name, hostAt(at), length, filter.substrate, centerOf(filter));
      const row = withGaps(
        (ring) => ring.cell.stage(ring.name, model(ring.cell, dimensionsOf(ring, at))),
        (gap) => line(gap, at[gap]),
      );
      return ladder([line("lead1", at[LEAD]), ...row, line("lead2", at[LEAD])]);
    },
  };
}
