// A recursive filter's board: two Wilkinson couplers side by side, the amplifier to their north and the feedback to their south.
import { OutOfReachError } from "../../errors/errors.ts";
import type { Side } from "../../geometry/layout.ts";
import { indices } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { slotOf, stripOf, throwOf, viaLead } from "./kit.ts";
import type { Kit } from "./kit.ts";
import { emptyWiring, Pen } from "./pen.ts";
import type { Wiring } from "./pen.ts";

type Sizes = Omit<Kit, "chips">;

/** In mm, between the middles of lines. */
export function spacingOf(kit: Sizes) {
  const [strip, slot, { feedWidth }] = [stripOf(kit), slotOf(kit), kit];
  const widest = Math.max(feedWidth, strip);
  const clear = widest + Math.max(1.5, 3 * kit.substrate.height);
  const outputs = 3 * slot + widest;
  const half = outputs / 2 + clear;
  const [ahead, left] = throwOf(kit);
  const amplifier = widest + 3 * slot + 5.5 * strip + ahead;
  const shunt = strip + slot + viaLead(kit);
  const couplers = Math.max(2 * half + clear, amplifier, outputs + shunt + clear);
  const rise = clear + Math.abs(left);
  return {
    widest,
    clear,
    /** Between a coupler's two outputs, and from its common port to the side of its loop. */
    outputs,
    half,
    /** Between the couplers' common ports. */
    couplers,
    rise,
    /** From common port to common port, through the amplifier. */
    amplifierPath: couplers + 2 * rise + left,
    /** The feedback line with the least room for so many cells. */
    shortestLine: (cells: number): number => couplers - outputs + 2 * (widest + (cells + 1) * slot + cells * strip),
    /** With room for the trap inside the loop. */
    shortestArm: 2 * half - outputs / 2 + clear + slot + shunt,
  };
}

/** Gives the west and the east output. */
function drawCoupler(common: Pen, { armWidth, armLength }: Values, kit: Kit): Pen[] {
  const { half, outputs, widest, shortestArm } = spacingOf(kit);
  if (armLength < shortestArm) {
    throw new OutOfReachError(
      `The couplers' arms are ${armLength.toFixed(1)} mm long, and need ${shortestArm.toFixed(1)} mm to reach round their chips. ` +
        "Give lower bands, smaller chips, or a thinner laminate of lower εr.",
    );
  }
  const arm = (out: Side, back: Side): Pen =>
    common
      .facing(out)
      .trace(half, armWidth)
      .facing("south")
      .trace(armLength - 2 * half + outputs / 2, armWidth)
      .facing(back)
      .trace(half - outputs / 2, armWidth);
  if (kit.chips.Ctrap !== 0)
    common
      .facing("south")
      .trace(widest / 2)
      .chips("Ltrap")
      .toGround("Ctrap");
  const [west, east] = [arm("west", "east"), arm("east", "west")];
  west
    .trace(widest / 2)
    .chips("Risolation", "Lisolation", "Cisolation")
    .traceTo(east.at);
  return [west.facing("south"), east.facing("south")];
}

export function recursiveWiring(cells: number, dimensions: Values, kit: Kit): Wiring {
  const [wiring, { feedWidth }] = [emptyWiring(), kit];
  const { widest, clear, outputs, couplers, rise } = spacingOf(kit);
  const sum = new Pen(wiring, kit, [0, 0], "north");
  const output = sum
    .trace(rise, feedWidth)
    .facing("east")
    .trace(widest / 2)
    .chips("Cblock")
    .clear()
    .through("U1")
    .trace(stripOf(kit));
  output.facing("north").biasFeed("amplifier", "west");
  const amplified = output
    .clear()
    .chips("Cblock")
    .clear()
    .shunt("north", "RpadShunt")
    .clear()
    .chips("RpadSeries")
    .clear()
    .shunt("north", "RpadShunt")
    .trace(stripOf(kit))
    .traceTo([couplers, 0], feedWidth)
    .facing("south")
    .traceTo([0, 0], feedWidth);

  const [input, returned] = drawCoupler(sum, dimensions, kit);
  const [sampled, out] = drawCoupler(amplified, dimensions, kit);
  const bottom = sampled.at[1] - (dimensions.lineLength - (couplers - outputs)) / 2;
  indices(cells)
    .reduce(
      (pen, cell) =>
        pen
          .clear()
          .shunt("west", "Lshunt")
          .clear()
          .chips(cell === cells - 1 ? "Cend" : "Cmid"),
      sampled.trace(widest / 2).chips("Cend"),
    )
    .traceTo([0, bottom], feedWidth)
    .facing("west")
    .traceTo(returned.at, feedWidth)
    .facing("north")
    .traceTo(returned.at, feedWidth);
  input.trace(clear, feedWidth).facing("west").exit();
  out.trace(clear, feedWidth).facing("east").exit();
  return wiring;
}
