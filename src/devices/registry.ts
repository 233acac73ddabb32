import { custom } from "./custom.ts";
import type { Device } from "./device.ts";

export const DEVICES: readonly Device[] = [custom];
