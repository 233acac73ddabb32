import { runCommandLine } from "./arguments.ts";
import { failureOutcome } from "./files/outcome.ts";
import { printError, printResult } from "./terminal.ts";

/** Runs one command line, prints what it has to say, and returns its exit status. */
export async function runAndPrint(words: readonly string[]): Promise<number> {
  // Read here, since a command line that does not parse owes its answer in JSON too.
  const wantsJson = words.includes("--json") || words.includes("--json=true");
  const outcome = await runCommandLine(words).catch(failureOutcome);
  if (outcome.complaint !== undefined) printError(outcome.complaint);
  if (wantsJson && outcome.json !== undefined) process.stdout.write(`${JSON.stringify(outcome.json, null, 2)}\n`);
  else if (outcome.text !== undefined) printResult(outcome.text);
  return outcome.status;
}
