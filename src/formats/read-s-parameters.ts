// The one way in for a file of S-parameters, whether it is Touchstone or an analyser's CSV.
import { fileError } from "../errors/errors.ts";
import { measurementOf, unmeasuredIn } from "../network/measurement.ts";
import type { Response } from "../network/response.ts";
import { namesOf } from "../network/unmeasured.ts";
import { findHeader } from "./csv-reader/table.ts";
import { readAnalyserCsv } from "./read-analyser-csv.ts";
import type { AnalyserCsv } from "./read-analyser-csv.ts";
import { touchstoneOf } from "./read-touchstone.ts";
import { sourceOf } from "./touchstone-reader/source.ts";
import type { TouchstoneSource } from "./touchstone-reader/source.ts";

export interface SParameterFile extends AnalyserCsv {
  /** Where they were renormalised, the file's own S-parameters: only those show its placeholders. */
  readonly beforeRenormalising?: Response;
}

const OPTION_LINE = /^#\s*(?:(?:[kmgt]?hz|[syzgh]|ma|db|ri|r|[\d.]+)(?:\s+|$)){2,}$/i;

/** A CSV may have comments that begin with #, and Touchstone a comment that looks like headings. */
function isTouchstone(source: TouchstoneSource): boolean {
  const { fileName, lines } = source;
  if (/\.([syzgh]\d+p|ts)$/i.test(fileName)) return true;
  if (lines.some(({ text }) => text.length < 100 && OPTION_LINE.test(text))) return true;
  return !/\.[ct]sv$/i.test(fileName) && !findHeader(source);
}

export function readSParameters(content: string | Uint8Array, fileName: string): SParameterFile {
  const source = sourceOf(content, fileName);
  return isTouchstone(source) ? { ...touchstoneOf(source), lacking: [] } : readAnalyserCsv(source);
}

/** Renormalising mixes every entry into every other, and would pass a placeholder off as data. */
export function readMeasurement(content: string | Uint8Array, fileName: string): SParameterFile {
  const file = readSParameters(content, fileName);
  const unmeasured = file.beforeRenormalising ? unmeasuredIn(measurementOf(file.beforeRenormalising)) : [];
  if (unmeasured.length === 0) return file;
  const problem = `renormalising to 50 Ω needs every S-parameter, and these were not measured: ${namesOf(unmeasured)}`;
  throw fileError(fileName, undefined, problem, "Measure them too, or calibrate and save at 50 Ω.");
}
