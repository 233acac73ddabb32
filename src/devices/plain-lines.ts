// Plain microstrips whose length and width are dimensions of the board.
import type { Host } from "../cells/cell.ts";
import { hostDelay } from "../cells/row.ts";
import { upTo, wavelength } from "../cells/ranges.ts";
import { microstripWidth } from "../lines/microstrip.ts";
import { lineStage } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { clamp } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import type { Extra } from "./extras.ts";
import type { Setting } from "../assembly/routed-board.ts";
import { line } from "../assembly/routes.ts";
import type { Stretch } from "../assembly/routes.ts";

/** The fab's narrowest line, in the whole micrometres that dimensions have. */
export const narrowestLine = ({ fab }: Setting): number => Math.ceil(1000 * fab.trace - 1e-6) / 1000;

export const idealLine = (name: string, impedance: number, degrees: number, { frequency }: Setting): Stage =>
  lineStage(name, impedance, degrees / 360 / frequency);

export const degreesOf = (length: number, host: Host, { substrate, frequency }: Setting): number =>
  360 * frequency * length * hostDelay(host, substrate, frequency);

/** The factors by which tuning may change a plain line's length, and narrow and widen it. */
const [STRETCH, NARROW, WIDEN] = [1.6, 3, 2];

/** In wavelengths. The bends and tees of a wider line are no longer small. */
const WIDEST_LINE = 1 / 24;

/** The dimensions of a plain line, `nameLength` and `nameWidth`, at about this impedance and electrical length. */
export function plainLine(name: string, impedance: number, degrees: number, setting: Setting): Record<string, Extra> {
  const [{ substrate, frequency }, narrowest] = [setting, narrowestLine(setting)];
  const width = Math.max(narrowest, microstripWidth(impedance, substrate, frequency));
  const length = degrees / degreesOf(1, { line: "microstrip", width }, setting);
  const widest = clamp(WIDEST_LINE * wavelength(setting, frequency), width, width * WIDEN);
  return {
    [`${name}Length`]: { start: length, range: [length / STRETCH, length * STRETCH] },
    [`${name}Width`]: { start: width, range: upTo(Math.max(narrowest, width / NARROW), widest) },
  };
}

export const within = (start: number, range: Range): Extra => ({ start: clamp(start, ...range), range });

export const hostOf = (name: string, extras: Values): Host => ({ line: "microstrip", width: extras[`${name}Width`] });

/** The line of those dimensions. `copy` tells it from others like it. */
export const drawnLine = (name: string, extras: Values, copy = ""): Stretch =>
  line(name + copy, hostOf(name, extras), extras[`${name}Length`]);
