import type { CellKind } from "./cell.ts";
import { srrCpw } from "./coplanar/srr-cpw.ts";
import { csrr } from "./microstrip/csrr.ts";

/** Every particle and cell that a design may name. */
export const CELL_KINDS: readonly CellKind[] = [csrr, srrCpw];
