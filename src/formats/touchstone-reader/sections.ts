import { show } from "../../errors/errors.ts";
import { findName, suggest } from "../../errors/names.ts";
import { mistake } from "./source.ts";
import type { TextLine, TouchstoneSource } from "./source.ts";

const KEYWORDS = [
  "Version",
  "Number of Ports",
  "Two-Port Data Order",
  "Number of Frequencies",
  "Number of Noise Frequencies",
  "Reference",
  "Matrix Format",
  "Mixed-Mode Order",
  "Begin Information",
  "End Information",
  "Network Data",
  "Noise Data",
  "End",
] as const;

export type Keyword = (typeof KEYWORDS)[number];

/** Each keyword's lines. The first is the keyword's own, with the keyword taken off. */
export type Sections = Partial<Record<Keyword, TextLine[]>>;

/** A file of version 1 is all network data. */
export function sectionsOf(source: TouchstoneSource): Sections {
  const lines = source.lines.filter(({ text }) => !text.startsWith("#"));
  if (!lines.find(({ text }) => text)?.text.startsWith("[")) return { "Network Data": lines };
  const sections: Sections = {};
  let current: TextLine[] = [];
  for (const line of lines) {
    const written = /^\[([^\]]*)\]/.exec(line.text);
    const keyword = written ? findName(written[1], KEYWORDS) : undefined;
    if (current === sections["Begin Information"] && keyword !== "End Information") continue;
    if (!written) {
      current.push(line);
      continue;
    }
    if (!keyword) {
      throw mistake(source, line, `${show(written[0])} is not a Touchstone keyword`, suggest(written[1], KEYWORDS));
    }
    if (sections[keyword]) throw mistake(source, line, `[${keyword}] is given twice`, "Remove one.");
    current = sections[keyword] = [{ ...line, text: line.text.slice(written[0].length).trim() }];
    if (keyword === "End") break;
  }
  return sections;
}
