/** One of it is `factor` × 10^`exponent` of the library's unit. Powers of ten stay apart so that they convert exactly. */
export interface Unit {
  readonly symbol: string;
  readonly exponent: number;
  readonly factor: number;
  readonly aliases: readonly string[];
}

/** A dimension, as the powers of the library's base units. */
export type Powers = Readonly<Partial<Record<"mm" | "s" | "Ω" | "dB" | "deg", number>>>;

export interface Kind {
  /** With its article, for messages. */
  readonly noun: string;
  /** The symbol that people use most. */
  readonly usual: string;
  readonly units: readonly Unit[];
}

type DimensionedKind = Kind & { readonly powers: Powers };

const decimal = (symbol: string, exponent: number, ...aliases: string[]): Unit => ({
  symbol,
  exponent,
  factor: 1,
  aliases,
});

const multiple = (symbol: string, factor: number, ...aliases: string[]): Unit => ({
  ...decimal(symbol, 0, ...aliases),
  factor,
});

const metres = (prefix: string): string[] => ["metre", "metres", "meter", "meters"].map((name) => prefix + name);

const LENGTHS = [
  decimal("mm", 0, ...metres("milli")),
  decimal("µm", -3, "micron", "microns", ...metres("micro")),
  decimal("cm", 1, ...metres("centi")),
  decimal("m", 3, ...metres("")),
  multiple("mil", 0.0254, "mils", "thou"),
  multiple("in", 25.4, "inch", "inches", '"'),
];

export const KINDS = {
  frequency: {
    noun: "a frequency",
    usual: "GHz",
    powers: { s: -1 },
    units: [
      decimal("GHz", 9, "gigahertz"),
      decimal("MHz", 6, "megahertz"),
      decimal("kHz", 3, "kilohertz"),
      decimal("Hz", 0, "hertz"),
    ],
  },
  length: { noun: "a length", usual: "mm", powers: { mm: 1 }, units: LENGTHS },
  // Foil is sold by its weight on a square foot; the trade counts one ounce as 35 µm.
  foil: {
    noun: "a copper thickness",
    usual: "µm",
    powers: { mm: 1 },
    units: [...LENGTHS, multiple("oz", 0.035, "ounce", "ounces")],
  },
  level: { noun: "a level", usual: "dB", powers: { dB: 1 }, units: [decimal("dB", 0)] },
  angle: {
    noun: "an angle",
    usual: "deg",
    powers: { deg: 1 },
    units: [decimal("deg", 0, "°", "º", "degree", "degrees"), multiple("rad", 180 / Math.PI, "radian", "radians")],
  },
  fraction: { noun: "a percentage", usual: "%", powers: {}, units: [decimal("%", -2, "percent")] },
  impedance: {
    noun: "an impedance",
    usual: "Ω",
    powers: { Ω: 1 },
    units: [decimal("Ω", 0, "ohm", "ohms"), decimal("kΩ", 3, "kohm", "kohms")],
  },
  inductance: {
    noun: "an inductance",
    usual: "nH",
    powers: { Ω: 1, s: 1 },
    units: [decimal("nH", -9), decimal("pH", -12), decimal("µH", -6), decimal("H", 0)],
  },
  capacitance: {
    noun: "a capacitance",
    usual: "pF",
    powers: { Ω: -1, s: 1 },
    units: [decimal("pF", -12), decimal("fF", -15), decimal("nF", -9), decimal("µF", -6), decimal("F", 0)],
  },
  delay: {
    noun: "a delay",
    usual: "ps",
    powers: { s: 1 },
    units: [decimal("ps", -12), decimal("ns", -9), decimal("s", 0)],
  },
} satisfies Record<string, DimensionedKind>;

export const ALL_KINDS: readonly DimensionedKind[] = Object.values(KINDS);

/** Unicode has two mus and two omegas; lower case makes the omegas one. */
const foldSymbol = (symbol: string): string => symbol.toLowerCase().replace(/[\u00b5\u03bc]/, "u");

/** No kind has two units that differ only in letter case, so any case will do. */
export function findUnit(kind: Kind, symbol: string): Unit | undefined {
  const folded = foldSymbol(symbol);
  return kind.units.find((unit) => [unit.symbol, ...unit.aliases].some((name) => foldSymbol(name) === folded));
}

/** The first kind that has this unit. */
export const kindWithUnit = (symbol: string): DimensionedKind | undefined =>
  ALL_KINDS.find((kind) => findUnit(kind, symbol));
