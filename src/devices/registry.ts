import { branchLine } from "./components/branch-line.ts";
import { diplexer } from "./components/diplexer.ts";
import { divider } from "./components/divider.ts";
import { inverter } from "./components/inverter.ts";
import { phaseShifter } from "./components/phase-shifter.ts";
import { ratRace } from "./components/rat-race.ts";
import { seriesDivider } from "./components/series-divider.ts";
import { custom } from "./custom.ts";
import type { Device } from "./device.ts";
import { bandstop } from "./filters/bandstop.ts";
import { crlhLine } from "./lines/crlh-line.ts";
import { element } from "./lines/element.ts";

export const DEVICES: readonly Device[] = [
  bandstop,
  crlhLine,
  inverter,
  divider,
  branchLine,
  diplexer,
  ratRace,
  phaseShifter,
  seriesDivider,
  element,
  custom,
];
