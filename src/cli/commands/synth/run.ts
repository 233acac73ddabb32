import type { Active, Element } from "../../../network/netlist.ts";
import type { Values } from "../../../numeric/values.ts";
import { formatQuantity } from "../../../units/format.ts";
import { withDesign } from "../../files/design-file.ts";
import type { DesignArguments } from "../../files/design-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { columns } from "../../terminal.ts";

const UNITS = { L: "H", C: "F", R: "Ω", line: "Ω" } as const;

function row(element: Element): string[] {
  const delay = element.kind === "line" ? `, ${formatQuantity(element.delay, "s")}` : "";
  return [
    element.name,
    element.kind,
    formatQuantity(element.value, UNITS[element.kind]) + delay,
    element.nodes.join(" to "),
  ];
}

function sourceRow(part: Active): string[] {
  const value = part.kind === "gm" ? `${Number((1000 * part.value).toPrecision(4))} mS` : "";
  return [part.name, part.kind, value, `${part.output.join(" to ")}, driven by ${part.input.join(" to ")}`];
}

/** A value's name begins with its kind. */
const unitOf = (name: string): "s" | "H" | "F" => (name === "delay" ? "s" : name.startsWith("L") ? "H" : "F");

function describeCell([name, values]: readonly [string, Values]): string {
  const listed = Object.entries(values).map(([each, value]) => `${each} = ${formatQuantity(value, unitOf(each), 5)}`);
  return `The whole cell of ${name}: ${listed.join(", ")}.`;
}

export function synthCommand(options: DesignArguments): Promise<Outcome> {
  return withDesign(options, async (design) => {
    const { synthesize } = await import("../../../pipeline/synth.ts");
    const { elements, active = [], ports, cells = {} } = synthesize(design);
    const table = columns([["Element", "Kind", "Value", "Nodes"], ...elements.map(row), ...active.map(sourceRow)]);
    const text = [
      ...table,
      `Ports at nodes ${ports.join(", ")}; node 0 is ground.`,
      ...Object.entries(cells).map(describeCell),
    ].join("\n");
    return { status: EXIT.done, text, json: { elements: [...elements, ...active], ports, cells } };
  });
}
