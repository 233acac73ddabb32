// Two arms from one tee, folded so that their far ends meet at the resistor.
import type { Host, Section } from "../../cells/cell.ts";
import { seriesChip } from "../../cells/chips.ts";
import { jointReach } from "../../cells/links.ts";
import { extentOf } from "../../geometry/drawing.ts";
import type { ChipSize } from "../../materials/chips.ts";
import type { Stage } from "../../network/ladder.ts";
import type { Netlist } from "../../network/netlist.ts";
import { resistor } from "../../synthesis/branches.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { clearanceOf } from "./arms.ts";
import type { Arm } from "./arms.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { lengthOf, line, part, route } from "../../assembly/routes.ts";
import type { Routing, Step } from "../../assembly/routes.ts";

export const WILKINSON_IMPEDANCE = Math.SQRT2 * REFERENCE_IMPEDANCE;
const RESISTANCE = 2 * REFERENCE_IMPEDANCE;

/** From one output's tee to the other's. The two output lines leave side by side, so it also keeps those apart. */
function bridgeOf(size: ChipSize, setting: Setting): Step[] {
  const { feed, fab, frequency } = setting;
  const chip = seriesChip({ kind: "R", value: RESISTANCE, size }, feed, setting, frequency);
  const lead = (name: string) => line(`isolation.${name}`, feed, jointReach(feed, fab) + fab.gap);
  return [lead("north"), part("isolation", feed, chip.section, () => chip.stage("isolation")), lead("south")];
}

/** The least line between a corner and what follows it. */
const roomAfter = (host: Host, setting: Setting): number =>
  jointReach(host, setting.fab) + (host.line === "cpw" ? host.gap : clearanceOf(setting));

/** How far each cell lies from the axis, which its south side faces. */
const riseOf = (host: Host, core: Section, size: ChipSize, setting: Setting): number =>
  Math.max(
    -extentOf(core.drawing)[1] + clearanceOf(setting) / 2,
    lengthOf(bridgeOf(size, setting)) / 2 + jointReach(host, setting.fab) + roomAfter(setting.feed, setting),
  );

export const shortestFolded = (size: ChipSize, setting: Setting) => (host: Host, core: () => Section) =>
  riseOf(host, core(), size, setting) + roomAfter(host, setting);

export function wilkinsonRouting(arm: Arm, size: ChipSize, setting: Setting): Routing {
  const { host, added } = arm;
  const { feed } = setting;
  const bridge = bridgeOf(size, setting);
  const rise = riseOf(host, arm.section, size, setting);
  const fall = rise - lengthOf(bridge) / 2;
  const halves = (["north", "south"] as const).map((side) => {
    const [back, cell] = side === "north" ? (["south", arm] as const) : (["north", arm.mirrored()] as const);
    const folded = route([0, 0], side, [
      line(`${side}.rise`, host, rise),
      "east",
      line(`${side}.lineIn`, host, added - rise),
      cell.core(side),
      line(`${side}.lineOut`, host, added - fall),
      back,
      line(`${side}.fall`, host, fall),
    ]);
    const clear = jointReach(host, setting.fab) + roomAfter(feed, setting) + clearanceOf(setting);
    return { side, folded, output: route(folded.end, "east", [line(`${side}.output`, feed, clear)]) };
  });
  return {
    routes: [...halves.flatMap(({ folded, output }) => [folded, output]), route(halves[0].folded.end, "south", bridge)],
    exits: [{ at: [0, 0], side: "west" }, ...halves.map(({ output, side }) => ({ at: output.end, side }))],
  };
}

export const wilkinsonCircuit = (arm: (name: string) => Stage): Netlist => ({
  elements: [
    ...arm("north")("n1", "n2"),
    ...arm("south")("n1", "n3"),
    ...resistor("R", RESISTANCE)("isolation", "n2", "n3"),
  ],
  ports: ["n1", "n2", "n3"],
});
