import type { Element } from "../../network/netlist.ts";
import { formatQuantity } from "../../units/format.ts";
import { withDesign } from "../design-file.ts";
import type { DesignArguments } from "../design-file.ts";
import { EXIT } from "../outcome.ts";
import type { Outcome } from "../outcome.ts";
import { columns } from "../terminal.ts";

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

export function synthCommand(options: DesignArguments): Promise<Outcome> {
  return withDesign(options, async (design) => {
    const { synthesize } = await import("../../pipeline/synth.ts");
    const { elements, ports } = synthesize(design);
    const table = columns([["Element", "Kind", "Value", "Nodes"], ...elements.map(row)]);
    const text = [...table, `Ports at nodes ${ports.join(", ")}; node 0 is ground.`].join("\n");
    return { status: EXIT.done, text, json: { elements, ports } };
  });
}
