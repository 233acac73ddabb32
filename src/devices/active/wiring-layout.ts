import { padSize } from "../../cells/row.ts";
import { boxAround } from "../../geometry/boxes.ts";
import { planeWith, strips } from "../../geometry/drawing.ts";
import { OUTWARD } from "../../geometry/layout.ts";
import type { Layout, Part, Port } from "../../geometry/layout.ts";
import { boundingBox, growBox, rectangle } from "../../geometry/shapes.ts";
import type { Box, Point } from "../../geometry/shapes.ts";
import { between, distance, dot, leftOf, minus, plus, times, unit } from "../../geometry/vectors.ts";
import { CHIP_PACKAGES } from "../../materials/chips.ts";
import { largest } from "../../numeric/ranges.ts";
import { drawSeat } from "./seat.ts";
import { stripOf, SUPPLY_PAD } from "./wiring.ts";
import type { Kit, Span, Trace, Wiring } from "./wiring.ts";

const SAME = 1e-6;

const headingOf = ({ from, to }: Span): Point => unit(minus(to, from));

function boxOf(trace: Trace): Box {
  const aside = times(leftOf(headingOf(trace)), trace.width / 2);
  return boundingBox([plus(trace.from, aside), minus(trace.to, aside)]);
}

/** The rectangle that two traces share where they meet at right angles, which fills a bend's outer corner. */
function cornersOf(traces: readonly Trace[]): Box[] {
  const [level, upright] = [0, 1].map((axis) => traces.filter((trace) => Math.abs(headingOf(trace)[axis]) > 0.5));
  return level.flatMap((one) =>
    upright.flatMap((other) =>
      [one.from, one.to]
        .filter((end) => distance(end, other.from) < SAME || distance(end, other.to) < SAME)
        .map(([x, y]): Box => [x - other.width / 2, y - one.width / 2, x + other.width / 2, y + one.width / 2]),
    ),
  );
}

const square = (at: Point, side: number): Box => growBox([...at, ...at], side / 2);

function drawChip(chip: Wiring["chips"][number]): { boxes: Box[]; part: Part } {
  const { kind, value, size, from, to } = chip;
  const { length, width, gap } = CHIP_PACKAGES[size].land;
  const at = (step: number): Point => plus(between(from, to, 0.5), times(headingOf(chip), step / 2));
  return {
    boxes: [boxOf({ from, to: at(-gap), width }), boxOf({ from: at(gap), to, width })],
    part: { kind, value, size, width, between: [at(-gap - length), at(gap + length)] },
  };
}

/** A wiring's copper, and the feeds that lead from its exits to the layout's edges. */
export function drawWiring(wiring: Wiring, kit: Kit): { layout: Layout; feeds: Trace[] } {
  const { fab, substrate, feedWidth } = kit;
  const [chips, seats] = [wiring.chips.map(drawChip), wiring.seats.map((seat) => drawSeat(seat, fab))];
  const inner = [
    ...wiring.traces.map(boxOf),
    ...[...chips, ...seats].flatMap(({ boxes }) => boxes),
    ...wiring.grounds.map((at) => square(at, Math.max(stripOf(kit), padSize(fab)))),
    ...wiring.supplies.map(({ at }) => square(at, SUPPLY_PAD)),
  ];
  const mouths = wiring.exits.map(({ at }) => square(at, feedWidth));
  const outline = growBox(boxAround([...inner, ...mouths]), Math.max(1, 2 * substrate.height));
  const feeds = wiring.exits.map(({ at, side }): Trace => {
    const reach = largest(rectangle(outline).map((corner) => dot(minus(corner, at), OUTWARD[side])));
    return { from: at, to: plus(at, times(OUTWARD[side], reach)), width: feedWidth };
  });
  const layout = {
    outline,
    top: strips([...inner, ...feeds.map(boxOf), ...cornersOf([...wiring.traces, ...feeds])].map(rectangle)),
    bottom: planeWith([]),
    vias: [...wiring.grounds, ...seats.flatMap(({ vias }) => vias)].map((at) => ({ at, drill: fab.drill })),
    ports: wiring.exits.map(({ side }, index): Port => ({ at: feeds[index].to, side, line: "microstrip" })),
    parts: [...chips.map(({ part }) => part), ...seats.flatMap(({ pins }) => pins)],
  };
  return { layout, feeds };
}
