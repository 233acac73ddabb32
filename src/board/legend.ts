import { intersect, offset, subtract, unite } from "../geometry/booleans.ts";
import { boxesOf, centerOf, fillBoxes, inBox } from "../geometry/boxes.ts";
import { OUTWARD, SIDES } from "../geometry/layout.ts";
import { growBox, rectangle } from "../geometry/shapes.ts";
import type { Box, Point, Region } from "../geometry/shapes.ts";
import { distance, plus, times } from "../geometry/vectors.ts";
import type { Substrate } from "../materials/substrate.ts";
import { indices, largest } from "../numeric/ranges.ts";
import type { Board, Legend } from "./board.ts";
import { LAUNCH_WIDTH } from "./jack.ts";
import type { Placed } from "./packages.ts";
import { roundedLength } from "./place.ts";
import { sideFrame } from "./side-frame.ts";
import { ADVANCE, spell, strokesOf, textWidth } from "./stroke-font.ts";

/** The font's own unit is a millimetre: the least height, with this stroke, that fabs commonly print. */
const HEIGHT = 1;
const STROKE_WIDTH = 0.15;
/** From the middle of a stroke to a mask opening, other text or the board's edge. */
const CLEARANCE = 0.4;
const ROW_STEP = 0.25;
const NUMBER_PLACES = 12;
/** The farthest that a designator stands from its chip. */
const DESIGNATOR_REACH = 6;

/** The band of mask that a line of text needs. */
export const LEGEND_BAND = HEIGHT + 2 * CLEARANCE + ROW_STEP;

interface Label {
  readonly text: string;
  readonly box: Box;
}

type Surface = Pick<Board, "outline" | "maskOpenings" | "ports" | "lands">;

/** Every free stretch, one letter high, on rows from the board's north edge to its south. */
function freeRows(outline: Box, taken: Region): Box[] {
  const [x0, y0, x1, y1] = growBox(outline, -CLEARANCE);
  return indices(Math.floor((y1 - y0 - HEIGHT) / ROW_STEP) + 1).flatMap((row) => {
    const top = y1 - row * ROW_STEP;
    const band = fillBoxes([x0, top - HEIGHT, x1, top]);
    const shadows = boxesOf(intersect(taken, band)).map(([from, , to]): Box => [from, y0 - 1, to, y1 + 1]);
    return boxesOf(subtract(band, fillBoxes(...shadows)));
  });
}

/** Centres the text in the first stretch that holds it, or cuts it to the longest. */
function fit(text: string, stretches: readonly Box[]): Label[] {
  const letters = ([x0, , x1]: Box): number => Math.floor((x1 - x0 - textWidth("0")) / ADVANCE) + 1;
  const count = Math.min(text.length, largest(stretches.map(letters)));
  const stretch = stretches.find((box) => letters(box) >= count);
  if (!stretch || count < Math.min(text.length, 4) || text === "") return [];
  return [labelAt(count < text.length ? `${text.slice(0, count - 2)}..` : text, centerOf(stretch))];
}

function labelAt(text: string, [x, y]: Point): Label {
  const half = textWidth(text) / 2;
  return { text, box: [x - half, y - HEIGHT / 2, x + half, y + HEIGHT / 2] };
}

/**
 * Each chip's designator on the nearest mask that is in line with it. One that would stand nearer to another chip, or
 * finds no room, is left out: it would mislead.
 */
function designators(mounts: readonly Placed[], isFree: (label: Label, others: readonly Label[]) => boolean): Label[] {
  return mounts.reduce<Label[]>((labels, { designator, center }) => {
    const label = indices(DESIGNATOR_REACH / ROW_STEP + 1)
      .flatMap((step) => SIDES.map((side) => plus(center, times(OUTWARD[side], step * ROW_STEP))))
      .filter((at) => mounts.every((other) => distance(at, other.center) >= distance(at, center)))
      .map((at) => labelAt(designator, at))
      .find((each) => isFree(each, labels));
    return label ? [...labels, label] : labels;
  }, []);
}

/** Port numbers beside the connectors, designators by the chips, the name to the north and the laminate to the south. */
export function drawLegend(
  { outline, maskOpenings, ports, lands }: Surface,
  name: string,
  substrate: Substrate,
  mounts: readonly Placed[],
): Legend {
  const openings = offset(maskOpenings.top, CLEARANCE);
  const taken = (labels: readonly Label[]): Region =>
    unite(openings, fillBoxes(...labels.map(({ box }) => growBox(box, 2 * CLEARANCE))));
  const isFree = ({ box }: Label, others: readonly Label[] = []): boolean =>
    rectangle(box).every((corner) => inBox(growBox(outline, -CLEARANCE), corner)) &&
    [fillBoxes(...others.map((other) => growBox(other.box, CLEARANCE))), openings].every(
      (region) => intersect(fillBoxes(box), region).length === 0,
    );

  const numbers = ports.flatMap((port, index) => {
    const frame = sideFrame(outline, port);
    const [x0, y0, x1, y1] = lands[index].grounds[0];
    const depth = Math.max(frame.depthOf([x0, y0]), frame.depthOf([x1, y1])) + HEIGHT + CLEARANCE;
    const first = port.side === "east" ? -1 : 1;
    // Beside the jack's legs, or further out where a wide feed is bare there.
    return indices(NUMBER_PLACES)
      .map((step) => LAUNCH_WIDTH / 2 - HEIGHT + step * ROW_STEP)
      .flatMap((across) => [first * across, -first * across])
      .map((across) => labelAt(String(index + 1), frame.point(depth, across)))
      .filter((label) => isFree(label))
      .slice(0, 1);
  });
  const [material, height] = [substrate.name ?? `Er ${substrate.er}`, roundedLength(substrate.height)];
  const lowerRows = freeRows(outline, taken(numbers)).reverse();
  // A cut number would name another laminate, so words go whole.
  const footer = [`${material} ${height} mm`, `${material} ${height}`, material]
    .flatMap((text) => fit(spell(text), lowerRows).filter((label) => label.text === spell(text)))
    .slice(0, 1);
  const header = fit(spell(name), freeRows(outline, taken([...numbers, ...footer])));
  const texts = [...header, ...footer, ...numbers];
  const marks = designators(mounts, (label, others) => isFree(label, [...texts, ...others]));
  return {
    strokeWidth: STROKE_WIDTH,
    strokes: [...texts, ...marks].flatMap(({ text, box }) => strokesOf(text, [box[0], box[1]])),
  };
}
