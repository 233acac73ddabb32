import type { Values } from "../numeric/values.ts";
import type { CellKind, Form } from "./cell.ts";
import { hostSection, hostStage, joinSections } from "./row.ts";

function spacedForm(form: Form, frequency: number, pinned: Values): Form {
  const { cell, start } = form;
  const { substrate, fab } = cell.technology;
  const length = Math.ceil(10 * Math.max(substrate.height / 2, fab.trace, fab.gap)) / 10;
  const host = cell.host({ ...start, ...pinned });
  const line = hostStage("", host, length, substrate, frequency);
  return {
    ...form,
    cell: {
      ...cell,
      draw(dimensions) {
        const end = hostSection(cell.host(dimensions), length);
        return joinSections([end, cell.draw(dimensions), end]);
      },
      stage: (name, values) => (from, to) => {
        const [west, east] = [`${name}.lineIn`, `${name}.lineOut`];
        const named = (part: string, ...ends: [string, string]) =>
          line(...ends).map((each) => ({ ...each, name: part }));
        return [...named(west, from, west), ...cell.stage(name, values)(west, east), ...named(east, east, to)];
      },
    },
  };
}

/** The kind with a short line at each end of its cells, so that in a row their particles stay a substrate height apart. */
export const spaced = (kind: CellKind, pinned: Values): CellKind => ({
  ...kind,
  forms: (technology, frequency) =>
    kind.forms(technology, frequency).map((form) => spacedForm(form, frequency, pinned)),
});
