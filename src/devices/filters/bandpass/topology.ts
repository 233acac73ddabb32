// What the band-pass topologies are given, and what each must say of itself.
import type { Setting } from "../../../assembly/routed-board.ts";
import type { Host } from "../../../cells/cell.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { Prototype } from "../../../synthesis/prototype.ts";
import type { Transform } from "../../../synthesis/transforms.ts";
import type { Synthesis } from "../../device.ts";
import type { Blueprint } from "../shared/filter.ts";

/** The keys that only some topologies have. */
export interface TopologyKeys {
  readonly transmissionZero?: number;
  readonly balanced?: boolean;
  readonly first?: "ocsrr" | "osrr";
  readonly inductance?: number;
}

export interface PassBand extends TopologyKeys {
  readonly center: number;
  /** The bandwidth, as a share of the centre. */
  readonly share: number;
  readonly order: number;
  readonly prototype: Prototype;
  readonly transform: Transform;
}

export interface Topology {
  readonly name: string;
  /** What it has as many of as its order. */
  readonly cells: string;
  readonly line: Host["line"];
  readonly orders: readonly number[];
  /** As shares of the centre, where it has other bounds than most. */
  readonly bandwidths?: Range;
  readonly options: readonly (keyof TopologyKeys)[];
  /** Set where no inverter could take up an even order's unequal load. */
  readonly equalLoads?: boolean;
  /** The multiple of the centre at which its rings resonate, if that is well above 1. */
  readonly sizedAt?: number;
  /** The multiple of the centre up to which its upper stop band is held. */
  reach(band: PassBand): number;
  ideal(band: PassBand): Synthesis;
  blueprint(band: PassBand, setting: Setting): Blueprint;
}
