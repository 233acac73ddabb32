// What a column holds, by its heading: "Freq(Hz)", "S21_Real", "S21 Log Mag(dB)", "re:Trc1_S21", "dB(S(2,1))".
import type { MatrixEntry } from "../../network/unmeasured.ts";

/** `magnitude` and `phase` are those whose heading gives no unit. */
export type Quantity =
  "real" | "imaginary" | "dB" | "loss" | "linear" | "magnitude" | "swr" | "degrees" | "radians" | "phase";

export interface TraceHeading {
  readonly entry: MatrixEntry;
  /** Undefined for anything else, such as a group delay or a trace in memory. */
  readonly quantity?: Quantity;
}

const POWERS: Partial<Record<string, number>> = { hz: 0, khz: 3, mhz: 6, ghz: 9, thz: 12 };

const wordsIn = (heading: string): string[] => heading.toLowerCase().match(/\p{L}+|°/gu) ?? [];

export function isFrequency(heading: string): boolean {
  const [name, ...rest] = wordsIn(heading).filter((word) => !(word in POWERS) && word !== "in");
  return /^(f|fr[eé]q\p{L}*|stimulus)$/u.test(name) && rest.length === 0 && !/\d/.test(heading);
}

/** The unit of frequency that a text names, as a power of ten. */
export const powerIn = (text: string): number | undefined =>
  wordsIn(text)
    .map((word) => POWERS[word])
    .find((power) => typeof power === "number");

/** The first that a heading has a word of counts, so "Log Mag" is in dB. */
const QUANTITIES: readonly (readonly [Quantity, RegExp])[] = [
  ["real", /^(re|real)$/],
  ["imaginary", /^(im|imag|imaginary)$/],
  ["radians", /^(rad|radians?)$/],
  ["degrees", /^(deg|degrees?|°)$/],
  ["phase", /^(phase|phas|ang|angle|arg)$/],
  ["loss", /^loss$/],
  ["dB", /^(db|log|logmag|logm|mlog)$/],
  ["swr", /^v?swr$/],
  ["linear", /^(lin|linear|linmag|mlin|abs|u)$/],
  ["magnitude", /^(mag|magnitude|amp|amplitude)$/],
];

/** Words that say nothing of the quantity. */
const PADDING = /^(tr|trc|trace|ch|channel|part|in|unwrapped|gain|return|insertion)$/;

const ENTRY = /s\s?[([]?(\d{1,2})[,_](\d{1,2})|s[ _]?(\d)(\d)(?!\d)/i;

/** `unit` stands for a heading that names the S-parameter alone. */
export function traceHeading(heading: string, unit = ""): TraceHeading | undefined {
  // scikit-rf's data frames have "s_db 21", and Rohde & Schwarz's older files "reTrc1_S21".
  const text = heading.replace(/^s_([a-z]+) (?=\d)/, "$1 S").replace(/^(re|im|db|mag|ang)(?=trc)/i, "$1 ");
  const found = ENTRY.exec(text);
  const [to, from] = found?.slice(1).filter(Boolean).map(Number) ?? [0, 0];
  if (to === 0 || from === 0) return undefined;
  const own = wordsIn(text.replace(ENTRY, " ")).filter((word) => !PADDING.test(word));
  const words = own.length > 0 ? own : wordsIn(unit);
  const isKnown = words.every((word) => QUANTITIES.some(([, pattern]) => pattern.test(word)));
  const quantity = QUANTITIES.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
  return { entry: [to - 1, from - 1], quantity: isKnown ? quantity : undefined };
}
