import yargs from "yargs";
import { InputError } from "../errors/errors.ts";
import { either } from "../errors/names.ts";
import { EXIT } from "./files/outcome.ts";
import type { Outcome } from "./files/outcome.ts";
import { VERSION } from "./files/package-files.ts";
import { USAGES } from "./commands/index.ts";

/** Each command is imported only when it runs, so that help and bad input need not wait for the solver to load. */
export async function runCommandLine(words: readonly string[]): Promise<Outcome> {
  let outcome: Outcome = { status: EXIT.done };
  const finish = (result: Outcome): void => {
    outcome = result;
  };
  const commandLine = yargs(words)
    .scriptName("ringsmith")
    .usage("From an RF specification to Gerbers.\n\nUsage: $0 COMMAND [options]");
  await Object.values(USAGES)
    .reduce((declared, usage) => usage(declared, finish), commandLine)
    .example("$0 build bandstop", "Build the template into out/bandstop")
    .parserConfiguration({ "greedy-arrays": false, "dot-notation": false, "boolean-negation": false })
    .demandCommand(1, `A command is missing: ${either(Object.keys(USAGES))}`)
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
