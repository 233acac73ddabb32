// Routes for a board of chips, laid step by step.
import { dot, minus } from "../../geometry/vectors.ts";
import type { Assembly } from "../../assembly/assembly.ts";
import { framedAssembly } from "../../assembly/routed-board.ts";
import { line, route } from "../../assembly/routes.ts";
import type { Exit, Route, Routing, Stretch } from "../../assembly/routes.ts";
import { OUTWARD } from "../../geometry/layout.ts";
import type { Side } from "../../geometry/layout.ts";
import type { Point } from "../../geometry/shapes.ts";
import { chipStretch, groundStretch, packageStretch, stripHost, stripOf, supplyStretch } from "./kit.ts";
import type { Kit } from "./kit.ts";

export interface Wiring extends Routing {
  readonly routes: Route[];
  readonly exits: Exit[];
  readonly supplies: { readonly name: string; readonly at: Point }[];
}

export const emptyWiring = (): Wiring => ({ routes: [], exits: [], supplies: [] });

export const wiredAssembly = (wiring: Wiring, kit: Kit): Assembly =>
  framedAssembly(wiring, { ...kit, feed: stripHost(kit.feedWidth) }, Math.max(1, 2 * kit.substrate.height));

/** Adds to a wiring as it moves. Each step gives a new pen, so that a path can branch from any earlier one. */
export class Pen {
  readonly at: Point;
  readonly #side: Side;
  readonly #wiring: Wiring;
  readonly #kit: Kit;

  constructor(wiring: Wiring, kit: Kit, at: Point, side: Side) {
    [this.#wiring, this.#kit, this.at, this.#side] = [wiring, kit, at, side];
  }

  /** `stretchOf` is given a number that no other stretch has. */
  #laid(stretchOf: (number: number) => Stretch): Pen {
    const laid = route(this.at, this.#side, [stretchOf(this.#wiring.routes.length + 1)]);
    if (laid.legs[0].length > 1e-9) this.#wiring.routes.push(laid);
    return new Pen(this.#wiring, this.#kit, laid.end, this.#side);
  }

  facing(side: Side): Pen {
    return new Pen(this.#wiring, this.#kit, this.at, side);
  }

  trace(length: number, width = stripOf(this.#kit)): Pen {
    const kind = width === this.#kit.feedWidth ? "feed" : width === stripOf(this.#kit) ? "strip" : "trace";
    return this.#laid((number) => line(`${kind}${number}`, stripHost(width), length));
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
    return roles
      .filter((role) => this.#kit.chips[role] !== 0)
      .reduce<Pen>((pen, role) => pen.#laid((number) => chipStretch(`${role}${number}`, role, this.#kit)), this);
  }

  /** A chip and a via. */
  toGround(role: string): void {
    this.chips(role).#laid((number) => groundStretch(`ground${number}`, this.#kit));
  }

  /** A chip from a junction to ground, unless it is left out. */
  shunt(side: Side, role: string): this {
    if (this.#kit.chips[role] !== 0) this.facing(side).clear().toGround(role);
    return this;
  }

  /** Through the packaged part, from its input to its output. */
  through(designator: string): Pen {
    return this.#laid(() => packageStretch(designator, this.#kit));
  }

  /** A choke, and a pad for the supply with a bypass capacitor to one side. */
  biasFeed(name: string, bypassSide: Side): void {
    const junction = this.clear().chips("Lchoke").clear().shunt(bypassSide, "Cbypass");
    const pad = junction.#laid(() => supplyStretch(name, this.#kit));
    this.#wiring.supplies.push({ name, at: pad.at });
  }

  /** The next port. */
  exit(): void {
    this.#wiring.exits.push({ at: this.at, side: this.#side });
  }
}
