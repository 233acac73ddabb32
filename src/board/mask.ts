import { fill, intersect, offset, subtract, unite } from "../geometry/booleans.ts";
import { boxAround, boxesOf, boxOfVia, fillBoxes } from "../geometry/boxes.ts";
import type { Via } from "../geometry/layout.ts";
import { contours, growBox } from "../geometry/shapes.ts";
import type { Box, Region } from "../geometry/shapes.ts";
import { simplified } from "../geometry/simplify.ts";
import { SOLDER_DAM } from "../materials/chips.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Board, Circuit } from "./board.ts";
import { patternOn } from "./faces.ts";
import type { Launch } from "./launch.ts";
import type { Placed } from "./packages.ts";

/** How far the mask stays from a solder land, for its misregistration. */
const LAND_CLEARANCE = 0.1;
/** The same for a chip's land, where a wider rim would leave no dam between two of them. */
const CHIP_CLEARANCE = 0.05;
/** The band of mask that keeps a connector's solder from running along the feed. */
const DAM = 0.4;
/** Mask between two openings is removed where it would be narrower than this. */
const NARROWEST_WEB = 1;

/** How far the mask stays from strips and slots, whose fringing fields reach about one substrate height. */
const maskMargin = ({ height }: Substrate): number => Math.max(1, 1.5 * height);

/** In mm: detail of the copper that the mask's edge need not follow, and the spacing of its finest features. */
const [FINEST_DETAIL, FINEST_PITCH] = [0.005, 0.3];
const MANY_VERTICES = 2000;

/** An intricate pattern first grows a little. That merges its features, whose offsets would all cross each other. */
function grown(region: Region, margin: number): Region {
  const plain = simplified(region, FINEST_DETAIL);
  if (contours(plain).flat().length < MANY_VERTICES) return offset(plain, margin);
  return offset(offset(plain, FINEST_PITCH), margin - FINEST_PITCH);
}

/** Where the mask must be open for the circuit's own copper, before the launches are added. */
export function circuitOpenings(circuit: Circuit, vias: readonly Via[], substrate: Substrate): Board["maskOpenings"] {
  const { planes } = circuit;
  const pattern = patternOn(circuit, "top");
  // A CPW's strip lies between its slots, however wide it is.
  const front = planes.top ? fillBoxes(boxAround(boxesOf(pattern))) : pattern;
  const back = fillBoxes(...boxesOf(patternOn(circuit, "bottom")), ...vias.map(boxOfVia));
  const around = (region: Region): Region =>
    offset(grown(region, maskMargin(substrate) + NARROWEST_WEB / 2), -NARROWEST_WEB / 2);
  // Fields pass through the substrate, and only a plane stops them.
  const top = around(unite(front, back));
  return { top, bottom: planes.bottom ? around(back) : top };
}

/** An antenna's field fills the space between its strips, so both faces are bare wherever it has copper to either side. */
export function antennaOpenings({ circuit, copper }: Circuit, substrate: Substrate): Board["maskOpenings"] {
  const around = growBox(boxAround(boxesOf([...copper.top, ...copper.bottom])), maskMargin(substrate));
  const bare = intersect(fillBoxes(around), fillBoxes(circuit));
  return { top: bare, bottom: bare };
}

/** Opens the mask along each feed and over each connector's lands, with a dam between the two. */
export function withLaunchOpenings(
  openings: Board["maskOpenings"],
  planes: Board["planes"],
  launches: readonly Launch[],
  outline: Box,
  substrate: Substrate,
): Board["maskOpenings"] {
  const footprints = (margin: number): Region =>
    fillBoxes(...launches.map(({ footprint }) => growBox(footprint, margin)));
  const feeds = fillBoxes(...launches.map(({ line }) => growBox(line, maskMargin(substrate))));
  const finish = (bare: Region): Region =>
    intersect(unite(subtract(bare, footprints(LAND_CLEARANCE + DAM)), footprints(LAND_CLEARANCE)), fillBoxes(outline));
  return {
    top: finish(unite(openings.top, feeds)),
    bottom: finish(unite(openings.bottom, planes.bottom ? [] : feeds)),
  };
}

/** Frames each chip's lands in mask, so that its solder stays there. Frames that nearly meet are joined. */
export function withChipDams(openings: Board["maskOpenings"], mounts: readonly Placed[]): Board["maskOpenings"] {
  if (mounts.length === 0) return openings;
  const footprints = fill(mounts.map(({ footprint }) => footprint));
  const dams = offset(offset(footprints, 1.5 * SOLDER_DAM), -0.5 * SOLDER_DAM);
  const lands = offset(fill(mounts.flatMap((mount) => mount.lands)), CHIP_CLEARANCE);
  return { ...openings, top: unite(subtract(openings.top, dams), lands) };
}
