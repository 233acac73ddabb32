/** By the byte-order mark, or by the zero half of a first character in ASCII (YAML 1.2, section 5.2). */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return "utf-8";
}

/** Windows-1252 from 0x80 to 0x9F, where some releases of Node decode it as Latin-1. Five codes have no character. */
const BEYOND_LATIN_1 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

const fromWindows1252 = (bytes: Uint8Array): string =>
  new TextDecoder("latin1").decode(bytes).replace(/[\x80-\x9f]/g, (code) => BEYOND_LATIN_1[code.charCodeAt(0) - 0x80]);

/**
 * UTF-8 or UTF-16, or else Windows-1252, in which Notepad and Excel save. A file that holds some UTF-8 beyond ASCII is
 * damaged UTF-8, and keeps its U+FFFD: as Windows-1252 its µ would read Âµ.
 */
export function decodeText(content: string | Uint8Array): string {
  if (typeof content === "string") return content;
  const encoding = encodingOf(content);
  const text = new TextDecoder(encoding).decode(content);
  const isWindows1252 = encoding === "utf-8" && text.includes("\uFFFD") && !/[\u00a0-\u00ff\u0391-\u03c9]/.test(text);
  return isWindows1252 ? fromWindows1252(content) : text;
}
