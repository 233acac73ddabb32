import type { Device } from "../device.ts";
import { barcode } from "./barcode/barcode.ts";

export const SENSORS: readonly Device[] = [barcode];
