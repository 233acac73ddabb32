// What the page and its server say to each other. It is private to the two, and changes with them.
import type { Board, Violation } from "../board/board.ts";
import type { Mount } from "../board/mounts.ts";
import type { Verdict } from "../network/limits.ts";
import type { Finding } from "../report/status.ts";

export interface OpenedFile {
  readonly fileName: string;
  readonly text: string;
}

export interface DeviceEntry {
  readonly name: string;
  readonly summary: string;
  /** The device's own comes first. */
  readonly templates: readonly OpenedFile[];
}

/** The design that the command line named. */
export interface Opened extends OpenedFile {
  /** Where Save writes, and what the file holds now. A template or a build has no such place. */
  readonly onDisk?: { readonly path: string; readonly text: string };
}

export interface Start {
  readonly devices: readonly DeviceEntry[];
  readonly opened?: Opened;
}

export interface KeyProblem {
  /** With dots; empty for the file as such. */
  readonly key: string;
  readonly problem: string;
  readonly fix: string;
  readonly line?: number;
}

/** As the command line's `--json` gives it. */
export interface Failure {
  readonly kind: string;
  readonly message: string;
  readonly problems?: readonly KeyProblem[];
}

export interface FormField {
  readonly key: string;
  readonly group: string;
  readonly description: string;
  readonly unit: string;
  readonly required: boolean;
  readonly choices?: readonly string[];
  /** Empty where the design leaves the key out. */
  readonly value: string;
  /** What holds then, if that is known. */
  readonly fallback: string;
  /** Too large for a line of the form: `value` only sums it up. */
  readonly textOnly: boolean;
  readonly line?: number;
}

/** A design's text, and what has been typed into the form since. */
export interface ReadRequest extends OpenedFile {
  readonly edits: readonly (readonly [key: string, typed: string])[];
}

export interface ReadDesign {
  /** With the edits in it. */
  readonly text: string;
  readonly device?: string;
  /** Absent if the text is no map of keys. */
  readonly fields?: readonly FormField[];
  readonly problems: readonly KeyProblem[];
  /** The same for two designs only if all their values are. Absent if there is a problem. */
  readonly identity?: string;
  /** Whether it holds every dimension, so that nothing is tuned. */
  readonly isResolved?: boolean;
}

export interface BuildRequest extends OpenedFile {
  readonly job: "draft" | "draft-files" | "tune";
}

export interface PackedResponse {
  readonly frequencies: readonly number[];
  readonly ports: number;
  /** `s[frequency][to][from]` as pairs of 32-bit floats, in base 64. */
  readonly s: string;
}

export interface PlotView {
  /** Where the response comes from. */
  readonly title: string;
  readonly response: PackedResponse;
  readonly ideal?: PackedResponse;
  readonly verdicts: readonly Verdict[];
}

export interface BoardView extends Board {
  readonly chips: readonly Pick<Mount, "designator" | "body" | "center">[];
  readonly violations: readonly Violation[];
}

export interface Picture {
  readonly board: BoardView;
  readonly plot?: PlotView;
}

export interface Summary {
  /** The build's own word, whichever it is. */
  readonly status: string;
  readonly tone: Finding["outcome"];
  readonly headline: string;
  /** HTML, made by `markup`. */
  readonly details: string;
}

export interface Download {
  readonly name: string;
  readonly base64: string;
}

export type Downloads = Readonly<Partial<Record<"zip" | "report" | "touchstone" | "resolvedDesign", Download>>>;

/** One line of the answer to a build. `result` or `failure` ends it. */
export type BuildEvent =
  | { readonly kind: "progress"; readonly text: string }
  | { readonly kind: "ideal"; readonly plot: PlotView }
  | { readonly kind: "picture"; readonly picture: Picture }
  | { readonly kind: "result"; readonly picture: Picture; readonly summary: Summary; readonly downloads?: Downloads }
  | { readonly kind: "failure"; readonly failure: Failure };
