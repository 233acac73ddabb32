import type { Device } from "../device.ts";
import { dipole } from "./dipole.ts";
import { leakyWaveAntenna } from "./leaky-wave/leaky-wave-antenna.ts";
import { monopole } from "./monopole.ts";
import { rfidTag } from "./tag/rfid-tag.ts";

export const ANTENNAS: readonly Device[] = [monopole, dipole, rfidTag, leakyWaveAntenna];
