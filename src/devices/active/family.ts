import type { Device } from "../device.ts";
import { distributedAmplifier } from "./distributed-amplifier.ts";
import { recursiveFilter } from "./recursive-filter.ts";

export const ACTIVE_CIRCUITS: readonly Device[] = [distributedAmplifier, recursiveFilter];
