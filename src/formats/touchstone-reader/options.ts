import { show } from "../../errors/errors.ts";
import { findName } from "../../errors/names.ts";
import { isNumber, mistake, resistanceOf, wordsOf } from "./source.ts";
import type { TextLine, TouchstoneSource } from "./source.ts";

const POWERS = { Hz: 0, kHz: 3, MHz: 6, GHz: 9, THz: 12 };
const UNITS = ["Hz", "kHz", "MHz", "GHz", "THz"] as const;
const PARAMETERS = ["S", "Y", "Z", "G", "H"] as const;
const FORMATS = ["MA", "DB", "RI"] as const;
const EXAMPLE = "# GHz S MA R 50";

export type Parameter = (typeof PARAMETERS)[number];

export interface OptionLine {
  readonly line: TextLine;
  /** The frequencies' unit, as a power of ten. */
  readonly power: number;
  readonly parameter: Parameter;
  readonly format: (typeof FORMATS)[number];
  /** One for all ports, or one for each. */
  readonly resistances: readonly number[];
}

/** The words of the option line come in any order, and each has a default. */
function readLine(source: TouchstoneSource, line: TextLine): OptionLine {
  // scikit-rf writes R alone where comments give the impedances, and has written R (50+0j).
  const text = line.text.replace(/\br$/i, "").replace(/\(([\d.]{1,30})\+0j\)/, "$1");
  const words = wordsOf(text.slice(1).replace(/\br(?=\d)/i, "R "));
  const take = <Name extends string>(names: readonly Name[]): Name | undefined => {
    const index = words.findIndex((word) => findName(word, names));
    return index < 0 ? undefined : findName(words.splice(index, 1)[0], names);
  };
  const [unit, parameter, format] = [take(UNITS) ?? "GHz", take(PARAMETERS) ?? "S", take(FORMATS) ?? "MA"] as const;
  take(["ohm", "ohms"]);
  const resistances = words.length > 1 && words[0].toUpperCase() === "R" ? words.slice(1) : undefined;
  const stray = resistances ? resistances.find((word) => !isNumber(word)) : words.at(0);
  if (stray !== undefined) {
    const fix = `Give a unit; S, Y, Z, G or H; MA, DB or RI; and R with a resistance, each once: "${EXAMPLE}".`;
    throw mistake(source, line, `${show(stray)} has no place in the option line`, fix);
  }
  const ohms = (resistances ?? ["50"]).map((word) => resistanceOf(source, line, word));
  return { line, power: POWERS[unit], parameter, format, resistances: ohms };
}

export function optionsOf(source: TouchstoneSource): OptionLine {
  const lines = source.lines.filter(({ text }) => text.startsWith("#"));
  if (lines.length === 0) {
    const problem = source.lines.length === 0 ? "the file is empty" : "the file has no Touchstone option line";
    throw mistake(source, undefined, problem, `A Touchstone file has a line such as "${EXAMPLE}" before its data.`);
  }
  if (lines.some(({ text }) => text !== lines[0].text)) {
    source.notes.add("Only the first option line counts; the others were ignored.");
  }
  return readLine(source, lines[0]);
}
