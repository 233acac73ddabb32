// A distributed amplifier's board: the gate line to the south, the drain line to the north, and a bias rail outside each.
import { padSize } from "../../cells/row.ts";
import type { Side } from "../../geometry/layout.ts";
import { CHIP_TYPES, SOLDER_DAM } from "../../materials/chips.ts";
import { indices } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { LINES } from "../../synthesis/distributed-amplifier.ts";
import type { AmplifierAim, LineName, Lines } from "../../synthesis/distributed-amplifier.ts";
import { slotOf, stripOf, throwOf, viaLead } from "./kit.ts";
import type { Kit } from "./kit.ts";
import { emptyWiring, Pen } from "./pen.ts";
import type { Wiring } from "./pen.ts";

type Sizes = Omit<Kit, "chips">;

/** In mm. */
function spacingOf(kit: Sizes) {
  const [strip, slot] = [stripOf(kit), slotOf(kit)];
  /** From a cell's junction to that of its shunt capacitor, which stands between the lines. */
  const beside = strip + Math.max(0.7, kit.fab.drill + 2 * kit.fab.ring);
  /** From a line to a transistor, past that capacitor and its via. */
  const stub =
    strip / 2 + slot + viaLead(kit) + Math.max(strip, padSize(kit.fab)) / 2 + Math.max(SOLDER_DAM, kit.fab.gap);
  return { beside, pitch: beside + strip + 2 * slot, stub, toRail: strip + slot };
}

/** A line from its west end, through junctions that lie a pitch apart from `first`. Gives its ends and those junctions. */
function drawLine(line: LineName, first: Pen, stages: number, kit: Kit): { west: Pen; east: Pen; junctions: Pen[] } {
  const { beside, pitch } = spacingOf(kit);
  const [inward, outward]: Side[] = line === "gate" ? ["north", "south"] : ["south", "north"];
  const arm = (pen: Pen, place: string): Pen => pen.clear().chips(`L${line}${place}`, `C${line}${place}`);
  const pastCapacitor = (junction: Pen): Pen => junction.facing("east").trace(beside).shunt(inward, `C${line}Shunt`);
  const junctions = [first];
  for (let stage = 1; stage < stages; stage++) {
    junctions.push(arm(pastCapacitor(junctions[stage - 1]), "Mid").traceTo([first.at[0] + stage * pitch, 0]));
  }
  // The series capacitors block DC, so each cell takes its bias through its shunt inductor, from a bypassed rail.
  const taps = junctions.map((junction) =>
    junction.facing(outward).clear().chips(`L${line}Shunt`).clear().shunt(outward, "Cbypass").facing("east"),
  );
  for (const tap of taps.slice(0, -1)) tap.trace(pitch);
  taps[stages - 1].trace(beside).biasFeed(line, outward);
  return { west: arm(first.facing("west"), "End"), east: arm(pastCapacitor(junctions[stages - 1]), "End"), junctions };
}

export function amplifierWiring(stages: number, kit: Kit): Wiring {
  const [wiring, { stub }] = [emptyWiring(), spacingOf(kit)];
  const gate = drawLine("gate", new Pen(wiring, kit, [0, 0], "east"), stages, kit);
  const drains = indices(stages).map((stage) =>
    gate.junctions[stage]
      .facing("north")
      .clear()
      .chips("Rstopper")
      .traceTo([0, stub])
      .through(`Q${stage + 1}`)
      .trace(stub),
  );
  const drain = drawLine("drain", drains[0], stages, kit);
  gate.east.toGround("Rload");
  gate.west.exit();
  drain.east.exit();
  // Two connectors do not fit side by side at the west end.
  drain.west
    .trace(kit.feedWidth / 2)
    .facing("north")
    .exit();
  return wiring;
}

/** In F: a smaller capacitor is all tolerance. */
const LEAST_SHUNT = 0.3e-12;

/** Each cell's values, less what its copper and its transistor have already. */
export function firstChips(lines: Lines, { capacitance }: AmplifierAim, kit: Sizes): Values {
  const { pitch, stub, toRail } = spacingOf(kit);
  const strip = stripPerLength(stripOf(kit), kit.substrate);
  const toGround = strip.inductance * (toRail + stub + viaLead(kit)) + viaInductance(kit.fab.drill, kit.substrate);
  const orNone = (value: number, least: number): number => (value < least ? 0 : value);
  const chips = LINES.flatMap((line): [string, number][] => {
    const { LR, CL, LL, CR } = lines[line];
    const series = LR - strip.inductance * pitch;
    const shunt = CR - capacitance[line] - strip.capacitance * (pitch + stub + throwOf(kit)[0] / 2 + toRail / 2);
    return [
      [`L${line}End`, orNone(series / 2, CHIP_TYPES.L.values[0])],
      [`C${line}End`, 2 * CL],
      [`L${line}Mid`, orNone(series, CHIP_TYPES.L.values[0])],
      [`C${line}Mid`, CL],
      [`L${line}Shunt`, LL - toGround],
      [`C${line}Shunt`, orNone(shunt, LEAST_SHUNT)],
    ];
  });
  return Object.fromEntries(chips);
}
