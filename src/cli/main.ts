#!/usr/bin/env node
import { hideBin } from "yargs/helpers";
import { hasCode } from "./file-errors.ts";
import { EXIT } from "./outcome.ts";
import { runAndPrint } from "./run.ts";
import { printError } from "./terminal.ts";

process.stderr.on("error", () => undefined);
process.stdout.on("error", (error: Error) => {
  // A reader such as `head` may close its pipe early.
  if (hasCode(error, "EPIPE")) return;
  printError(`The result could not be printed: ${error.message}`);
  process.exitCode = EXIT.failure;
});

process.exitCode = await runAndPrint(hideBin(process.argv));
