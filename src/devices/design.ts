import type { Limit } from "../network/limits.ts";
import type { Sweep } from "../network/response.ts";
import type { Device, Technology } from "./device.ts";

/** A design file, checked, with its defaults filled in and every quantity in the library's units. */
export interface Design<Parameters = unknown> extends Technology {
  readonly name: string;
  readonly device: Device<Parameters>;
  readonly parameters: Parameters;
  readonly sweep: Sweep;
  readonly limits: readonly Limit[];
  /** Every dimension by name, in a resolved design: it is then drawn as it stands, with no tuning. */
  readonly dimensions?: Readonly<Record<string, number>>;
}
