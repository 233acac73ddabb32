// Each part starts at the origin with its port `in` facing west, and runs east. Lengths are in mm.
import { lengthInJoint } from "../cells/junctions.ts";
import { InputError } from "../errors/errors.ts";
import { planeWith, strips } from "../geometry/drawing.ts";
import type { Part } from "../geometry/layout.ts";
import { growBox, rectangle } from "../geometry/shapes.ts";
import type { Polygon } from "../geometry/shapes.ts";
import { CHIP_PACKAGES, CHIP_SIZES, CHIP_TYPES } from "../materials/chips.ts";
import type { ChipSize } from "../materials/chips.ts";
import { inTurn } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import { indices, lerp } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { openEndLength, viaInductance } from "../particles/discontinuities.ts";
import { inductor } from "../synthesis/branches.ts";
import { partBranch } from "../synthesis/part-circuit.ts";
import { checkChoice, checkNumber, checkOptions, checkSizes } from "./arguments.ts";
import { hostOfSection, lineIn, withCircuit } from "./circuit.ts";
import { NOTHING } from "./component.ts";
import type { Component, CrossSection } from "./component.ts";
import { combine } from "./joins.ts";
import { mirror, move } from "./transforms.ts";

const band = (from: number, to: number, width: number): Polygon => rectangle([from, -width / 2, to, width / 2]);

/** The ports of a part that runs straight through. */
export const throughPorts = (length: number, start: CrossSection, end = start): Component["ports"] => ({
  in: { ...start, at: [0, 0], side: "west" },
  out: { ...end, at: [length, 0], side: "east" },
});

const overGround = (copper: readonly Polygon[], ports: Component["ports"]): Component => ({
  ...NOTHING,
  top: strips(copper),
  bottom: planeWith([]),
  ports,
});

function drawStraight(length: number, start: CrossSection, end: CrossSection): Component {
  const between = (from: (section: CrossSection) => number, to: typeof from): Polygon => [
    [0, from(start)],
    [length, from(end)],
    [length, to(end)],
    [0, to(start)],
  ];
  const edge = (sign: number) => (section: CrossSection) => (sign * section.width) / 2;
  const ground = (sign: number) => (section: CrossSection) => edge(sign)(section) + sign * (section.gap ?? 0);
  const ports = throughPorts(length, start, end);
  if (start.gap === undefined) return overGround([between(edge(-1), edge(1))], ports);
  return { ...NOTHING, top: planeWith([between(edge(1), ground(1)), between(ground(-1), edge(-1))]), ports };
}

/** The steps of a taper's circuit. */
const TAPER_STEPS = 4;

function straight(length: number, start: CrossSection, end: CrossSection): Component {
  const count = start === end ? 1 : TAPER_STEPS;
  const sections = indices(count).map((step) => {
    const share = (step + 0.5) / count;
    return {
      width: lerp(start.width, end.width, share),
      gap: start.gap && lerp(start.gap, end.gap ?? start.gap, share),
    };
  });
  return withCircuit(drawStraight(length, start, end), (name, [from, to], setting) =>
    inTurn(
      name,
      sections.map((section, step) => lineIn(`${name}.line${step + 1}`, section, length / count, setting)),
    )(from, to),
  );
}

/** A microstrip, or with `gap` a CPW. */
export function line(options: CrossSection & { readonly length: number }): Component {
  checkOptions("line", options, ["width", "length", "gap"]);
  const { width, length, gap } = options;
  const section = { width, ...(gap !== undefined && { gap }) };
  checkSizes("line", { ...section, length });
  return straight(length, section, section);
}

/** A line whose width goes evenly from `width` to `endWidth`, and in a CPW its gaps from `gap` to `endGap`. */
export function taper(
  options: CrossSection & { readonly length: number; readonly endWidth: number; readonly endGap?: number },
): Component {
  checkOptions("taper", options, ["width", "endWidth", "length", "gap", "endGap"]);
  const { width, endWidth, length, gap, endGap = gap } = options;
  checkSizes("taper", { width, endWidth, length, ...(endGap !== undefined && { gap, endGap }) });
  return straight(length, { width, gap }, { width: endWidth, gap: endGap });
}

/** A microstrip corner, `width` square. `mitre` cuts it along its diagonal, which removes most of its capacitance. */
export function bend(options: {
  readonly width: number;
  readonly turn: "left" | "right";
  readonly mitre?: boolean;
}): Component {
  checkOptions("bend", options, ["width", "turn", "mitre"]);
  const { width, turn, mitre = true } = options;
  checkSizes("bend", { width });
  checkChoice(turn, "bend's turn", ["left", "right"]);
  const square = band(0, width, width);
  const left = overGround([mitre ? square.toSpliced(1, 1) : square], {
    in: { width, at: [0, 0], side: "west" },
    out: { width, at: [width / 2, width / 2], side: "north" },
  });
  // The current cuts the corner, and runs about straight from the middle of one port to the other's.
  withCircuit(left, (name, [from, to], setting) => lineIn(name, { width }, width * Math.SQRT1_2, setting)(from, to));
  return turn === "left" ? left : mirror(left);
}

