import type { Device } from "../device.ts";

export const ANTENNAS: readonly Device[] = [];
