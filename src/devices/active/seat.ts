// The copper under a packaged part: its four lands, and a strap between the rows that takes the common leads to ground.
import { padSize } from "../../cells/row.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import type { Part } from "../../geometry/layout.ts";
import { boundingBox } from "../../geometry/shapes.ts";
import type { Box, Point } from "../../geometry/shapes.ts";
import { between, dot, leftOf, minus, plus, times } from "../../geometry/vectors.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import { PACKAGES } from "../../materials/packages.ts";
import type { Range } from "../../numeric/ranges.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { Seat } from "./wiring.ts";

/** In mm from the part's middle. */
const NEAREST_VIA = 0.45;

export function drawSeat(
  { from, to, part, heading }: Seat,
  fab: FabRules,
): { boxes: Box[]; vias: Point[]; pins: Part[] } {
  const { row, signal, common } = PACKAGES[part.housing.name];
  const center = between(from, to, 0.5);
  const aside = times(leftOf(heading), Math.sign(dot(minus(to, from), leftOf(heading))));
  const at = (ahead: number, across: number): Point => plus(center, plus(times(heading, ahead), times(aside, across)));
  const box = (ahead: Range, across: Range, sign: number): Box =>
    boundingBox([0, 1].map((end) => at(sign * ahead[end], sign * across[end])));
  const [strap, land, lane] = [padSize(fab) / 2, (row[0] + row[1]) / 2, (signal[0] + signal[1]) / 2];
  if (strap + fab.gap > row[0] + 1e-9) {
    throw new OutOfReachError(
      `The ground vias under a ${part.housing.name} have ${2 * row[0]} mm between its lands, and these fab rules need ` +
        `${(2 * (strap + fab.gap)).toFixed(2)} mm for a via's pad and two gaps. Give a smaller drill or ring, as fab: standard has.`,
    );
  }
  const signs = [-1, 1];
  return {
    boxes: [
      box([-strap, strap], [-signal[1], signal[1]], 1),
      ...signs.flatMap((sign) => [box(row, signal, sign), box([0, row[1]], [-common[0], -common[1]], sign)]),
    ],
    vias: signs.map((sign) => at(0, sign * Math.max(NEAREST_VIA, fab.drill))),
    pins: signs.map((sign, port) => ({
      kind: "R",
      value: REFERENCE_IMPEDANCE,
      between: [at(0, sign * lane), at(sign * land, sign * lane)],
      width: signal[1] - signal[0],
      pin: { of: part, port },
    })),
  };
}
