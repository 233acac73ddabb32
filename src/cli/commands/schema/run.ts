import { statSync } from "node:fs";
import { basename } from "node:path";
import { designSchema, SCHEMA_TITLE } from "../../../design/json-schema.ts";
import { readStart } from "../../files/input-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { badOut, checkOutputFile, writeAtomically } from "../../files/output-file.ts";

const HEAD_BYTES = 200;

/** An earlier schema is brought up to date, but a design that is named by mistake must not be lost. */
async function isReplaceable(path: string): Promise<boolean> {
  if (!statSync(path, { throwIfNoEntry: false })?.size) return true;
  return new TextDecoder().decode(await readStart(path, HEAD_BYTES)).includes(`"title": "${SCHEMA_TITLE}"`);
}

export async function schemaCommand(out?: string): Promise<Outcome> {
  const schema = designSchema();
  const text = JSON.stringify(schema, null, 2);
  if (out === undefined) return { status: EXIT.done, text, json: schema };
  checkOutputFile(out);
  if (!(await isReplaceable(out))) throw badOut(`${out} is there already, and is not ringsmith's schema`);
  writeAtomically(out, `${text}\n`);
  const link = `./${encodeURIComponent(basename(out))}`;
  const advice = [
    `Wrote ${out}. Start a design in the same folder with`,
    `  # yaml-language-server: $schema=${link}`,
    "or, if it is JSON, give it the key",
    `  "$schema": "${link}"`,
  ];
  return { status: EXIT.done, text: advice.join("\n"), json: { file: out } };
}
