// Where each packaged part is soldered.
import type { Part } from "../geometry/layout.ts";
import type { Housing } from "../geometry/packaged.ts";
import { rectangle } from "../geometry/shapes.ts";
import type { Box, Point, Polygon } from "../geometry/shapes.ts";
import { between, leftOf, minus, plus, times, unit } from "../geometry/vectors.ts";
import { LEAD_CORNERS, PACKAGES } from "../materials/packages.ts";

/** Any part that is reflowed. */
export interface Placed {
  readonly designator: string;
  readonly center: Point;
  /** Counter-clockwise from the x axis. */
  readonly rotation: number;
  readonly body: Polygon;
  /** In the order of the leads. */
  readonly lands: readonly Polygon[];
  /** All the lands and what lies between them. */
  readonly footprint: Polygon;
}

/** Unturned, its lead 1 lies to the north-west, as IPC-7351 and KiCad have it. */
export interface MountedPackage extends Placed, Housing {
  /** The middle of lead 1's land. The lands fit the part either way round, so only this tells the right one. */
  readonly firstLead: Point;
}

function mounted(designator: string, housing: Housing, input: Part, output: Part): MountedPackage {
  const { body, row, signal, common } = PACKAGES[housing.name];
  const center = between(input.between[0], output.between[0], 0.5);
  const east = times(unit(minus(input.between[1], input.between[0])), LEAD_CORNERS[housing.inputPin - 1][0]);
  const placed = (box: Box): Polygon =>
    rectangle(box).map(([x, y]) => plus(center, plus(times(east, x), times(leftOf(east), y))));
  const lands = LEAD_CORNERS.map(([x, y], lead) => {
    const along = lead % 2 === (housing.inputPin - 1) % 2 ? signal : common;
    const [[x0, x1], [y0, y1]] = [row.map((at) => x * at), along.map((at) => y * at)];
    return placed([Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)]);
  });
  return {
    ...housing,
    designator,
    center,
    rotation: (Math.round((180 * Math.atan2(east[1], east[0])) / Math.PI) + 360) % 360,
    body: placed([-body.width / 2, -body.length / 2, body.width / 2, body.length / 2]),
    lands,
    footprint: placed([-row[1], -signal[1], row[1], signal[1]]),
    firstLead: between(lands[0][0], lands[0][2], 0.5),
  };
}

export function packagesOn({ parts }: { readonly parts: readonly Part[] }): MountedPackage[] {
  return parts.flatMap((input) => {
    if (input.pin?.port !== 0) return [];
    const { designator, housing } = input.pin.of;
    const output = parts.find(({ pin }) => pin?.of.designator === designator && pin.port === 1);
    return housing && output ? [mounted(designator, housing, input, output)] : [];
  });
}
