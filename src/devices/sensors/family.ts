import type { Device } from "../device.ts";

export const SENSORS: readonly Device[] = [];
