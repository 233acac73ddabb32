// An arm: a cell between two added lines, which together act as a given line in each band.
import type { Host, Section } from "../../cells/cell.ts";
import { withoutLines } from "../../cells/with-lines.ts";
import type { Lining } from "../../cells/with-lines.ts";
import { extentOf } from "../../geometry/drawing.ts";
import type { CellRequest } from "../../mapping/cell-request.ts";
import type { SizedCell } from "../../mapping/plan.ts";
import type { Technology } from "../../materials/technology.ts";

import type { Values } from "../../numeric/values.ts";
import { requestFor } from "../lines/cell-keys.ts";
import { line, part } from "./routes.ts";
import type { Stretch } from "./routes.ts";
import type { CellKeys, Variant } from "./variants.ts";

export interface WantedArm extends Pick<Lining, "bands" | "shortest"> {
  readonly variant: Variant;
  /** In degrees at the first band, to start from. */
  readonly addedLine?: number;
  /** Figures of its cell to reach as well. */
  readonly figures?: Values;
}

/** An arm of known dimensions, as the parts of a route. */
export interface Arm {
  /** Its added lines. */
  readonly host: Host;
  /** The length of each. */
  readonly added: number;
  /** The cell alone. */
  core(name: string): Stretch;
  /** The cell and both lines. */
  straight(name: string): Stretch[];
}

/** The chapter's choice for its divider. */
const USUAL_ADDED_LINE = 15;

export const middleOf = (frequencies: readonly number[]): number =>
  Math.sqrt(frequencies[0] * frequencies[frequencies.length - 1]);

/** How far a section's copper and slots reach to either side of its axis. */
export function halfBreadth({ drawing }: Pick<Section, "drawing">): number {
  const [, south, , north] = extentOf(drawing);
  return Math.max(-south, north);
}

/** The room to leave between a cell and other copper. */
export const clearanceOf = ({ substrate, fab }: Technology): number =>
  Math.max(1.5 * substrate.height, 3 * fab.gap, 3 * fab.trace);

export function armRequest(name: string, wanted: WantedArm, keys: CellKeys, technology: Technology): CellRequest {
  const { variant, bands, shortest, figures = {}, addedLine = USUAL_ADDED_LINE } = wanted;
  const middle = middleOf(bands.map(({ frequency }) => frequency));
  const cell = variant.kind(name, { bands, shortest, addedLine }, keys, technology, middle);
  const form = keys.forms?.[name] ?? keys.form;
  return requestFor({ cell, form, pin: keys.pin }, technology, middle, {
    figures,
    bloch: bands,
  });
}

export function armOf({ cell, dimensions }: SizedCell): Arm {
  const [host, added, section] = [cell.host(dimensions), dimensions.addedLine, cell.draw(withoutLines(dimensions))];
  const core = (name: string): Stretch =>
    part(name, host, section, (model) => cell.stage(name, withoutLines(model(cell, dimensions))));
  const straight = (name: string) => [
    line(`${name}.lineIn`, host, added),
    core(name),
    line(`${name}.lineOut`, host, added),
  ];
  return { host, added, core, straight };
}
