const PREFIXES = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T"];
const NO_PREFIX = PREFIXES.indexOf("");

/** For people to read, to `digits` significant figures at most: "2.4 GHz", "1.25 pF". */
export function formatQuantity(value: number, unit: "Hz" | "H" | "F" | "Ω" | "s", digits = 4): string {
  if (value === 0 || !Number.isFinite(value)) return `${value} ${unit}`;
  // Rounding comes first, so that 999.99 MHz becomes 1 GHz and not 1000 MHz.
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const step = Math.floor(Number(exponent) / 3);
  const index = Math.min(PREFIXES.length - 1, Math.max(0, NO_PREFIX + step));
  return `${Number(`${mantissa}e${Number(exponent) - 3 * (index - NO_PREFIX)}`)} ${PREFIXES[index]}${unit}`;
}
