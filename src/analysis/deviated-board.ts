// A design's final board, solved as it may come from the fab.
import { assembleBoard } from "../board/assemble.ts";
import type { Board } from "../board/board.ts";
import { etchedLayout } from "../board/etched.ts";
import type { Design } from "../design/design.ts";
import type { Deviation } from "../materials/deviation.ts";
import type { Band, Network } from "../network/response.ts";
import type { Values } from "../numeric/values.ts";
import { convergedBoard } from "../pipeline/converge.ts";
import { firstPlan } from "../pipeline/first-plan.ts";
import { boardOptions } from "../pipeline/whole-board.ts";
import { solveLayout } from "../solver/solve.ts";
import type { Plan } from "../tuning/plan.ts";
import type { Progress } from "../tuning/records.ts";

export interface FinalBoard {
  /** With the mesh that the board is verified on. */
  readonly design: Design;
  readonly board: Board;
  readonly plan: Plan;
  readonly dimensions: Values;
}

/** The board that `build` writes. Only a design that leaves something open is tuned. */
export function finalBoard(design: Design, progress: Progress): FinalBoard {
  if (design.dimensions || design.device.name === "custom") {
    const plan = firstPlan(design);
    return { design, board: assembleBoard(plan.layout(plan.dimensions), design), plan, dimensions: plan.dimensions };
  }
  const { design: verified, solution, best } = convergedBoard(design, progress);
  return { design: verified, board: solution.board, plan: solution.plan, dimensions: best.dimensions };
}

export function solveDeviated({ design, board }: FinalBoard, { er, etch, height }: Deviation, band: Band): Network {
  const { substrate } = design;
  const laminate = { ...substrate, er: Math.max(1, substrate.er * (1 + er)), height: substrate.height * (1 + height) };
  return solveLayout(etchedLayout(board, etch), laminate, band, boardOptions(design)).network;
}
