import { dimensionsOf } from "../../cells/cell.ts";
import type { PlacedCell } from "../../cells/cell.ts";
import { padSize } from "../../cells/row.ts";
import { InputError } from "../../errors/errors.ts";
import { clamp, indices, largest } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import type { Plan } from "../../tuning/plan.ts";
import { dimensionPath, readDimensions } from "../dimensions.ts";
import { MOST_RINGS, ringKindOf } from "./ring-kinds.ts";
import type { BandstopSpec } from "./ring-kinds.ts";
import { describeRings, gapName, GROUND_MARGIN, LEAD, ringAt, rowOfRings } from "./ring-row.ts";

/** In mm. The fab check judges the rules; a resolved ring need only be drawable. */
const HAIRLINE = 0.001;

/** By the highest number that a ring or gap bears, so that a missing one is named as missing. */
function countRings(written: Values): number {
  const numbers = (pattern: RegExp): number[] =>
    Object.keys(written).map((name) => Number(pattern.exec(name)?.[1] ?? 0));
  return clamp(largest([...numbers(/^ring(\d+)/i), ...numbers(/^gap(\d+)/i).map((gap) => gap + 1)]), 1, MOST_RINGS);
}

function checkAtLeast(dimensions: Values, name: string, least: number, purpose: string): void {
  if (dimensions[name] >= least) return;
  const fix = `Give at least ${(Math.ceil(1000 * least) / 1000).toFixed(3)} mm.`;
  throw new InputError(dimensionPath(name), `${String(dimensions[name])} mm leaves no room for ${purpose}`, fix);
}

function checkDrawable(filter: BandstopSpec, rings: readonly PlacedCell[], dimensions: Values): void {
  const { parameters, fab } = filter;
  for (const name of Object.keys(dimensions)) checkAtLeast(dimensions, name, HAIRLINE, "anything");
  if (parameters.line === "cpw") checkAtLeast(dimensions, LEAD, 2 * padSize(fab), "the ground tie");
  const anyFab = { ...filter, fab: { ...fab, trace: HAIRLINE, gap: HAIRLINE } };
  const cell = ringKindOf(parameters).cell(parameters.shape, anyFab);
  for (const ring of rings) {
    const ranges = cell.ranges(dimensionsOf(ring, dimensions));
    for (const [own, name] of Object.entries(ring.wiring)) {
      checkAtLeast(dimensions, name, ranges[own][0], "two rings, their spacing and the split");
    }
  }
}

export function restoreBandstop(filter: BandstopSpec, written: Values): Plan {
  const { parameters } = filter;
  const count = parameters.rings ?? countRings(written);
  const cell = ringKindOf(parameters).cell(parameters.shape, filter);
  const rings = indices(count).map((index) => ringAt(filter, cell, index));
  const wired = new Set(rings.flatMap(({ wiring }) => Object.values(wiring)));
  const dimensions = readDimensions(written, [LEAD, GROUND_MARGIN, ...wired, ...indices(count - 1).map(gapName)]);
  checkDrawable(filter, rings, dimensions);
  const description = `${describeRings(filter, count)} as resolved`;
  return { ...rowOfRings(filter, rings), description, dimensions };
}
