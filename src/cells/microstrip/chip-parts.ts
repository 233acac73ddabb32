// What the cells of chips share. Their strips are as wide as the lands, so that the mesh has few corners.
import type { Drawing } from "../../geometry/drawing.ts";
import { CHIP_PACKAGES, SOLDER_DAM } from "../../materials/chips.ts";
import type { Chip, ChipSize } from "../../materials/chips.ts";
import type { Technology } from "../../materials/technology.ts";
import { sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import type { Branch } from "../../synthesis/branches.ts";
import { partBranch } from "../../synthesis/part-circuit.ts";
import type { Cell, Host, Section, Unit } from "../cell.ts";
import { groundedChip, seriesChip, viaReach } from "../chips.ts";
import { placeDrawing } from "../links.ts";
import { hostSection } from "../row.ts";
import { upTo, wavelength } from "../sizing.ts";

/** A chip's name begins with its kind: `Cend`, `Lshunt`. */
export const kindOfChip = (name: string): "L" | "C" => (name.startsWith("L") ? "L" : "C");

/** Strips one after another, in mm. */
type Strips = readonly (readonly [width: number, length: number])[];

/** In mm, for a trace that trims an inductor: narrow, yet little moved by etching. */
const TRACE_WIDTH = 0.25;
/** In wavelengths. */
const LONGEST_STRIP = 1 / 16;

/** The pieces of a cell whose chips have one size and these values. */
export function chipKit(size: ChipSize, chips: Values, technology: Technology, frequency: number) {
  const { substrate, fab } = technology;
  const { land } = CHIP_PACKAGES[size];
  const strip = (width: number): Host => ({ line: "microstrip", width });
  const host = strip(land.width);
  const chip = (name: string): Chip => ({ kind: kindOfChip(name), value: chips[name], size });
  const once = <Made>(make: (name: string) => Made): ((name: string) => Made) => {
    const made = new Map<string, Made>();
    return (name) => made.get(name) ?? (made.set(name, make(name)).get(name) as Made);
  };
  const half = land.length + land.gap / 2;
  const { pad, toVia } = viaReach(size, fab);
  return {
    host,
    land,
    /** From a chip's middle to the outer end of a land. */
    half,
    traceWidth: Math.max(TRACE_WIDTH, fab.trace),
    /** Of a strip between two lands. */
    lengths: upTo(Math.max(SOLDER_DAM, fab.gap), LONGEST_STRIP * wavelength(technology, frequency)) satisfies Range,
    /** In H, from the middle of a grounded chip to the plane. */
    toGround:
      (stripPerLength(land.width, substrate).inductance * land.gap) / 2 +
      stripPerLength(pad, substrate).inductance * toVia +
      viaInductance(fab.drill, substrate),

    strip: (width: number, length: number): Section => hostSection(strip(width), length),
    inSeries: once((name) => seriesChip(chip(name), host, technology, frequency).section),
    grounded: once((name) => groundedChip(chip(name), host, technology, frequency).section),
    /** A section turned to leave the line's edge at `x`. */
    beside: ({ drawing }: Section, x: number, side: "north" | "south"): Drawing =>
      placeDrawing(drawing, [x, ((side === "north" ? 1 : -1) * land.width) / 2], side),

    load:
      (name: string): Branch =>
      (prefix, from, to) =>
        partBranch({ ...chip(name), width: land.width })(`${prefix}.${name}`, from, to),
    /** The elements `L` + `name` and `C` + `name` of some strips. */
    loading(name: string, strips: Strips): Values {
      const total = (of: "inductance" | "capacitance"): number =>
        sum(strips.map(([width, length]) => length * stripPerLength(width, substrate)[of]));
      return { [`L${name}`]: total("inductance"), [`C${name}`]: total("capacitance") };
    },
  };
}

/** The line that has the inductance and the capacitance of a `loading`. */
export const stripOf =
  (name: string, values: Values): Branch =>
  (prefix, from, to) => {
    const [L, C] = [values[`L${name}`], values[`C${name}`]];
    return [
      { name: `${prefix}.${name}`, kind: "line", value: Math.sqrt(L / C), delay: Math.sqrt(L * C), nodes: [from, to] },
    ];
  };

/** What follows from a cell's being copper between chips: its elements are those of the copper, and it has no figures. */
export function copperElements(example: Values, frequency: number): Pick<Cell, "units" | "figures" | "band"> {
  return {
    units: mapValues(example, (_, name): Unit => (kindOfChip(name) === "L" ? "H" : "F")),
    figures: (values) => values,
    band: () => [frequency / 2, 2 * frequency],
  };
}
