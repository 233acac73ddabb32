#!/usr/bin/env node
import { hideBin } from "yargs/helpers";
import { runCommandLine } from "./arguments.ts";
import { hasCode } from "./file-errors.ts";
import { EXIT, failureOutcome } from "./outcome.ts";
import { printError, printResult } from "./terminal.ts";

const words = hideBin(process.argv);
// Read here, since a command line that does not parse owes its answer in JSON too.
const wantsJson = words.includes("--json") || words.includes("--json=true");

process.stderr.on("error", () => undefined);
process.stdout.on("error", (error: Error) => {
  // A reader such as `head` may close its pipe early.
  if (hasCode(error, "EPIPE")) return;
  printError(`The result could not be printed: ${error.message}`);
  process.exitCode = EXIT.failure;
});

const outcome = await runCommandLine(words).catch(failureOutcome);
process.exitCode = outcome.status;
if (outcome.complaint !== undefined) printError(outcome.complaint);
if (wantsJson && outcome.json !== undefined) process.stdout.write(`${JSON.stringify(outcome.json, null, 2)}\n`);
else if (outcome.text !== undefined) printResult(outcome.text);
