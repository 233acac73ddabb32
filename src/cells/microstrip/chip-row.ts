import { mergeDrawings } from "../../geometry/drawing.ts";
import type { ChipSize } from "../../materials/chips.ts";
import type { Technology } from "../../materials/technology.ts";
import { inTurn } from "../../network/ladder.ts";
import type { Stage } from "../../network/ladder.ts";
import { indices } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { inductor, series, tee } from "../../synthesis/branches.ts";
import type { Branch } from "../../synthesis/branches.ts";
import type { Cell, Form, Section } from "../cell.ts";
import { joinSections } from "../row.ts";
import { upTo } from "../sizing.ts";
import { chipKit, copperElements, stripOf } from "./chip-parts.ts";

export const ROW_DIMENSIONS = {
  spacing: "Length of strip between the lands of two series capacitors",
  traceLength: "Length of the trace that trims a shunt inductor",
  traceWidth: "Width of each trace that trims an inductor",
};

/** In mm: enough to trim an inductor either way by half a step of the E24 series. */
const FIRST_TRACE = 1.5;

/**
 * Left-handed Ts of chips, 2C, L and 2C, whose neighbouring capacitors are merged: `Cend` at both ends, `Cmid` between
 * two cells, and `Lshunt` from each cell's middle to a via (Martín, Artificial Transmission Lines, §4.2.2).
 */
export function chipRow(cells: number, size: ChipSize, chips: Values, technology: Technology, frequency: number): Form {
  const kit = chipKit(size, chips, technology, frequency);
  const { land, half, lengths } = kit;
  /** A cell's capacitor to the west, for each cell. */
  const before = indices(cells).map((index) => (index === 0 ? "Cend" : "Cmid"));

  function draw({ spacing, traceLength, traceWidth }: Values): Section {
    const span = kit.strip(land.width, spacing);
    const shunt = kit.beside(
      joinSections([kit.strip(traceWidth, traceLength), kit.grounded("Lshunt")]),
      spacing / 2,
      "north",
    );
    const node = { ...span, drawing: mergeDrawings([span.drawing, shunt]) };
    return joinSections([...before.flatMap((name) => [kit.inSeries(name), node]), kit.inSeries("Cend")]);
  }

  const model = ({ spacing, traceLength, traceWidth }: Values): Values => ({
    ...kit.loading("land", [[land.width, half]]),
    ...kit.loading("span", [[land.width, half + spacing / 2]]),
    ...kit.loading("trace", [
      [traceWidth, traceLength],
      [land.width, half],
    ]),
  });

  function stage(name: string, values: Values): Stage {
    const along =
      (branch: Branch, place: string): Stage =>
      (from, to) =>
        branch(`${name}.${place}`, from, to);
    const shunt = series(stripOf("trace", values), kit.load("Lshunt"), inductor("via", kit.toGround));
    return inTurn(`${name}.row`, [
      along(stripOf("land", values), "in"),
      ...before.flatMap((chip, index) => [
        along(kit.load(chip), `cell${index + 1}`),
        tee(`${name}.cell${index + 1}`, stripOf("span", values), shunt),
      ]),
      along(series(kit.load("Cend"), stripOf("land", values)), "out"),
    ]);
  }

  const start = {
    spacing: 2 * lengths[0],
    traceLength: Math.min(FIRST_TRACE, lengths[1] / 2),
    traceWidth: kit.traceWidth,
  };
  const cell: Cell = {
    name: "left-handed chips",
    technology,
    chips,
    ...copperElements(model(start), frequency),
    ranges: () => ({
      spacing: lengths,
      traceLength: lengths,
      traceWidth: upTo(technology.fab.trace, 0.75 * land.width),
    }),
    draw,
    host: () => kit.host,
    model,
    stage,
  };
  return { cell, start, adjustable: ["addedLine", "traceLength", "addedWidth", "spacing"] };
}
