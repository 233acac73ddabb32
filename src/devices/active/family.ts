import type { Device } from "../device.ts";

export const ACTIVE_CIRCUITS: readonly Device[] = [];
