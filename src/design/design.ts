import type { Problem } from "../errors/errors.ts";
import type { Sweep } from "../network/response.ts";
import type { Values } from "../numeric/values.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";
import type { Device, Specification } from "../devices/device.ts";

/** A design file, checked, with its defaults filled in and every quantity in the library's units. */
export interface Design<Parameters = unknown> extends Specification<Parameters> {
  readonly name: string;
  readonly device: Device<Parameters>;
  readonly sweep: Sweep;
  readonly mesh?: MeshQuality;
  /** Every dimension by name, in a resolved design: it is then drawn as it stands, with no tuning. */
  readonly dimensions?: Values;
  /** The overrides that those leave without effect on the board. They may still change its ideal circuit. */
  readonly idleOverrides?: readonly Problem[];
}
