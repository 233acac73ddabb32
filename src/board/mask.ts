import { intersect, offset, subtract, unite } from "../geometry/booleans.ts";
import { boxesOf, boxOfVia, fillBoxes } from "../geometry/boxes.ts";
import type { Layout } from "../geometry/layout.ts";
import { growBox } from "../geometry/shapes.ts";
import type { Box, Region } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Board } from "./board.ts";
import type { Launch } from "./launch.ts";

/** How far the mask stays from a solder land, for its misregistration. */
const LAND_CLEARANCE = 0.1;
/** The band of mask that keeps a connector's solder from running along the feed. */
const DAM = 0.4;
/** Mask between two openings is removed where it would be narrower than this. */
const NARROWEST_WEB = 1;

/** How far the mask stays from strips and slots, whose fringing fields reach about one substrate height. */
const maskMargin = ({ height }: Substrate): number => Math.max(1, 1.5 * height);

/** Where the mask must be open for the circuit's own copper, before the launches are added. */
export function circuitOpenings(
  { outline, vias }: Layout,
  copper: Board["copper"],
  substrate: Substrate,
): Board["maskOpenings"] {
  const slots = fillBoxes(...boxesOf(subtract(fillBoxes(outline), copper.bottom)), ...vias.map(boxOfVia));
  const around = (region: Region): Region =>
    offset(offset(region, maskMargin(substrate) + NARROWEST_WEB / 2), -NARROWEST_WEB / 2);
  // A slot's field passes through the substrate, so the top is bare above it too.
  return { top: around(unite(copper.top, slots)), bottom: around(slots) };
}

/** Opens the mask along each feed and over each connector's lands, with a dam between the two. */
export function withLaunchOpenings(
  openings: Board["maskOpenings"],
  launches: readonly Launch[],
  outline: Box,
  substrate: Substrate,
): Board["maskOpenings"] {
  const footprints = (margin: number): Region =>
    fillBoxes(...launches.map(({ footprint }) => growBox(footprint, margin)));
  const feeds = fillBoxes(...launches.map(({ strip }) => growBox(strip, maskMargin(substrate))));
  const finish = (bare: Region): Region =>
    intersect(unite(subtract(bare, footprints(LAND_CLEARANCE + DAM)), footprints(LAND_CLEARANCE)), fillBoxes(outline));
  return { top: finish(unite(openings.top, feeds)), bottom: finish(openings.bottom) };
}
