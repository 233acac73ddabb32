// Two-ports in a row from west to east, with no junction between them.
import type { Cell, Host, Section } from "../cells/cell.ts";
import { hostSection, hostStage, leadSection, leadStage } from "../cells/row.ts";
import type { Layout } from "../geometry/layout.ts";
import type { Substrate } from "../materials/substrate.ts";
import { inTurn } from "../network/ladder.ts";
import type { Values } from "../numeric/values.ts";
import { layoutOf } from "./assembly.ts";
import type { Assembly } from "./assembly.ts";
import { cellStretch, copperOnly, instanceOf, part, route } from "./routes.ts";
import type { PartStretch } from "./routes.ts";

/** A plain line of a row. `section` is for one that has more than its strip. */
export const rowLine = (
  name: string,
  host: Host,
  length: number,
  { substrate, frequency }: { readonly substrate: Substrate; readonly frequency: number },
  section = hostSection(host, length),
): PartStretch => part(name, host, section, () => hostStage(name, host, length, substrate, frequency));

/** `margin` is the board to the north and south, and `lead` the line that runs on beyond each reference plane. */
export function rowAssembly(stretches: readonly PartStretch[], margin: number, lead = 0): Assembly {
  const { legs, end } = route([lead, 0], "east", stretches);
  return {
    instances: legs.map((leg, index) =>
      instanceOf(leg, () => stretches[index].part.drawing, stretches[index].part.stage),
    ),
    ports: [
      { at: [lead, 0], side: "west", host: legs[0].host },
      { at: end, side: "east", host: legs[legs.length - 1].host },
    ],
    outlineAround: ([, south, , north]) => [0, south - margin, end[0] + lead, north + margin],
  };
}

/** The copper of a row that has no circuit. */
export const rowLayout = (sections: readonly Section[], host: Host, margin: number): Layout =>
  layoutOf(
    rowAssembly(
      sections.map((section) => copperOnly(host, section)),
      margin,
    ),
  );

/** A cell between two short leads, which have their impedance and speed at `frequency`. */
export function cellBench(cell: Cell, dimensions: Values, frequency = 0): Assembly {
  const [host, { technology }] = [cell.host(dimensions), cell];
  const section = leadSection(host, technology);
  const lead = (name: string) => part(name, host, section, () => leadStage(name, host, technology, frequency));
  const short = cell.shortened?.(dimensions);
  const shortened = ({ section: drawn, lead: less }: NonNullable<typeof short>) =>
    part("cell", host, drawn, (model) =>
      inTurn("bench", [less("lead1"), cell.stage("cell", model(cell, dimensions)), less("lead2")]),
    );
  const row = short ? [shortened(short)] : [lead("lead1"), cellStretch("cell", cell, dimensions), lead("lead2")];
  return rowAssembly(row, Math.max(4, section.length));
}
