// A page of the manual that is generated around one hand-written part, which is kept from the stored page.
import { existsSync, readFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { defaultText } from "../src/design/catalogue.ts";
import type { KeyEntry } from "../src/design/catalogue.ts";
import { code, table } from "./markdown.ts";

export const DOCS = new URL("../docs/", import.meta.url);

export interface Page {
  /** From `docs/`. */
  readonly path: string;
  /** The blocks of Markdown before and after the hand-written part. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const NOTICE = "<!-- `npm run docs` generates this page. Edit only the part marked as hand-written. -->";
const [START, END] = ["<!-- hand-written -->", "<!-- end of hand-written -->"];

/** Empty for a new page. A stored page without its markers is refused, since writing it again would lose its text. */
export function handWrittenPart(path: string): string {
  const file = new URL(path, DOCS);
  if (!existsSync(file)) return "";
  const text = readFileSync(file, "utf8");
  const [start, end] = [text.indexOf(START), text.lastIndexOf(END)];
  if (start < 0 || end < start) throw new Error(`docs/${path} must have ${START} and then ${END}`);
  return text.slice(start + START.length, end).trim();
}

export async function textOf({ path, before, after }: Page): Promise<string> {
  const blocks = [NOTICE, ...before, START, handWrittenPart(path), END, ...after];
  return format(blocks.join("\n\n"), { ...(await resolveConfig(new URL(path, DOCS))), parser: "markdown" });
}

export const keyTable = (keys: readonly KeyEntry[]): string =>
  table(
    ["Key", "Unit", "Default", "Meaning"],
    keys.map((entry) => [code(entry.key), entry.unit, defaultText(entry), entry.description]),
  );
