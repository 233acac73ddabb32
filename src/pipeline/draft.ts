import { assembleBoard } from "../board/assemble.ts";
import type { Board } from "../board/board.ts";
import { measureFeed } from "../board/feeds.ts";
import { isFiniteBoard } from "../board/finite-board.ts";
import type { Host } from "../cells/cell.ts";
import { withPrintedLoss } from "../cells/printed-loss.ts";
import { custom } from "../devices/custom.ts";
import type { Design } from "../devices/design.ts";
import { quasiStatic } from "../mapping/inverse.ts";
import { recordOf } from "../mapping/map-cells.ts";
import type { Plan } from "../mapping/plan.ts";
import { substrateNotes } from "../materials/substrate-notes.ts";
import type { Netlist } from "../network/netlist.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { describeKeys } from "./catalogue.ts";
import { firstPlan } from "./first-plan.ts";
import { withinFabRules } from "./own-copper.ts";
import { requirePlausible } from "./plausible-plan.ts";
import { draftElement, refuseHopeless } from "./tune-element.ts";

/** The line at a board's first port. */
function feedOf(board: Board): Host {
  const { port, width, opening } = measureFeed(board.ports[0], 0, board);
  return port.line === "cpw" ? { line: "cpw", width, gap: (opening - width) / 2 } : { line: "microstrip", width };
}

/** Whether a key that takes a length, and has no default, fixes some of the copper. */
function hasPins({ device, parameters }: Design): boolean {
  const given = new Map<string, unknown>(Object.entries(parameters ?? {}));
  return describeKeys(device.schema.shape).some(
    ({ key, unit, default: usual }) =>
      // `finest` is only a rule to draw by.
      key !== "finest" && unit.startsWith("mm") && usual === undefined && given.get(key) !== undefined,
  );
}

/** Whether all its copper is the user's: a resolved design, a layout or a script. */
const isGiven = ({ device, dimensions }: Design): boolean =>
  dimensions !== undefined || device === custom || device.record !== undefined;

function drawn(design: Design, plan: Plan) {
  const board = assembleBoard(plan.layout(plan.dimensions), design);
  const withLoss = (circuit: Netlist): Netlist => withPrintedLoss(circuit, feedOf(board), design);
  const circuit = plan.circuit && withLoss(plan.circuit(plan.dimensions, quasiStatic));
  return { plan, board, circuit, withLoss };
}

/**
 * A design's first board, and its circuit by the closed forms. Throws `OutOfReachError` if ringsmith's own part in it
 * is no usable board, or breaks the fab rules. The user's copper is drawn as it stands.
 */
export function draftedBoard(design: Design) {
  const plan = firstPlan(design);
  if (isGiven(design)) return drawn(design, plan);
  const [request, isPinned] = [design.device.cellRequest?.(design), hasPins(design)];
  if (request) refuseHopeless(request);
  if (plan.circuit && !(isPinned && Object.keys(plan.tunable).length === 0)) {
    requirePlausible(design, plan, simulateNetlist(plan.circuit(plan.dimensions, quasiStatic)));
  }
  return drawn(design, isPinned ? plan : { ...plan, dimensions: withinFabRules(design, plan) });
}

/** All that the closed forms tell of a design. */
export function draftOf(design: Design) {
  const { plan, board, circuit, withLoss } = draftedBoard(design);
  const request = design.device.cellRequest?.(design);
  const element = request && draftElement(design, request);
  return {
    plan,
    board,
    network: circuit && simulateNetlist(circuit),
    cells: element?.cells ?? plan.cells.map((cell) => recordOf(cell)),
    studies: plan.draftStudies?.(withLoss),
    notes: [...(element?.notes ?? []), ...substrateNotes(design.substrate, isFiniteBoard(board))],
  };
}
