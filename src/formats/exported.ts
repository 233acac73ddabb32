// What the files for other tools have in common.
import type { FabOrder } from "./fab-order.ts";
import { SOFTWARE } from "./stamp.ts";

export const EXPORT_FORMATS = ["kicad", "spice", "openems", "stl"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** A build's status, or `unverified` for dimensions that no build vouches for. */
export type ExportStatus = FabOrder["status"] | "unverified";

export interface Labelled {
  /** The user's text. */
  readonly name: string;
  readonly status: ExportStatus;
}

export type ExportedBoard = Omit<FabOrder, "status"> & Labelled;

export const STATUS_LINES: Readonly<Record<ExportStatus, string>> = {
  met: "Met: the field solution of this board meets its limits.",
  missed: "MISSED: this board misses its limits or the fab rules.",
  partial: "PARTIAL: only parts of this board were solved; joined together, they meet its limits.",
  draft: "DRAFT: not tuned, and no field solver has checked this board.",
  unverified: "UNVERIFIED: no build folder vouches for this board.",
};

/** In quotes, on one line and in ASCII: a string in JSON, and safe in any comment. */
export const asciiQuoted = (text: string): string =>
  JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The lines that open a file. None begins with the user's text. */
export const headingOf = ({ name, status }: Labelled): string[] => [
  `Written by ${SOFTWARE} for ${asciiQuoted(name)}`,
  STATUS_LINES[status],
];

/** A name for files, subcircuits and footprints. It begins with a letter, and is no device of Windows. */
export function identifierOf(name: string): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .match(/[a-z0-9]+/gi) ?? ["board"];
  const plain = words.join("_").slice(0, 48);
  return /^(\d|(con|prn|aux|nul|com\d|lpt\d)$)/i.test(plain) ? `board_${plain}` : plain;
}
