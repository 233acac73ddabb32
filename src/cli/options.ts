// What the commands' declarations share. Nothing here loads a command, so that help need not wait for the solver.
import type { Argv } from "yargs";
import { MESH_QUALITIES } from "../solver/mesh/quality.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";
import type { Outcome } from "./files/outcome.ts";

/** Declares one command, whose handler hands its outcome to `finish`. */
export type Usage = (commandLine: Argv, finish: (outcome: Outcome) => void) => Argv;

export const last = <Value>(given: Value | Value[]): Value => (Array.isArray(given) ? given[given.length - 1] : given);

/** An option with one value that is not empty. Given twice, the last holds. */
export function textOption(name: string, describe: string) {
  function coerce(given: string | string[]): string {
    if (last(given) === "") throw new Error(`--${name} is empty`);
    return last(given);
  }
  return { type: "string", requiresArg: true, describe, coerce } as const;
}

export const outOption = (describe: string) => textOption("out", describe);

export function countOption(name: string, describe: string, least: number, most: number) {
  function coerce(given: string | string[]): number {
    const text = last(given).trim();
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new Error(`--${name} is ${JSON.stringify(text)}, not a whole number from ${least} to ${most}`);
  }
  return { type: "string", requiresArg: true, describe, coerce } as const;
}

export const JSON_OPTION = { type: "boolean", describe: "Print one JSON document and nothing else" } as const;

export const MESH_OPTION = {
  choices: MESH_QUALITIES,
  defaultDescription: "the design's, or normal",
  requiresArg: true,
  describe: "A finer mesh is slower and more exact",
  coerce: last<MeshQuality>,
} as const;

export function takingDesign(command: Argv) {
  return command
    .positional("design", {
      type: "string",
      demandOption: true,
      describe: "A YAML or JSON file, a layout script, a template's name, or a build folder",
    })
    .option("set", {
      type: "string",
      array: true,
      requiresArg: true,
      default: [] as string[],
      defaultDescription: "none",
      describe: "Change a key of the design: key=value, nested keys with dots",
    })
    .option("json", JSON_OPTION);
}