/** A microstrip junction, as long as its branch is wide. The port `branch` faces north, from the edge of the line. */
export function tee(options: { readonly width: number; readonly branchWidth?: number }): Component {
  checkOptions("tee", options, ["width", "branchWidth"]);
  const { width, branchWidth = width } = options;
  checkSizes("tee", { width, branchWidth });
  const copper = overGround([band(0, branchWidth, width)], {
    ...throughPorts(branchWidth, { width }),
    branch: { width: branchWidth, at: [branchWidth / 2, width / 2], side: "north" },
  });
  const spokes = (["west", "east", "north"] as const).map((heading) => ({
    heading,
    host: hostOfSection({ width: heading === "north" ? branchWidth : width }),
  }));
  return withCircuit(copper, (name, nodes, setting) =>
    spokes.flatMap((spoke, index) => {
      const drawn = (spoke.heading === "north" ? width : branchWidth) / 2;
      const length = drawn - lengthInJoint(spoke, spokes, setting.substrate);
      return lineIn(`${name}.${spoke.heading}`, { width: spoke.host.width }, length, setting)(nodes[index], name);
    }),
  );
}

/** A microstrip that ends in nothing. Its one port is `in`. */
export function openStub(options: { readonly width: number; readonly length: number }): Component {
  checkOptions("openStub", options, ["width", "length"]);
  const { width, length } = options;
  checkSizes("openStub", { width, length });
  const copper = overGround([band(0, length, width)], { in: throughPorts(length, { width }).in });
  return withCircuit(copper, (name, [from], setting) =>
    lineIn(name, { width }, length + openEndLength(width, setting.substrate), setting)(from, name),
  );
}

interface ViaOptions {
  readonly drill: number;
  /** The side of its square pads; by default 0.4 mm more than the drill. */
  readonly pad?: number;
}

/** In mm. The default ring suits the standard fab rules with a little to spare. */
const RING = 0.2;

/** A plated hole about the origin, with a pad on each face and no port. */
export function via(options: ViaOptions): Component {
  checkOptions("via", options, ["drill", "pad"]);
  const { drill, pad = drill + 2 * RING } = options;
  checkSizes("via", { drill, pad });
  if (pad <= drill) throw new InputError([], `via's pad of ${pad} mm is drilled away`, `Make it over ${drill} mm.`);
  const pads = strips([rectangle(growBox([0, 0, 0, 0], pad / 2))]);
  return { ...NOTHING, top: pads, bottom: pads, vias: [{ at: [0, 0], drill }] };
}

/** A microstrip that ends in a via to ground, whose centre is `length` from the port `in`. */
export function shortedStub(options: ViaOptions & { readonly width: number; readonly length: number }): Component {
  checkOptions("shortedStub", options, ["width", "length", "drill", "pad"]);
  const { width, length, drill, pad = Math.max(width, drill + 2 * RING) } = options;
  checkSizes("shortedStub", { width, length, drill, pad });
  const copper = combine(
    openStub({ width, length }),
    move({ ...via({ drill, pad }), bottom: NOTHING.bottom }, [length, 0]),
  );
  return withCircuit(copper, (name, [from], setting) => [
    ...lineIn(name, { width }, length, setting)(from, name),
    ...inductor("via", viaInductance(drill, setting.substrate))(name, name, GROUND),
  ]);
}

const LUMPED: Readonly<Record<Part["kind"], readonly [unit: string, range: Range]>> = {
  L: [" H", [1e-12, 1e-3]],
  C: [" F", [1e-15, 1e-6]],
  R: [" Ω", [1e-3, 1e6]],
};

const IDEAL_PADS = { length: 0.5, width: 0.6, gap: 0.4 };

/** A part in series with a microstrip, across the `gap` between two pads. It is ideal unless it has a chip's `size`. */
export function lumped(options: {
  readonly kind: Part["kind"];
  /** In H, F or Ω. */
  readonly value: number;
  readonly width?: number;
  readonly padLength?: number;
  readonly gap?: number;
  /** The pads are then its lands by default. */
  readonly size?: ChipSize;
}): Component {
  checkOptions("lumped", options, ["kind", "value", "width", "padLength", "gap", "size"]);
  const { kind, value, size } = options;
  if (size !== undefined) checkChoice(size, "lumped's size", CHIP_SIZES);
  const land = size ? CHIP_PACKAGES[size].land : IDEAL_PADS;
  const { width = land.width, padLength = land.length, gap = land.gap } = options;
  checkChoice(kind, "lumped's kind", Object.keys(LUMPED));
  checkNumber(value, "lumped's value", size ? CHIP_TYPES[kind].values : LUMPED[kind][1], LUMPED[kind][0]);
  checkSizes("lumped", { width, padLength, gap });
  const length = 2 * padLength + gap;
  const pads = [band(0, padLength, width), band(padLength + gap, length, width)];
  const between = [
    [padLength / 2, 0],
    [length - padLength / 2, 0],
  ] as const;
  const part = { kind, value, between, width, ...(size && { size, width: Math.min(width, land.width) }) };
  return withCircuit(
    { ...overGround(pads, throughPorts(length, { width })), parts: [part] },
    (name, [from, to], setting) => {
      const pad = (end: number): Stage => lineIn(`${name}.pad${end}`, { width }, length / 2, setting);
      return inTurn(name, [pad(1), (first, second) => partBranch(part)(name, first, second), pad(2)])(from, to);
    },
  );
}
