import type { CellKind } from "./cell.ts";
import { eCrlh } from "./coplanar/e-crlh.ts";
import { srrGap } from "./coplanar/srr-gap.ts";
import { srrStrip } from "./coplanar/srr-strip.ts";
import { broadsideOsrrOcsrr, osrrOcsrr } from "./coplanar/osrr-ocsrr.ts";
import { ocsrrSeries } from "./coplanar/ocsrr-series.ts";
import { cpwPatch } from "./coplanar/cpw-patch.ts";
import { ocsrr } from "./coplanar/ocsrr.ts";
import { osrr } from "./coplanar/osrr.ts";
import { srrCpw } from "./coplanar/srr-cpw.ts";
import { gap, interdigital, tGap } from "./microstrip/capacitors.ts";
import { csrrGap } from "./microstrip/csrr-gap.ts";
import { csrrStub, hybrid } from "./microstrip/csrr-stub.ts";
import { complementarySpiral, csrr } from "./microstrip/csrr.ts";
import { meander, shortedMeander, stub } from "./microstrip/inductors.ts";
import { interdigitalStub } from "./microstrip/interdigital-stub.ts";
import { patch } from "./microstrip/patch.ts";
import { srr } from "./microstrip/srr-line.ts";
import { elc, foldedSir, spiral } from "./microstrip/strip-resonators.ts";

/** Every particle and cell that a design may name. */
export const CELL_KINDS: readonly CellKind[] = [
  csrr,
  srr,
  meander,
  interdigital,
  gap,
  tGap,
  patch,
  stub,
  shortedMeander,
  spiral,
  complementarySpiral,
  foldedSir,
  elc,
  csrrGap,
  csrrStub,
  hybrid,
  interdigitalStub,
  srrCpw,
  osrr,
  ocsrr,
  cpwPatch,
  ocsrrSeries,
  osrrOcsrr,
  broadsideOsrrOcsrr,

  srrStrip,
  srrGap,
  eCrlh,
];
