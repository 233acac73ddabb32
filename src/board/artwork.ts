import { offset } from "../geometry/booleans.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Board } from "./board.ts";
import { onEachFace } from "./faces.ts";

/**
 * The copper to plot so that etching leaves the board's. An etchant works alike in all directions, so corners grow
 * round. Every gap then narrows by exactly twice the compensation, which is what the fab check counts on.
 */
export function artworkOf({ copper }: Pick<Board, "copper">, { etchCompensation }: FabRules): Board["copper"] {
  return etchCompensation ? onEachFace((face) => offset(copper[face], etchCompensation, "round")) : copper;
}
