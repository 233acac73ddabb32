// CSRRs under a filter's access lines, which stop its spurious bands and leave its own resonators alone.
import { csrr } from "../../../cells/microstrip/csrr.ts";
import { resonantAt } from "../../../cells/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Extra } from "../../extras.ts";
import { degreesOf } from "../../plain-lines.ts";
import type { Setting } from "../../../assembly/routed-board.ts";
import { line } from "../../../assembly/routes.ts";
import type { Stretch } from "../../../assembly/routes.ts";
import type { FilterCells, WantedCell } from "./parts.ts";

/** In degrees at its notch: the line beside each ring, to start from. */
const LINK = 30;
/** A ring's circuit holds up to this factor above its notch. */
const FITTED_TO = 1.15;

function ringFor(notch: number, setting: Setting): WantedCell {
  const [{ cell, start }] = csrr.forms(setting, notch);
  const { trace, gap } = setting.fab;
  // Wider copper between the slots makes a larger ring of the same notch, which the line couples to better.
  const fine = {
    ...start,
    lineWidth: setting.feed.width,
    slotWidth: 1.5 * gap,
    spacing: Math.max(trace, setting.substrate.height / 5),
    split: trace,
  };
  const form = {
    cell,
    start: resonantAt(cell, "notch", notch, fine, ["length", "breadth"]),
    adjustable: ["breadth", "length"],
  };
  return { forms: [form], targets: { notch }, held: { notch: 2 }, fittedTo: FITTED_TO * notch };
}

/** Rings with these notches before the filter, from the port inwards, and after it, from the filter outwards. */
export function spurRings(notches: { before: readonly number[]; after: readonly number[] }, setting: Setting) {
  const { feed, substrate, frequency } = setting;
  const rings = [...notches.before, ...notches.after].map((notch, index) => ({ name: `ring${index + 1}`, notch }));
  const links = rings.map(({ name, notch }): [string, Extra] => {
    const start = Math.max(substrate.height, (LINK * frequency) / notch / degreesOf(1, feed, setting));
    return [`${name}.link`, { start, range: [substrate.height / 2, 5 * start] }];
  });
  return {
    parts: Object.fromEntries(rings.map(({ name, notch }) => [name, ringFor(notch, setting)])),
    extras: Object.fromEntries(links),
    around(filter: readonly Stretch[], parts: FilterCells, at: Values): Stretch[] {
      const pairs = rings.map(({ name }) => [
        parts[name].stretch(name),
        line(`${name}.link`, feed, at[`${name}.link`]),
      ]);
      const [before, after] = [pairs.slice(0, notches.before.length), pairs.slice(notches.before.length)];
      return [...before.flat(), ...filter, ...after.flatMap((pair) => pair.toReversed())];
    },
  };
}
