import { CELL_KINDS } from "../cells/registry.ts";
import { leadSection, leadStage } from "../cells/row.ts";
import { FREQUENCY_RANGE } from "../devices/fields.ts";
import { InputError } from "../errors/errors.ts";
import { readName } from "../errors/names.ts";
import type { Technology } from "../materials/technology.ts";
import type { Values } from "../numeric/values.ts";
import { checkNumber, checkOptions, checkSizes } from "./arguments.ts";
import { hostOfSection, withCircuit } from "./circuit.ts";
import { NOTHING } from "./component.ts";
import type { Component, CrossSection } from "./component.ts";
import { throughPorts } from "./parts.ts";

interface ParticleOptions {
  /** In Hz. The dimensions that are left out, the host line's among them, are sized for it. */
  readonly frequency: number;
  /** One of the kind's forms; by default its plainest. */
  readonly form?: string;
  readonly dimensions?: Values;
}

/** In mm: a dimension that is at its bound may lie this far past it by rounding. */
const ROUNDING = 1e-6;

function named<Item>(items: readonly Item[], nameOf: (item: Item) => string, written: unknown, what: string): Item {
  const names = items.map(nameOf);
  return items[names.indexOf(readName(written, names, what))];
}

function checkTechnology(part: string, technology: Technology): void {
  if ("substrate" in Object(technology)) return;
  throw new InputError([], `${part} is given no technology`, "Pass on the second argument of the script's layout.");
}

/** A short CPW whose grounds are joined by two vias and a strip on the back, which keeps the slot mode from starting. */
export function groundTie(technology: Technology, options: Required<CrossSection>): Component {
  checkTechnology("groundTie", technology);
  checkOptions("groundTie", options, ["width", "gap"]);
  const { width, gap } = options;
  checkSizes("groundTie", { width, gap });
  const host = hostOfSection({ width, gap });
  const { drawing, length } = leadSection(host, technology);
  return withCircuit(
    { ...NOTHING, ...drawing, ports: throughPorts(length, { width, gap }) },
    (name, [from, to], { frequency }) => leadStage(name, host, technology, frequency)(from, to),
  );
}

/** A particle or cell of the catalogue on its host line, from `in` at the origin to `out`. */
export function particle(kind: string, technology: Technology, options: ParticleOptions): Component {
  const cellKind = named(CELL_KINDS, (each) => each.name, kind, "a particle");
  const { name } = cellKind;
  checkTechnology("particle", technology);
  checkOptions("particle", options, ["frequency", "form", "dimensions"]);
  const { frequency, form, dimensions: given = {} } = options;
  checkNumber(frequency, "particle's frequency", FREQUENCY_RANGE, " Hz");
  const all = cellKind.forms(technology, frequency);
  const { cell, start } = form === undefined ? all[0] : named(all, (each) => each.cell.name, form, `a form of ${name}`);
  checkOptions(name, given, Object.keys(start));
  checkSizes(name, given);

  const dimensions = { ...start, ...given };
  for (const [key, [lowest, highest]] of Object.entries(cell.ranges(dimensions))) {
    const what = `for these fab rules and its other dimensions, ${name}'s ${key}`;
    checkNumber(dimensions[key], what, [lowest - ROUNDING, highest + ROUNDING]);
  }
  const { drawing, length } = cell.draw(dimensions);
  const host = cell.host(dimensions);
  const section = { width: host.width, ...(host.line === "cpw" && { gap: host.gap }) };
  return withCircuit(
    { ...NOTHING, ...drawing, ports: throughPorts(length, section) },
    (own, [from, to], { model }) => cell.stage(own, model(cell, dimensions))(from, to),
    { cell, dimensions },
  );
}
