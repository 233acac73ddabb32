import { ACTIVE_CIRCUITS } from "./active/family.ts";
import { ANTENNAS } from "./antennas/family.ts";
import { branchLine } from "./components/branch-line.ts";
import { divider } from "./components/divider.ts";
import { inverter } from "./components/inverter.ts";
import { phaseShifter } from "./components/phase-shifter.ts";
import { ratRace } from "./components/rat-race.ts";
import { seriesDivider } from "./components/series-divider.ts";
import { custom } from "./custom.ts";
import type { Device } from "./device.ts";
import { diplexer } from "./diplexer.ts";
import { bandpass } from "./filters/bandpass/bandpass.ts";
import { bandstop } from "./filters/bandstop.ts";
import { dualBandBandpass } from "./filters/dual-band-bandpass.ts";
import { filterSplitter } from "./filters/filter-splitter.ts";
import { highpass } from "./filters/highpass.ts";
import { lowpass } from "./filters/lowpass.ts";
import { crlhLine } from "./lines/crlh-line.ts";
import { element } from "./lines/element.ts";
import { SENSORS } from "./sensors/family.ts";

export const FAMILIES: Readonly<Record<string, readonly Device[]>> = {
  filters: [bandstop, bandpass, dualBandBandpass, lowpass, highpass, filterSplitter],
  components: [crlhLine, inverter, divider, branchLine, diplexer, ratRace, phaseShifter, seriesDivider],
  sensors: SENSORS,
  antennas: ANTENNAS,
  active: ACTIVE_CIRCUITS,
  layouts: [element, custom],
};

export const DEVICES: readonly Device[] = Object.values(FAMILIES).flat();
