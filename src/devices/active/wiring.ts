// A board of chips as paths that run along x and y. One description gives both its copper and its circuit.
import { OUTWARD } from "../../geometry/layout.ts";
import type { Side } from "../../geometry/layout.ts";
import type { Packaged } from "../../geometry/packaged.ts";
import type { Point } from "../../geometry/shapes.ts";
import { dot, leftOf, minus, plus, times } from "../../geometry/vectors.ts";
import { CHIP_PACKAGES, SOLDER_DAM } from "../../materials/chips.ts";
import type { Chip, ChipSize } from "../../materials/chips.ts";
import { LEAD_CORNERS, PACKAGES } from "../../materials/packages.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";

export type HousedPart = Required<Packaged>;

export interface Span {
  readonly from: Point;
  readonly to: Point;
}

export interface Trace extends Span {
  readonly width: number;
}

/** From the outer edge of the input's land to that of the output's. */
export interface Seat extends Span {
  readonly part: HousedPart;
  readonly heading: Point;
}

export interface Wiring {
  readonly traces: Trace[];
  /** Each lies midway between its ends, on strips as wide as its lands. */
  readonly chips: (Span & Chip & { readonly role: string })[];
  readonly grounds: Point[];
  readonly seats: Seat[];
  readonly supplies: { readonly name: string; readonly at: Point }[];
  /** Where each feed leaves for the edge of the layout. */
  readonly exits: { readonly at: Point; readonly side: Side }[];
}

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
export const SUPPLY_PAD = 1.6;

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

export const emptyWiring = (): Wiring => ({ traces: [], chips: [], grounds: [], seats: [], supplies: [], exits: [] });

/** Adds to a wiring as it moves. Each step gives a new pen, so that a path can branch from any earlier one. */
export class Pen {
  readonly at: Point;
  readonly #side: Side;
  readonly #wiring: Wiring;
  readonly #kit: Kit;

  constructor(wiring: Wiring, kit: Kit, at: Point, side: Side) {
    [this.#wiring, this.#kit, this.at, this.#side] = [wiring, kit, at, side];
  }

  #moved(ahead: number, left = 0): Pen {
    const heading = OUTWARD[this.#side];
    const at = plus(this.at, plus(times(heading, ahead), times(leftOf(heading), left)));
    return new Pen(this.#wiring, this.#kit, at, this.#side);
  }

  facing(side: Side): Pen {
    return new Pen(this.#wiring, this.#kit, this.at, side);
  }

  trace(length: number, width = stripOf(this.#kit)): Pen {
    const next = this.#moved(length);
    if (length > 1e-9) this.#wiring.traces.push({ from: this.at, to: next.at, width });
    return next;
  }

  /** A trace that ends abreast of a point. */
  traceTo(point: Point, width?: number): Pen {
    return this.trace(dot(minus(point, this.at), OUTWARD[this.#side]), width);
  }

  /** Into or out of a junction: a chip's lands must lie clear of the strip that crosses. */
  clear(): Pen {
    return this.trace(stripOf(this.#kit) / 2);
  }

  /** Chips in series. One that is left out takes no room. */
  chips(...roles: readonly string[]): Pen {
    const { chips, size } = this.#kit;
    return roles.reduce<Pen>((pen, role) => {
      if (chips[role] === 0) return pen;
      const next = pen.#moved(slotOf(this.#kit));
      this.#wiring.chips.push({ from: pen.at, to: next.at, role, kind: kindOfRole(role), value: chips[role], size });
      return next;
    }, this);
  }

  /** A chip and a via. */
  toGround(role: string): void {
    this.#wiring.grounds.push(this.chips(role).trace(viaLead(this.#kit)).at);
  }

  /** A chip from a junction to ground, unless it is left out. */
  shunt(side: Side, role: string): this {
    if (this.#kit.chips[role] !== 0) this.facing(side).clear().toGround(role);
    return this;
  }

  /** Through the packaged part, from its input to its output. */
  through(designator: string): Pen {
    const next = this.#moved(...throwOf(this.#kit));
    const part = { ...this.#kit.part, designator };
    this.#wiring.seats.push({ from: this.at, to: next.at, part, heading: OUTWARD[this.#side] });
    return next;
  }

  /** A choke, and a pad for the supply with a bypass capacitor to one side. */
  biasFeed(name: string, bypassSide: Side): void {
    const junction = this.clear().chips("Lchoke").clear().shunt(bypassSide, "Cbypass");
    const pad = junction.trace(stripOf(this.#kit) / 2 + 0.6 + SUPPLY_PAD / 2);
    this.#wiring.supplies.push({ name, at: pad.at });
  }

  /** The next port. */
  exit(): void {
    this.#wiring.exits.push({ at: this.at, side: this.#side });
  }
}
