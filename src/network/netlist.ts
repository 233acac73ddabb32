import type { Response } from "./response.ts";

/** The node that all ports and lines are referred to. */
export const GROUND = "0";

/** Each part is a 1/Q. */
export interface Loss {
  /** R/ωL of an inductor or a line at 1 GHz. By the skin effect it falls as 1/√f. */
  readonly copper: number;
  /** G/ωC of a capacitor or a line, at every frequency. */
  readonly dielectric: number;
}

interface TwoNodes {
  readonly name: string;
  readonly nodes: readonly [string, string];
  readonly loss?: Loss;
}

/** `value` is in H, F or Ω. */
export interface Lumped extends TwoNodes {
  readonly kind: "L" | "C" | "R";
  readonly value: number;
}

/** A TEM line over ground: `value` is its impedance in Ω, `delay` in seconds. */
export interface Line extends TwoNodes {
  readonly kind: "line";
  readonly value: number;
  readonly delay: number;
  /** The nodes that its two ends are referred to in place of ground, as a line in series is. */
  readonly returns?: readonly [string, string];
}

export type Element = Lumped | Line;

/** Each side is a node, and the node that it is referred to. */
interface TwoSides {
  readonly name: string;
  readonly input: readonly [string, string];
  readonly output: readonly [string, string];
}

/** Draws `value` amperes into its output's first node for each volt at its input, as a transistor's drain does. */
export interface Transconductance extends TwoSides {
  readonly kind: "gm";
  readonly value: number;
}

/** A part that is known by its S-parameters. */
export interface TwoPort extends TwoSides {
  readonly kind: "two-port";
  readonly model: Response;
}

export type Active = Transconductance | TwoPort;

export interface Netlist {
  readonly elements: readonly Element[];
  /** The node of each port, in order. */
  readonly ports: readonly string[];
  /** The parts that may have gain. */
  readonly active?: readonly Active[];
}
