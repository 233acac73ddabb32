import yargs from "yargs";
import type { Argv } from "yargs";
import { InputError } from "../errors/errors.ts";
import { MESH_QUALITIES } from "../solver/mesh/quality.ts";
import { EXIT } from "./outcome.ts";
import type { Outcome } from "./outcome.ts";
import { VERSION } from "./package-files.ts";

const last = <Value>(given: Value | Value[]): Value => (Array.isArray(given) ? given[given.length - 1] : given);

function outOption(describe: string) {
  function coerce(given: string | string[]): string {
    if (last(given) === "") throw new Error("--out is empty");
    return last(given);
  }
  return { type: "string", requiresArg: true, describe, coerce } as const;
}

const JSON_OPTION = { type: "boolean", describe: "Print one JSON document and nothing else" } as const;

function takingDesign(command: Argv) {
  return command
    .positional("design", {
      type: "string",
      demandOption: true,
      describe: "A YAML or JSON file, a layout script, or a template's name",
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

/** Each command is imported only when it runs, so that help and bad input need not wait for the solver to load. */
export async function runCommandLine(words: readonly string[]): Promise<Outcome> {
  let outcome: Outcome = { status: EXIT.done };
  await yargs(words)
    .scriptName("ringsmith")
    .usage("From an RF specification to Gerbers.\n\nUsage: $0 COMMAND [options]")
    .command(
      "build <design>",
      "Tune the board on the field solver and write its fab files and report",
      (command) =>
        takingDesign(command)
          .option("out", { ...outOption("The build folder"), defaultDescription: "out/NAME" })
          .option("draft", { type: "boolean", default: false, describe: "Stop at the closed-form models, unverified" })
          .example("$0 build bandstop", "Build the template into out/bandstop")
          .example('$0 build bandstop --draft --set "rejection=25 dB"', "Take a quick look at a change"),
      async (options) => {
        outcome = await (await import("./commands/build.ts")).buildCommand(options);
      },
    )
    .command(
      "synth <design>",
      "Print the ideal circuit alone",
      (command) => takingDesign(command).example("$0 synth bandstop --json", "The elements, in SI units"),
      async (options) => {
        outcome = await (await import("./commands/synth.ts")).synthCommand(options);
      },
    )
    .command(
      "simulate <design>",
      "Run the field solver on a layout as given, with no tuning",
      (command) =>
        takingDesign(command)
          .option("out", { ...outOption("The Touchstone file, FILE.sNp"), defaultDescription: "standard output" })
          .option("mesh", {
            choices: MESH_QUALITIES,
            defaultDescription: "the design's, or normal",
            requiresArg: true,
            describe: "A finer mesh is slower and more exact",
          })
          .example("$0 simulate custom --out stub.s2p", "Solve the template's open stub"),
      async (options) => {
        const mesh = last(options.mesh);
        outcome = await (await import("./commands/simulate.ts")).simulateCommand({ ...options, mesh });
      },
    )
    .command(
      "reach <design>",
      "Show the values that an element's cell can have on its laminate",
      (command) =>
        takingDesign(command)
          .option("out", outOption("A plot of the region, FILE.svg"))
          .option("draft", { type: "boolean", default: false, describe: "Use the closed-form models alone" })
          .example("$0 reach element --out reach.svg", "Plot the template's CSRR, with its target"),
      async (options) => {
        outcome = await (await import("./commands/reach.ts")).reachCommand(options);
      },
    )
    .command(
      "list [device]",
      "Show the devices and their keys, the laminates and the fab rules",
      (command) =>
        command
          .positional("device", { type: "string", describe: "Show this device alone" })
          .option("json", JSON_OPTION)
          .example("$0 list bandstop", "Each key with its unit and default"),
      async ({ device }) => {
        outcome = (await import("./commands/list.ts")).listCommand(device);
      },
    )
    .command(
      "init <device>",
      "Print a commented design file to start from",
      (command) =>
        command
          .positional("device", { type: "string", demandOption: true, describe: "A name from ringsmith list" })
          .option("out", { ...outOption("A new file to write it to"), defaultDescription: "standard output" })
          .option("json", JSON_OPTION)
          .example("$0 init bandstop --out notch.yaml", "Start a design of your own"),
      async ({ device, out }) => {
        outcome = (await import("./commands/init.ts")).initCommand(device, out);
      },
    )
    .example("$0 build bandstop", "Build the template into out/bandstop")
    .parserConfiguration({ "greedy-arrays": false, "dot-notation": false, "boolean-negation": false })
    .demandCommand(1, "A command is missing: build, synth, simulate, reach, list or init")
    .recommendCommands()
    .strict()
    .version(VERSION)
    .alias("help", "h")
    .detectLocale(false)
    .wrap(Math.min(120, process.stdout.columns || 120))
    .exitProcess(false)
    .fail((message: string | null, error: Error) => {
      if (message === null) throw error;
      const problem = message.replace(/\s+/g, " ").replace(/^Did you mean (.*)\?$/, "Unknown command, perhaps for $1");
      throw new InputError([], problem, "See ringsmith --help, or ringsmith COMMAND --help.");
    })
    .parseAsync();
  return outcome;
}
