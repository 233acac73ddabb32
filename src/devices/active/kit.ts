// The parts that a board of chips is routed from, each with its copper and its circuit.
import { part } from "../../assembly/routes.ts";
import type { Stretch } from "../../assembly/routes.ts";
import { tapPart } from "../../assembly/taps.ts";
import type { Host } from "../../cells/cell.ts";
import { hostStage, padSize } from "../../cells/row.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import { planeWith, strips } from "../../geometry/drawing.ts";
import type { Drawing } from "../../geometry/drawing.ts";
import type { Packaged } from "../../geometry/packaged.ts";
import { boundingBox, growBox, rectangle } from "../../geometry/shapes.ts";
import type { Box, Point } from "../../geometry/shapes.ts";
import { CHIP_PACKAGES, CHIP_TYPES, SOLDER_DAM } from "../../materials/chips.ts";
import type { Chip, ChipSize } from "../../materials/chips.ts";
import { neighboursIn } from "../../materials/e-series.ts";
import type { ESeries } from "../../materials/e-series.ts";
import { LEAD_CORNERS, PACKAGES } from "../../materials/packages.ts";
import type { Technology } from "../../materials/technology.ts";
import { inTurn } from "../../network/ladder.ts";
import type { Stage } from "../../network/ladder.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Active, Element } from "../../network/netlist.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { inductor, resistor } from "../../synthesis/branches.ts";
import { partBranch } from "../../synthesis/part-circuit.ts";

export type HousedPart = Required<Packaged>;

/** What a board is drawn with. */
export interface Kit extends Technology {
  readonly size: ChipSize;
  /** By role, whose name begins with the chip's kind. A chip of value 0 is left out. */
  readonly chips: Values;
  readonly part: Omit<HousedPart, "designator">;
  readonly feedWidth: number;
  /** The one at which the lines' closed forms are taken. */
  readonly frequency: number;
}

export const kindOfRole = (role: string): Chip["kind"] =>
  role.startsWith("L") ? "L" : role.startsWith("C") ? "C" : "R";

/** In mm: at each end of a chip's lands, so that two chips at right angles keep a solder dam between them. */
const CHIP_MARGIN = 0.2;
/** In mm: the side of a pad that takes a supply's wire. */
const SUPPLY_PAD = 1.6;

/** The width of every strip between chips. */
export const stripOf = ({ size }: Pick<Kit, "size">): number => CHIP_PACKAGES[size].land.width;

/** The length of path that one chip takes. */
export function slotOf({ size }: Pick<Kit, "size">): number {
  const { length, gap } = CHIP_PACKAGES[size].land;
  return 2 * (length + CHIP_MARGIN) + gap;
}

/** From a chip's slot to the middle of a via, which lies behind a dam. */
export const viaLead = ({ fab }: Technology): number => Math.max(SOLDER_DAM, fab.ring) + fab.drill / 2 - CHIP_MARGIN;

/** How far a package's output lies ahead of its input, and to the left of it. */
export function throwOf({ part: { housing } }: Pick<Kit, "part">): [ahead: number, left: number] {
  const { row, signal } = PACKAGES[housing.name];
  const [x, y] = LEAD_CORNERS[housing.inputPin - 1];
  return [2 * row[1], x * y * (signal[0] + signal[1])];
}

export const stripHost = (width: number): Host => ({ line: "microstrip", width });

const stripStage = (name: string, width: number, length: number, { substrate, frequency }: Kit): Stage =>
  hostStage(name, stripHost(width), length, substrate, frequency);

const viaTo = (name: string, node: string, { fab, substrate }: Kit): readonly Element[] =>
  inductor("via", viaInductance(fab.drill, substrate))(name, node, GROUND);

const onTop = (boxes: readonly Box[], more: Partial<Drawing> = {}): Drawing => ({
  top: strips(boxes.map(rectangle)),
  bottom: planeWith([]),
  vias: [],
  ...more,
});

/** A chip midway along its slot, on strips as wide as its lands. */
export function chipStretch(name: string, role: string, kit: Kit): Stretch {
  const [{ size }, slot] = [kit, slotOf(kit)];
  const { length, width, gap } = CHIP_PACKAGES[size].land;
  const chip = { kind: kindOfRole(role), value: kit.chips[role], size, width };
  const at = (step: number): number => (slot + step) / 2;
  const between = [
    [at(-gap - length), 0],
    [at(gap + length), 0],
  ] as const;
  const drawing = onTop(
    [
      [0, -width / 2, at(-gap), width / 2],
      [at(gap), -width / 2, slot, width / 2],
    ],
    { parts: [{ ...chip, between }] },
  );
  const land = (end: number): Stage => stripStage(`land.${name}.${end}`, width, slot / 2, kit);
  return part(name, stripHost(width), { drawing, length: slot }, () =>
    inTurn(name, [land(1), (from, to) => partBranch(chip)(name, from, to), land(2)]),
  );
}

