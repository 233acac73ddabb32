import type { Device } from "../device.ts";
import { barcode } from "./barcode/barcode.ts";
import { crlhSensor } from "./crlh/crlh-sensor.ts";
import { displacementSensor } from "./displacement/displacement-sensor.ts";
import { rotationSensor } from "./rotation/rotation-sensor.ts";

export const SENSORS: readonly Device[] = [barcode, displacementSensor, rotationSensor, crlhSensor];
