import { fileError } from "../errors/errors.ts";
import { decodeText } from "../formats/encoding.ts";

export { fileError };

export const MOST_DESIGN_BYTES = 1_000_000;

/** The text of a design file, with no byte-order mark and with plain line ends and spaces. */
export function designText(content: string | Uint8Array, source: string): string {
  if (content.length > MOST_DESIGN_BYTES) {
    const fix = "Check that this is the design file; if it is, draw its curves with fewer points.";
    throw fileError(source, undefined, `the file is larger than ${MOST_DESIGN_BYTES / 1e6} MB`, fix);
  }
  // Text pasted from a web page is indented with no-break spaces, which YAML would take for letters.
  const text = decodeText(content)
    .replace(/^\uFEFF+/, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00A0", " ");
  const unreadable = text.search(/[\0\uFFFD]/);
  if (unreadable < 0) return text;
  const line = text.slice(0, unreadable).split("\n").length;
  throw fileError(source, line, "this line is not UTF-8, UTF-16 or Windows-1252 text", "Save the design as UTF-8.");
}
