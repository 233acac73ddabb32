// An arm: a cell between two added lines, which together act as a given line in each band.
import { line, part } from "../../assembly/routes.ts";
import type { Stretch } from "../../assembly/routes.ts";
import type { CellKind, CellModel, Host, Section, SizedCell } from "../../cells/cell.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import { withoutLines } from "../../cells/with-lines.ts";
import type { Lining } from "../../cells/with-lines.ts";
import { extentOf, mapDrawing } from "../../geometry/drawing.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Bloch } from "../../network/bloch.ts";
import { memoized } from "../../numeric/memoized.ts";
import type { Values } from "../../numeric/values.ts";
import { requestFor } from "../lines/cell-keys.ts";
import { naturalLine } from "./variants.ts";
import type { CellKeys, Variant } from "./variants.ts";

export interface WantedArm extends Pick<Lining, "bands" | "shortest"> {
  readonly variant: Variant;
  /** In degrees at the first band, to start from. */
  readonly addedLine?: number;
  /** Figures of its cell to reach as well. */
  readonly figures?: Values;
  readonly preferred?: Values;
  /** What the arm itself must be, where more than it lies between the planes at which a band is meant. */
  readonly aimed?: (band: Bloch) => Bloch;
  /** Which forms to try, unless the design names one. */
  readonly admits?: (form: string) => boolean;
  /** Other bands that would do as well. */
  readonly alternatives?: readonly (readonly Bloch[])[];
}

/** An arm of known dimensions, as the parts of a route. */
export interface Arm {
  /** Its added lines. */
  readonly host: Host;
  /** The length of each. */
  readonly added: number;
  /** The cell alone, as drawn and as part of a route. */
  readonly section: Section;
  core(name: string): Stretch;
  /** The cell and both lines. */
  straight(name: string): Stretch[];
  /** Its mirror image in its own axis. A board with a mirror plane is balanced, and much quicker to solve. */
  mirrored(): Arm;
}

/** In degrees: the chapter's choice for its divider. */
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

/** The ways to build an arm, the one that was asked for first. */
export function armRequests(name: string, wanted: WantedArm, keys: CellKeys, technology: Technology): CellRequest[] {
  const { variant, shortest, figures = {}, preferred, alternatives = [] } = wanted;
  const named = keys.forms?.[name] ?? keys.form;
  const [form, admits] = named === undefined ? [variant.form, wanted.admits] : [named];
  return [wanted.bands, ...alternatives].map((bands) => {
    const middle = middleOf(bands.map(({ frequency }) => frequency));
    // A planar cell is itself some line.
    const addedLine = wanted.addedLine ?? Math.max(USUAL_ADDED_LINE, naturalLine(bands) - USUAL_ADDED_LINE);
    const kind = variant.kind(name, { bands, shortest, addedLine }, keys, technology, middle);
    const cell: CellKind = {
      ...kind,
      forms: (...near) => kind.forms(...near).filter((each) => admits?.(each.cell.name) ?? true),
    };
    return {
      ...requestFor({ cell, form, pin: keys.pin }, technology, middle, {
        figures,
        bloch: wanted.aimed ? bands.map(wanted.aimed) : bands,
      }),
      preferred,
    };
  });
}

export function armOf({ cell, dimensions }: SizedCell): Arm {
  const [host, added, section] = [cell.host(dimensions), dimensions.addedLine, cell.draw(withoutLines(dimensions))];
  const valuesBy = memoized((model: CellModel) => withoutLines(model(cell, dimensions)));
  const facing = (drawn: Section, other: () => Arm): Arm => {
    const core = (name: string): Stretch => part(name, host, drawn, (model) => cell.stage(name, valuesBy(model)));
    const straight = (name: string) => [
      line(`${name}.lineIn`, host, added),
      core(name),
      line(`${name}.lineOut`, host, added),
    ];
    return { host, added, section: drawn, core, straight, mirrored: other };
  };
  const plain: Arm = facing(section, () =>
    facing({ ...section, drawing: mapDrawing(section.drawing, ([x, y]) => [x, -y]) }, () => plain),
  );
  return plain;
}
