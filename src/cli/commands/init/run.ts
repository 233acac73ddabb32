import { readFileSync } from "node:fs";
import { starterDesign } from "../../../design/catalogue.ts";
import { findDevice } from "../../../design/shared-keys.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { badOut, checkOutputFile, isTaken, writeAtomically } from "../../files/output-file.ts";
import { templatePath } from "../../files/package-files.ts";

export function initCommand(deviceName: string, out?: string): Outcome {
  const device = findDevice(deviceName);
  const design = starterDesign(device, readFileSync(templatePath(device.name), "utf8"));
  if (out === undefined) return { status: EXIT.done, text: design, json: { design } };
  if (isTaken(out)) throw badOut(`${out} is there already`);
  if (/\.json$/i.test(out)) throw badOut(`${out} would hold YAML, which has comments`, "End it in .yaml.");
  checkOutputFile(out);
  writeAtomically(out, design);
  return {
    status: EXIT.done,
    text: `Wrote ${out}. Edit it, then run ringsmith build on it.`,
    json: { design, file: out },
  };
}
