import { assembleBoard } from "../board/assemble.ts";
import { isFiniteBoard } from "../board/finite-board.ts";
import type { Design } from "../devices/design.ts";
import { quasiStatic } from "../mapping/inverse.ts";
import { recordOf } from "../mapping/map-cells.ts";
import { substrateNotes } from "../materials/substrate-notes.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { firstPlan } from "./first-plan.ts";
import { draftElement } from "./tune-element.ts";

/** A design's board and its response, by the closed forms alone. */
export function draftOf(design: Design) {
  const plan = firstPlan(design);
  const circuit = plan.circuit?.(plan.dimensions, quasiStatic);
  const board = assembleBoard(plan.layout(plan.dimensions), design);
  const request = design.device.cellRequest?.(design);
  const element = request && draftElement(design, request);
  return {
    plan,
    board,
    network: circuit && simulateNetlist(circuit),
    cells: element?.cells ?? plan.cells.map((cell) => recordOf(cell)),
    studies: plan.draftStudies?.(),
    notes: [...(element?.notes ?? []), ...substrateNotes(design.substrate, isFiniteBoard(board))],
  };
}
