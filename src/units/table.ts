/** One of it is `factor` × 10^`exponent` of the library's unit. Powers of ten stay apart so that they convert exactly. */
export interface Unit {
  readonly symbol: string;
  readonly exponent: number;
  readonly factor: number;
  readonly aliases: readonly string[];
}

export interface Kind {
  /** With its article, for messages. */
  readonly noun: string;
  /** The symbol that people use most. */
  readonly usual: string;
  readonly units: readonly Unit[];
}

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

const LENGTHS = [
  decimal("mm", 0),
  decimal("µm", -3, "micron", "microns"),
  decimal("cm", 1),
  decimal("m", 3),
  multiple("mil", 0.0254, "mils", "thou"),
  multiple("in", 25.4, "inch", "inches", '"'),
];

export const KINDS = {
  frequency: {
    noun: "a frequency",

    usual: "GHz",
    units: [decimal("GHz", 9), decimal("MHz", 6), decimal("kHz", 3), decimal("Hz", 0)],
  },
  length: { noun: "a length", usual: "mm", units: LENGTHS },
  // Foil is sold by its weight on a square foot; the trade counts one ounce as 35 µm.
  foil: { noun: "a copper thickness", usual: "µm", units: [...LENGTHS, multiple("oz", 0.035)] },
  level: { noun: "a level", usual: "dB", units: [decimal("dB", 0)] },
  angle: {
    noun: "an angle",

    usual: "deg",
    units: [decimal("deg", 0, "°", "º", "degree", "degrees"), multiple("rad", 180 / Math.PI)],
  },
  fraction: { noun: "a percentage", usual: "%", units: [decimal("%", -2, "percent")] },
  impedance: {
    noun: "an impedance",

    usual: "Ω",
    units: [decimal("Ω", 0, "ohm", "ohms"), decimal("kΩ", 3, "kohm", "kohms")],
  },
  inductance: {
    noun: "an inductance",

    usual: "nH",
    units: [decimal("nH", -9), decimal("pH", -12), decimal("µH", -6), decimal("H", 0)],
  },
  capacitance: {
    noun: "a capacitance",

    usual: "pF",
    units: [decimal("pF", -12), decimal("fF", -15), decimal("nF", -9), decimal("µF", -6), decimal("F", 0)],
  },
} satisfies Record<string, Kind>;

/** Unicode has two mus and two omegas; lower case makes the omegas one. */
const foldSymbol = (symbol: string): string => symbol.toLowerCase().replace(/[\u00b5\u03bc]/, "u");

/** No kind has two units that differ only in letter case, so any case will do. */
export function findUnit(kind: Kind, symbol: string): Unit | undefined {
  const folded = foldSymbol(symbol);
  return kind.units.find((unit) => [unit.symbol, ...unit.aliases].some((name) => foldSymbol(name) === folded));
}
