import type { Point } from "../geometry/shapes.ts";

/** Capitals on a grid 4 wide and 6 high. Each word is one stroke, and each pair of digits an x and a y. */
const GLYPHS: Readonly<Record<string, string>> = {
  " ": "",
  A: "0004264440 0242",
  B: "00063645443303 3342413000",
  C: "4130100105163645",
  D: "00062644422000",
  E: "40000646 0333",
  F: "000646 0333",
  G: "45361605011030414323",
  H: "0006 4046 0343",
  I: "1030 2026 1636",
  J: "0110304146",
  K: "0006 4602 1340",
  L: "060040",
  M: "0006234640",
  N: "00064046",
  O: "100105163645413010",
  P: "00063645443303",
  Q: "100105163645413010 2240",
  R: "00063645443303 2340",
  S: "011030414233130405163645",
  T: "2026 0646",
  U: "060110304146",
  V: "062046",
  W: "0610233046",
  X: "0046 0640",
  Y: "062346 2320",
  Z: "06460040",
  0: "100105163645413010 1234",
  1: "152620 1030",
  2: "05163645440040",
  3: "05163645443323 334241301001",
  4: "30360242",
  5: "4606043443413000",
  6: "36160501103041423303",
  7: "064610",
  8: "13040516364544331302011030414233",
  9: "10304145361605041343",
  ".": "2021",
  ",": "2110",
  ":": "2122 2425",
  "-": "1333",
  "+": "0343 2125",
  "=": "0242 0444",
  _: "0040",
  "/": "0046",
  "(": "36252130",
  ")": "16252110",
  "'": "2625",
  "#": "1016 3036 0242 0444",
  "%": "0046 0516 3041",
  "?": "05163645442322 2020",
};

/** In units of the letters' height. */
export const ADVANCE = 1;
const GLYPH_WIDTH = 4 / 6;

/** The text in the font's own characters: accents are dropped, and what has no glyph becomes a question mark. */
export function spell(text: string): string {
  const plain = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\p{Pd}/gu, "-")
    .replace(/\s+/g, " ");
  return Array.from(plain.trim().toUpperCase(), (letter) => (letter in GLYPHS ? letter : "?")).join("");
}

export const textWidth = (spelled: string): number => (spelled.length - 1) * ADVANCE + GLYPH_WIDTH;

/** The strokes of spelled text, one unit high, from its lower left corner. */
export function strokesOf(spelled: string, [left, bottom]: Point): Point[][] {
  return Array.from(spelled).flatMap((letter, index) =>
    (GLYPHS[letter].match(/\d+/g) ?? []).map((stroke) =>
      (stroke.match(/../g) ?? []).map(([x, y]): Point => [
        left + index * ADVANCE + Number(x) / 6,
        bottom + Number(y) / 6,
      ]),
    ),
  );
}
