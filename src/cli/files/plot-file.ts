import { extname } from "node:path";
import type { Markup } from "../../report/markup.ts";
import { badOut, checkOutputFile, writeAtomically } from "./output-file.ts";

/** Refuses, before any time is spent, an `--out` that could not take a plot. */
export function checkPlotFile(out: string | undefined): void {
  if (out === undefined) return;
  if (extname(out).toLowerCase() !== ".svg") throw badOut(`${out} is not the name of an SVG file`, "End it in .svg.");
  checkOutputFile(out);
}

/** Writes the plot if one was asked for, and gives the line that says so. */
export function writePlot(out: string | undefined, draw: () => Markup): string[] {
  if (out === undefined) return [];
  writeAtomically(out, `${draw().toString()}\n`);
  return [`Plot: ${out}`];
}
