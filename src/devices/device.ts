import type { z } from "zod";
import type { CellRequest } from "../cells/sizing/cell-request.ts";
import type { KeyPath } from "../errors/errors.ts";
import type { Part } from "../geometry/layout.ts";
import type { Technology } from "../materials/technology.ts";
import type { Limit } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import type { Sweep } from "../network/response.ts";
import type { Values } from "../numeric/values.ts";
import type { Plan } from "../tuning/plan.ts";
import type { ParameterRecord } from "../tuning/records.ts";
import type { DeviceLimit } from "./device-limits.ts";

/** What a device is asked to be. */
export interface Specification<Parameters = unknown> extends Technology {
  readonly parameters: Parameters;
  readonly limits: readonly Limit[];
}

/** An ideal circuit, with the values of each of its cells as the book gives them. */
export interface Synthesis extends Netlist {
  readonly cells?: Readonly<Record<string, Values>>;
}

/** What `list` and the device's page in docs/devices say of it. */
export interface Guide {
  /** What each port is, in order. */
  readonly ports: readonly string[];
}

/** A key that serves only to find the dimensions. */
export interface SizingKey {
  readonly key: KeyPath;
  /** The dimension that it gives outright, if there is one, and its size in mm if the design has the key. */
  readonly fixes?: { readonly dimension: string; readonly size: number | undefined };
}

export interface Device<Parameters = unknown> {
  readonly name: string;
  /** One line for `list`. */
  readonly summary: string;
  readonly guide?: Guide;
  /** The device's own keys of a design file. */
  readonly schema: z.ZodType<Parameters> & { readonly shape: z.ZodRawShape };
  portCount(parameters: Parameters): number;
  /** For a design that gives none. The technology is absent where the design's is at fault. */
  defaultSweep(parameters: Parameters, limits: readonly Limit[], technology?: Technology): Sweep | undefined;
  /** What its keys ask of the board, whatever the design's `require` and `sweep`. */
  limits(parameters: Parameters, technology?: Technology): readonly DeviceLimit[];
  /** Those of the design's `require` that apply, if not all do. Throws `InputError` for any that it cannot take. */
  applicable?(parameters: Parameters, required: readonly Limit[], technology?: Technology): readonly Limit[];
  /** Whether it has a part with gain, so that S12 is not S21. */
  readonly isActive?: boolean;
  /** For a device whose ideal circuit does not depend on its plan. Throws `OutOfReachError` if there is none. */
  synthesize?(specification: Specification<Parameters>): Synthesis;
  /** The first way to build it, by the closed forms. Throws `OutOfReachError` if there is none. */
  plan(specification: Specification<Parameters>): Plan;
  /** The plan that draws these dimensions as they stand. Throws `InputError` if they are not this device's. */
  restore(specification: Specification<Parameters>, dimensions: Values): Plan;
  /** Those that fix a dimension and, for a device with studies, any others. A resolved design may not change them. */
  sizingKeys?(parameters: Parameters): readonly SizingKey[];
  /** The reason, by key, for each that it takes and that has no effect on a board with these parts. */
  unusedKeys?(
    specification: Specification<Parameters>,
    parts: readonly Part[],
  ): Readonly<Record<string, string | false>>;
  /** For a device that is one cell: it is then tuned to the request's values rather than to limits. */
  cellRequest?(specification: Specification<Parameters>): CellRequest;
  /** For a device whose dimensions are the user's own numbers, not all lengths: the report shows these in their place. */
  record?(parameters: Parameters, dimensions: Values): readonly ParameterRecord[];
}

/** What a user knows a device by, and what builds it. */
export type Label<Parameters> = Pick<Device<Parameters>, "name" | "summary" | "guide" | "schema">;
export type Stages<Parameters> = Required<
  Pick<Device<Parameters>, "defaultSweep" | "limits" | "unusedKeys" | "synthesize" | "plan" | "restore">
>;