/** A strip that ends in the middle of a square pad, which a via or a supply's wire takes to ground. */
function endStretch(
  name: string,
  length: number,
  side: number,
  kit: Kit,
  more: Partial<Drawing>,
  ground: (node: string) => readonly Element[],
): Stretch {
  const width = stripOf(kit);
  const drawing = onTop([[0, -width / 2, length, width / 2], growBox([length, 0, length, 0], side / 2)], more);
  return part(name, stripHost(width), { drawing, length }, () => (from, to) => [
    ...stripStage(`strip.${name}`, width, length, kit)(from, to),
    ...ground(to),
  ]);
}

export function groundStretch(name: string, kit: Kit): Stretch {
  const vias = [{ at: [viaLead(kit), 0] as const, drill: kit.fab.drill }];
  return endStretch(name, viaLead(kit), Math.max(stripOf(kit), padSize(kit.fab)), kit, { vias }, (node) =>
    viaTo(name, node, kit),
  );
}

/** In the circuit a supply is a short. */
export const supplyStretch = (name: string, kit: Kit): Stretch =>
  endStretch(name, stripOf(kit) / 2 + 0.6 + SUPPLY_PAD / 2, SUPPLY_PAD, kit, {}, (node) =>
    resistor("supply", 0)(name, node, GROUND),
  );

/** In mm from a package's middle. */
const NEAREST_VIA = 0.45;

/** From the outer edge of the input's land to that of the output's. A strap between the rows grounds the common leads. */
export function packageStretch(designator: string, kit: Kit): Stretch {
  const [{ fab }, [length, shift], housed] = [kit, throwOf(kit), { ...kit.part, designator }];
  const { row, signal, common } = PACKAGES[housed.housing.name];
  const at = (ahead: number, across: number): Point => [length / 2 + ahead, shift / 2 + Math.sign(shift) * across];
  const box = (ahead: Range, across: Range, sign: number): Box =>
    boundingBox([0, 1].map((end) => at(sign * ahead[end], sign * across[end])));
  const [strap, land, lane] = [padSize(fab) / 2, (row[0] + row[1]) / 2, (signal[0] + signal[1]) / 2];
  if (strap + fab.gap > row[0] + 1e-9) {
    throw new OutOfReachError(
      `The ground vias under a ${housed.housing.name} have ${2 * row[0]} mm between its lands, and these fab rules need ` +
        `${(2 * (strap + fab.gap)).toFixed(2)} mm for a via's pad and two gaps. Give a smaller drill or ring, as fab: standard has.`,
    );
  }
  const [signs, width] = [[-1, 1], signal[1] - signal[0]];
  const lands = signs.flatMap((sign) => [box(row, signal, sign), box([0, row[1]], [-common[0], -common[1]], sign)]);
  const drawing = onTop([box([-strap, strap], [-signal[1], signal[1]], 1), ...lands], {
    vias: signs.map((sign) => ({ at: at(0, sign * Math.max(NEAREST_VIA, fab.drill)), drill: fab.drill })),
    parts: signs.map((sign, port) => ({
      ...tapPart(port, [at(0, sign * lane), at(sign * land, sign * lane)], width),
      pin: { of: housed, port },
    })),
  });
  const [input, output, shared] = ["input", "output", "common"].map((pin) => `${designator}.${pin}`);
  const lead = (pin: string, end: string) => [
    ...stripStage(`lead.${pin}`, width, row[1], kit)(end, pin),
    ...viaTo(pin, shared, kit),
  ];
  const active: Active = {
    name: designator,
    kind: "two-port",
    model: housed.model,
    input: [input, shared],
    output: [output, shared],
  };
  const stage = (): Stage => (from, to) => [...lead(input, from), ...lead(output, to)];
  return { name: designator, host: stripHost(width), length, shift, part: { drawing, stage, active: [active] } };
}

export const stockOf = (role: string): Range => CHIP_TYPES[kindOfRole(role)].values;

export function nearestIn(series: ESeries, role: string, value: number): number {
  const [below, above] = neighboursIn(series, value).map((each) => clamp(each, ...stockOf(role)));
  return value ** 2 < below * above ? below : above;
}
