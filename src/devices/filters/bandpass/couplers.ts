// The series capacitors of hybrid cells.
import type { Form } from "../../../cells/cell.ts";
import { interdigital, tGap } from "../../../cells/microstrip/capacitors.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Setting } from "../../../assembly/routed-board.ts";
import { onLine, sizedForm } from "../shared/parts.ts";
import type { WantedCell } from "../shared/parts.ts";

/** In gaps: shorter fingers leave tuning no room, and a comb that is mostly bars. */
const SHORTEST_FINGERS = 5;

/** Many short fingers have the least inductance, which keeps a row's right-handed band far up, so those are preferred. */
export function couplerOf(C: number, setting: Setting, host = setting.feed): WantedCell {
  const forms = onLine(
    [tGap, interdigital].flatMap((kind) => kind.forms(setting, setting.frequency)),
    host,
  ).map((form) => ({ ...form, start: { ...form.start, gap: setting.fab.gap } }));
  const isRoomy = ({ cell, start }: Form): boolean =>
    !("fingerLength" in start) || cell.model({ ...start, fingerLength: SHORTEST_FINGERS * start.gap }).C <= C;
  return { forms, usual: (forms.findLast(isRoomy) ?? forms[0]).cell.name, targets: { C }, held: { C: 0.3 } };
}

/** The parasitics of such a capacitor: its inductance Ls, and Cp to ground at each end. */
export function couplerValues(C: number, setting: Setting, host = setting.feed): Values {
  const { cell, start } = sizedForm(couplerOf(C, setting, host));
  return { Ls: 0, ...cell.model(start) };
}
