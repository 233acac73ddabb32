import type { Board } from "../board/board.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Substrate } from "../materials/substrate.ts";

/** What a fab is told. */
export interface FabOrder {
  /** The user's text. */
  readonly name: string;
  readonly status: "met" | "missed" | "draft" | "partial";
  readonly board: Board;
  readonly substrate: Substrate;
  readonly fab: FabRules;
}

/** A Gerber or drill file, by its name inside the zip. */
export interface FabLayer {
  readonly file: string;
  readonly fileFunction: string;
  readonly polarity: string;
}
