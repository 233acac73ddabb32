import { show } from "../../errors/errors.ts";
import { either, findName } from "../../errors/names.ts";
import { indices } from "../../numeric/ranges.ts";
import { optionsOf } from "./options.ts";
import type { OptionLine } from "./options.ts";
import { sectionsOf } from "./sections.ts";
import type { Keyword, Sections } from "./sections.ts";
import { mistake, MOST_TOUCHSTONE, resistanceOf, wordsOf } from "./source.ts";
import type { TextLine, TouchstoneSource } from "./source.ts";

/** All that is needed to read the numbers. */
export interface Header extends OptionLine {
  readonly version: 1 | 2;
  readonly ports: number;
  readonly order: "rows" | "columns" | "Lower" | "Upper";
  /** One for each port. */
  readonly resistances: readonly number[];
  readonly data: readonly TextLine[];
  readonly noiseData: readonly TextLine[];
  /** The numbers of frequencies that the file promises. */
  readonly points?: number;
  readonly noisePoints?: number;
}

type Layout = Omit<Header, keyof OptionLine> & { readonly resistances?: readonly number[] };

/** A record's first line has an odd count of numbers, a frequency and pairs; the lines that go on have pairs alone. */
function portsOfFirstRecord(data: readonly TextLine[]): number | undefined {
  let count = 0;
  for (const { text } of data) {
    const { length } = wordsOf(text);
    if (count > 0 && length % 2 === 1) break;
    count += length;
    if (count > 2 * (MOST_TOUCHSTONE.ports + 1) ** 2) return undefined;
  }
  const ports = Math.sqrt((count - 1) / 2);
  return Number.isInteger(ports) && ports > 0 ? ports : undefined;
}

function firstVersion(source: TouchstoneSource, data: readonly TextLine[]): Layout {
  const ending = /\.[syzgh]0*([1-9]\d*)p$/i.exec(source.fileName);
  const found = portsOfFirstRecord(data);
  const ports = ending ? Number(ending[1]) : found;
  if (ports === undefined) {
    const fix = "End the file's name in .s1p, .s2p and so on, and check that its first frequency is whole.";
    throw mistake(source, undefined, "neither the file's name nor its data show the number of ports", fix);
  }
  if (found !== undefined && found !== ports) {
    const problem = `the file is named as a ${ports}-port, but its data are those of a ${found}-port`;
    throw mistake(source, undefined, problem, `If the file is whole, end its name in .s${found}p.`);
  }
  if (!ending) source.notes.add(`The file's name does not end in .sNp; its data are those of a ${ports}-port.`);
  return { version: 1, ports, order: ports === 2 ? "columns" : "rows", data, noiseData: [] };
}

function secondVersion(source: TouchstoneSource, sections: Sections): Layout {
  const read = <Value>(keyword: Keyword, parse: (text: string) => Value | undefined, wanted: string) => {
    const lines = sections[keyword];
    if (!lines) return undefined;
    const text = lines.flatMap((line) => line.text || []).join(" ");
    const value = parse(text);
    if (value === undefined) throw mistake(source, lines[0], `[${keyword}] cannot be ${show(text)}`, `Give ${wanted}.`);
    return value;
  };
  const choice = <Name extends string>(keyword: Keyword, names: readonly Name[]): Name | undefined =>
    read(keyword, (text) => findName(text, names), either(names));
  const count = (keyword: Keyword): number | undefined =>
    read(keyword, (text) => (/^0*[1-9]\d{0,14}$/.test(text) ? Number(text) : undefined), "a whole number above 0");
  const missing = (keyword: Keyword): Error =>
    mistake(source, undefined, `the file has no [${keyword}]`, "Add it, or check that the file is whole.");

  const mixed = sections["Mixed-Mode Order"];
  if (mixed) throw mistake(source, mixed[0], "mixed-mode data are not supported", "Export single-ended S-parameters.");
  const data = sections["Network Data"];
  if (!data) throw missing("Network Data");
  choice("Version", ["2.0", "2.1", "2"]);
  const ports = count("Number of Ports");
  if (ports === undefined) throw missing("Number of Ports");
  const format = choice("Matrix Format", ["Full", "Lower", "Upper"]) ?? "Full";
  const pairOrder = choice("Two-Port Data Order", ["12_21", "21_12"]);
  if (ports === 2 && format === "Full" && !pairOrder) {
    source.notes.add("The file has no [Two-Port Data Order]; 21_12 was assumed, as in Touchstone 1.");
  }
  return {
    version: 2,
    ports,
    order: format !== "Full" ? format : ports === 2 && pairOrder !== "12_21" ? "columns" : "rows",
    resistances: sections.Reference?.flatMap((line) =>
      wordsOf(line.text).map((word) => resistanceOf(source, line, word)),
    ),
    data,
    noiseData: sections["Noise Data"] ?? [],
    points: count("Number of Frequencies"),
    noisePoints: count("Number of Noise Frequencies"),
  };
}

export function headerOf(source: TouchstoneSource): Header {
  const options = optionsOf(source);
  const sections = sectionsOf(source);
  const data = sections["Network Data"];
  if (data?.every(({ text }) => !text)) {
    throw mistake(source, undefined, "the file holds no data", "Check that it is whole, or export it again.");
  }
  const layout =
    data && Object.keys(sections).length === 1 ? firstVersion(source, data) : secondVersion(source, sections);
  const { ports } = layout;
  if (ports > MOST_TOUCHSTONE.ports) {
    const problem = `${ports} ports are more than ${MOST_TOUCHSTONE.ports}`;
    throw mistake(source, sections["Number of Ports"]?.[0], problem, "Export only the ports that you need.");
  }
  if (ports !== 2 && ["G", "H"].includes(options.parameter)) {
    throw mistake(source, options.line, `a ${ports}-port has no ${options.parameter}-parameters`, "Use S, Y or Z.");
  }
  const shared = options.resistances.length === 1 ? indices(ports).map(() => options.resistances[0]) : undefined;
  const resistances = layout.resistances ?? shared ?? options.resistances;
  if (resistances.length !== ports) {
    const problem = `the number of references is ${resistances.length}, and that of ports ${ports}`;
    throw mistake(source, sections.Reference?.[0] ?? options.line, problem, "Give one for each port.");
  }
  return { ...options, ...layout, resistances };
}
