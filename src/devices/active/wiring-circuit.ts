import type { Point } from "../../geometry/shapes.ts";
import { distance } from "../../geometry/vectors.ts";
import { microstrip } from "../../lines/microstrip.ts";
import { PACKAGES } from "../../materials/packages.ts";
import { lineStage } from "../../network/ladder.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Active, Element, Netlist } from "../../network/netlist.ts";
import { memoized } from "../../numeric/memoized.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { inductor, resistor } from "../../synthesis/branches.ts";
import { partBranch } from "../../synthesis/part-circuit.ts";
import { SPEED_OF_LIGHT } from "../../units/constants.ts";
import { drawWiring } from "./wiring-layout.ts";
import { stripOf } from "./wiring.ts";
import type { Kit, Wiring } from "./wiring.ts";

/** Paths that reach one point are joined there. */
const nodeAt = (point: Point): string => point.map((length) => Math.round(1e4 * length + 0.25)).join("_");

/** Lossless lines, vias and the chips with their parasitics, between the layout's ports. Each supply is a short. */
export function circuitOf(wiring: Wiring, kit: Kit): Netlist {
  const { substrate, fab, frequency } = kit;
  const lineOf = memoized((width: number) => microstrip(width, substrate, frequency));
  function line(name: string, width: number, length: number, from: string, to: string): readonly Element[] {
    const { impedance, effectivePermittivity } = lineOf(width);
    return lineStage(name, impedance, (length * Math.sqrt(effectivePermittivity)) / SPEED_OF_LIGHT)(from, to);
  }
  const via = (name: string, node: string): readonly Element[] =>
    inductor("via", viaInductance(fab.drill, substrate))(name, node, GROUND);
  const { feeds } = drawWiring(wiring, kit);

  const traces = [...wiring.traces, ...feeds].flatMap(({ from, to, width }, index) =>
    line(
      `${width === kit.feedWidth ? "feed" : width === stripOf(kit) ? "strip" : "trace"}${index + 1}`,
      width,
      distance(from, to),
      nodeAt(from),
      nodeAt(to),
    ),
  );
  const chips = wiring.chips.flatMap((chip, index) => {
    const [name, width, half] = [`${chip.role}${index + 1}`, stripOf(kit), distance(chip.from, chip.to) / 2];
    return [
      ...line(`land.${name}.1`, width, half, nodeAt(chip.from), `${name}.1`),
      ...partBranch({ ...chip, width })(name, `${name}.1`, `${name}.2`),
      ...line(`land.${name}.2`, width, half, `${name}.2`, nodeAt(chip.to)),
    ];
  });
  const seats = wiring.seats.flatMap(({ from, to, part: { designator, housing } }) => {
    const { row, signal } = PACKAGES[housing.name];
    return Object.entries({ input: from, output: to }).flatMap(([side, end]) => [
      ...line(`lead.${designator}.${side}`, signal[1] - signal[0], row[1], nodeAt(end), `${designator}.${side}`),
      ...via(`${designator}.${side}`, `${designator}.common`),
    ]);
  });
  return {
    elements: [
      ...traces,
      ...chips,
      ...seats,
      ...wiring.grounds.flatMap((at, index) => via(`ground${index + 1}`, nodeAt(at))),
      ...wiring.supplies.flatMap(({ name, at }) => resistor("supply", 0)(name, nodeAt(at), GROUND)),
    ],
    ports: feeds.map(({ to }) => nodeAt(to)),
    active: wiring.seats.map(({ part: { designator: name, model } }): Active => {
      const common = `${name}.common`;
      return { name, kind: "two-port", model, input: [`${name}.input`, common], output: [`${name}.output`, common] };
    }),
  };
}
