// The two kinds of bit. A bit's own dimensions are its `length` along the line, and the one that couples it.
import type { Host } from "../../../cells/cell.ts";
import { openingOf } from "../../../cells/links.ts";
import { rectangle } from "../../../geometry/shapes.ts";
import type { Point, Polygon } from "../../../geometry/shapes.ts";
import type { Technology } from "../../../materials/technology.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { foldedSir, smallestFoldedSir } from "../../../particles/folded-sir.ts";
import { smallestSpiral, spiral } from "../../../particles/spiral.ts";
import type { StripResonator } from "../../../particles/strip-resonator.ts";
import { alongLine } from "../loaded-line.ts";
import { roundedLength } from "../sensor.ts";
import type { Barcode } from "./keys.ts";

export interface BitKind {
  readonly noun: string;
  readonly line: Host["line"];
  /** The dimensions that all bits share, and their values for the shortest wavelength. */
  readonly shared: readonly string[];
  start(wavelength: number, feed: Host, technology: Technology): Values;
  readonly coupler: { readonly name: string; readonly power: number; range(feed: Host, technology: Technology): Range };
  smallest(bit: Values): Values<"length" | "breadth">;
  particle(bit: Values): StripResonator;
  /** Its copper, and how far north of the line's axis the middle of that lies. */
  draw(bit: Values, feed: Host, state: "one" | Barcode["zero"]): { copper: readonly Polygon[]; across: number };
}

/** The particle's own length runs across its plane of symmetry, which here is across the line. */
const sirOf = ({ length, breadth, traceWidth, spacing, patchWidth }: Values) => ({
  length: breadth,
  breadth: length,
  traceWidth,
  spacing,
  patchWidth,
});

const foldedSirs: BitKind = {
  noun: "folded SIR",
  line: "cpw",
  shared: ["breadth", "traceWidth", "spacing", "patchWidth"],
  start(wavelength, feed, { fab }) {
    // A loop much broader than the CPW holds the flux of both slots wherever it lies.
    const breadth = Math.min(wavelength / 11, 1.4 * openingOf(feed));
    // Wide traces and spaces lose less, and move less with etching and with the copper's thickness.
    const [traceWidth, spacing] = [fab.trace, fab.gap].map((least) => roundedLength(breadth / 12, least));
    const patchWidth = roundedLength(breadth / 5, traceWidth);
    const least = 2 * (traceWidth + patchWidth) + 3 * spacing;
    return { breadth: roundedLength(breadth, least), traceWidth, spacing, patchWidth };
  },
  // It is driven hardest with its middle under a slot.
  coupler: { name: "displacement", power: 2, range: (feed) => [feed.width / 20, (feed.width + openingOf(feed)) / 4] },
  smallest(bit) {
    const { length, breadth } = smallestFoldedSir(sirOf(bit));
    return { length: breadth, breadth: length };
  },
  particle: (bit) => foldedSir(sirOf(bit)),
  draw: (bit, _, state) => ({
    copper: alongLine(foldedSir(sirOf(bit)).copper),
    across: state === "one" ? bit.displacement : 0,
  }),
};

const TURNS = 2;

const spiralOf = ({ length, breadth, traceWidth, spacing }: Values) => ({
  turns: TURNS,
  length,
  breadth,
  traceWidth,
  spacing,
});

const spirals: BitKind = {
  noun: "spiral",
  line: "microstrip",
  shared: ["breadth", "traceWidth", "spacing"],
  start(wavelength, _, { fab }) {
    const [traceWidth, spacing] = [fab.trace, fab.gap].map((least) => roundedLength(wavelength / 220, least));
    return { breadth: smallestSpiral({ turns: TURNS, traceWidth, spacing }), traceWidth, spacing };
  },
  coupler: {
    name: "gap",
    power: -1,
    range: (_, { fab, substrate }) => [roundedLength(0, fab.gap), fab.gap + 3 * substrate.height],
  },
  smallest(bit) {
    const size = smallestSpiral(spiralOf(bit));
    return { length: size, breadth: size };
  },
  particle: (bit) => spiral(spiralOf(bit)),
  draw(bit, feed, state = "absent") {
    const { breadth, traceWidth, spacing, gap } = bit;
    const { copper } = spiral(spiralOf(bit));
    // Across the middle of the south side, the two turns are at opposite potentials.
    const [west, south]: Point = [-traceWidth / 2, (traceWidth - breadth) / 2];
    const short = rectangle([west, south, -west, south + traceWidth + spacing]);
    return {
      copper: { one: copper, shorted: [...copper, short], absent: [] }[state],
      across: (feed.width + breadth) / 2 + gap,
    };
  },
};

export const BIT_KINDS: Readonly<Record<Barcode["resonator"], BitKind>> = { "folded-sir": foldedSirs, spiral: spirals };
