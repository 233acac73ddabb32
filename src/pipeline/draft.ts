import { assembleBoard } from "../board/assemble.ts";
import type { Board } from "../board/board.ts";
import { measureFeed } from "../board/feeds.ts";
import { isFiniteBoard } from "../board/finite-board.ts";
import { quasiStatic } from "../cells/cell.ts";
import type { Host } from "../cells/cell.ts";
import { withPrintedLoss } from "../cells/printed-loss.ts";
import type { Design } from "../design/design.ts";
import { substrateNotes } from "../materials/substrate-notes.ts";
import type { Netlist } from "../network/netlist.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { recordOf } from "../tuning/cells/map-cells.ts";
import { draftElement } from "../tuning/cells/map-element.ts";
import type { Plan } from "../tuning/plan.ts";
import { hasPins, isGiven, withinFabRules } from "./own-copper.ts";
import { plausiblePlan } from "./plausible-plan.ts";

/** The line at a board's first port. */
function feedOf(board: Board): Host {
  const { port, width, opening } = measureFeed(board.ports[0], 0, board);
  return port.line === "cpw" ? { line: "cpw", width, gap: (opening - width) / 2 } : { line: "microstrip", width };
}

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
  const plan = plausiblePlan(design);
  return drawn(
    design,
    isGiven(design) || hasPins(design) ? plan : { ...plan, dimensions: withinFabRules(design, plan) },
  );
}

/** All that the closed forms tell of a design. */
export function draftOf(design: Design) {
  const { plan, board, circuit, withLoss } = draftedBoard(design);
  const first = plan.subproblems?.at(0);
  const element = first?.kind === "element" ? draftElement(first) : undefined;
  return {
    plan,
    board,
    network: circuit && simulateNetlist(circuit),
    cells: element?.cells ?? (first?.kind === "cells" ? first.cells.map((cell) => recordOf(cell)) : []),
    studies: plan.draftStudies?.(withLoss),
    notes: [...(element?.notes ?? []), ...substrateNotes(design.substrate, isFiniteBoard(board))],
  };
}
