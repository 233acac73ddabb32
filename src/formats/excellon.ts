import type { Via } from "../geometry/layout.ts";
import type { GerberKind } from "../materials/fab-rules.ts";
import { rounded } from "./decimal.ts";
import { fileAttributes, plainTitle } from "./stamp.ts";
import type { Stamp } from "./stamp.ts";

export const DRILL_FUNCTION = "Plated,1,2,PTH";

/** Always with a decimal point: without one, readers guess the scale, and guess differently. */
const decimal = (length: number): string => rounded(length, 4).toFixed(4);

/** Plated holes in metric Excellon, in the Gerbers' coordinates. */
export function excellon(vias: readonly Via[], stamp: Stamp, kind: GerberKind = "x2"): string {
  const attributes = (...all: string[]): string[] => (kind === "x2" ? all.map((each) => `; #@! ${each}`) : []);
  const sizes = [...new Set(vias.toSorted((a, b) => a.drill - b.drill).map(({ drill }) => decimal(drill)))];
  const holes = (size: string): string[] =>
    vias.filter(({ drill }) => decimal(drill) === size).map(({ at: [x, y] }) => `X${decimal(x)}Y${decimal(y)}`);
  return [
    "M48",
    ...(kind === "plain" ? [`; ${plainTitle(stamp, DRILL_FUNCTION)}`] : []),
    ...attributes(...fileAttributes(stamp, DRILL_FUNCTION)),
    "FMAT,2",
    "METRIC",
    ...sizes.flatMap((size, index) => [...attributes("TA.AperFunction,Plated,PTH,ViaDrill"), `T${index + 1}C${size}`]),
    "%",
    "G90",
    "G05",
    ...sizes.flatMap((size, index) => [`T${index + 1}`, ...holes(size)]),
    "M30",
    "",
  ].join("\n");
}
