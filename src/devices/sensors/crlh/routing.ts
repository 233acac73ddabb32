// One line between its ports, or two between Wilkinson dividers.
import type { Host } from "../../../cells/cell.ts";
import { seriesChip } from "../../../cells/chips.ts";
import { isLevel } from "../../../cells/links.ts";
import { fringeOf, hostSection } from "../../../cells/row.ts";
import type { Part } from "../../../geometry/layout.ts";
import type { Point } from "../../../geometry/shapes.ts";
import type { Chip } from "../../../materials/chips.ts";
import { GROUND } from "../../../network/netlist.ts";
import type { Element } from "../../../network/netlist.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Arm } from "../../components/arms.ts";
import { shortestFolded, wilkinsonRouting } from "../../components/wilkinson.ts";
import { hostOf } from "../../plain-lines.ts";
import type { Setting } from "../../../assembly/routed-board.ts";
import { line, OPPOSITE, part, route } from "../../../assembly/routes.ts";
import type { Leg, Routing, Stretch } from "../../../assembly/routes.ts";
import { BREADTH, drawPatches, patchStage, STUB } from "./patch-line.ts";

/** Each arm of the dividers, and what each of the reference line's two feeds is longer by. */
export const [ARM, ARM_LENGTH, ARM_WIDTH, DETOUR] = ["arm", "armLength", "armWidth", "detour"];

export interface SensingLines {
  readonly cells: number;
  readonly chip: Chip;
  readonly setting: Setting;
  /** Put across the gaps of the sensing line, as that is drawn from the origin. */
  readonly probes?: readonly Part[];
}

function coupledLine(
  name: "sensing" | "reference",
  { cells, chip, setting, probes = [] }: SensingLines,
  at: Values,
): Stretch[] {
  const { feed, frequency } = setting;
  const mounted = seriesChip(chip, feed, setting, frequency);
  const coupler = (end: string) => part(`${name}.${end}`, feed, mounted.section, () => mounted.stage(`${name}.${end}`));
  const { drawing, length } = drawPatches(cells, at, name === "sensing" ? -1 : 1, setting);
  const patches = { drawing: name === "sensing" ? { ...drawing, parts: probes } : drawing, length };
  return [
    coupler("in"),
    part(name, feed, patches, () => patchStage(name, cells, at, setting, frequency)),
    coupler("out"),
  ];
}

export function singleLine(lines: SensingLines, at: Values): Routing {
  const only = route([0, 0], "east", coupledLine("sensing", lines, at));
  return {
    routes: [only],
    exits: [
      { at: [0, 0], side: "west" },
      { at: only.end, side: "east" },
    ],
  };
}

/** The least length of an arm that can be folded to meet its resistor. */
export const shortestArm = (host: Host, { chip, setting }: SensingLines): number =>
  2 * shortestFolded(chip.size, setting)(host, () => hostSection(host, 1)) + host.width;

function plainArm(lines: SensingLines, at: Values): Arm {
  const host = hostOf(ARM, at);
  const added = (shortestArm(host, lines) - host.width) / 2;
  const core = (name: string): Stretch => line(`${name}.arm`, host, at[ARM_LENGTH] - 2 * added);
  const arm: Arm = {
    host,
    added,
    section: hostSection(host, 1),
    core,
    straight: (name) => [line(name, host, at[ARM_LENGTH])],
    mirrored: () => arm,
  };
  return arm;
}

/** A leg of the divider as one of the combiner, whose input is at `east`. */
function mirrored(leg: Leg, east: number): Leg {
  const { name, from, to, heading, part: own } = leg;
  const flip = ([x, y]: Point): Point => [east - x, y];
  const renamed = (element: Element, kept: readonly string[]): Element => {
    const [a, b] = element.nodes.map((node) => (kept.includes(node) ? node : `combiner.${node}`));
    return { ...element, name: `combiner.${element.name}`, nodes: [a, b] };
  };
  return {
    ...leg,
    name: `combiner.${name}`,
    from: flip(from),
    to: flip(to),
    heading: isLevel(heading) ? OPPOSITE[heading] : heading,
    part: own && {
      ...own,
      stage: (model) => (a, b) =>
        own
          .stage(model)(a, b)
          .map((each) => renamed(each, [a, b, GROUND])),
    },
  };
}

export function pairOfLines(lines: SensingLines, at: Values): Routing {
  const { chip, setting } = lines;
  const { feed, substrate } = setting;
  const divider = wilkinsonRouting(plainArm(lines, at), chip.size, setting);
  const lead = feed.width / 2 + fringeOf(substrate);
  const branches = (["reference", "sensing"] as const).map((name, index) => {
    const [out, back] = name === "reference" ? (["north", "south"] as const) : (["south", "north"] as const);
    const aside = Math.max(lead, (at[BREADTH] + at[STUB]) / 2) + (name === "reference" ? at[DETOUR] : 0);
    return route(divider.exits[index + 1].at, out, [
      line(`${name}.away`, feed, aside),
      "east",
      line(`${name}.leadIn`, feed, lead),
      ...coupledLine(name, lines, at),
      line(`${name}.leadOut`, feed, lead),
      back,
      line(`${name}.back`, feed, aside),
    ]);
  });
  const east = branches[0].end[0] + divider.exits[1].at[0];
  const combiner = divider.routes.map(({ legs, end: [x, y] }) => ({
    legs: legs.map((leg) => mirrored(leg, east)),
    end: [east - x, y] as const,
  }));
  return {
    routes: [...divider.routes, ...branches, ...combiner],
    exits: [divider.exits[0], { at: [east, 0], side: "east" }],
  };
}
