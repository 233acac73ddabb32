// Four bands are narrow, so a search finds them only from near by.
import type { CellKind } from "../../cells/cell.ts";
import { eCrlh } from "../../cells/coplanar/e-crlh.ts";
import { makeable } from "../../cells/sizing/inverse.ts";
import { seekValues } from "../../cells/sizing/roomy-search.ts";
import { withLines } from "../../cells/with-lines.ts";
import type { Lining } from "../../cells/with-lines.ts";
import { extendedLine } from "../../synthesis/multiband.ts";

/** In degrees at the first band: about the least that clears a junction. More only narrows the bands. */
const SHORT_LINE = 5;

/** The extended CRLH cell with its lines, starting from the sizes that have the ideal cell's elements. */
export function extendedArm(lining: Lining, addedLine = SHORT_LINE): CellKind {
  const { values } = extendedLine(lining.bands, addedLine);
  const forms: CellKind["forms"] = (technology, frequency) =>
    eCrlh.forms(technology, frequency).map((form) => {
      const { cell, start, adjustable } = form;
      const free = [...adjustable, "clearance"];
      const found = seekValues({ cell, start, free }, (at) => cell.model(at), values);
      return { ...form, start: makeable(cell, found, free) };
    });
  return withLines({ ...eCrlh, forms }, { ...lining, addedLine });
}
