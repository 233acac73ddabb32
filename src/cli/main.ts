#!/usr/bin/env node
// The dependencies load only once Node is known to suit them.
import { needsRestart, restart } from "./address-space.ts";
import { hasCode } from "./files/file-errors.ts";
import { nodeComplaint } from "./node-version.ts";
import { EXIT } from "./files/outcome.ts";
import { printError } from "./terminal.ts";

process.stderr.on("error", () => undefined);
process.stdout.on("error", (error: Error) => {
  // A reader such as `head` may close its pipe early.
  if (hasCode(error, "EPIPE")) return;
  printError(`The result could not be printed: ${error.message}`);
  process.exitCode = EXIT.failure;
});

async function main(): Promise<number> {
  const complaint = nodeComplaint(process.versions.node);
  if (complaint !== undefined) {
    printError(complaint);
    return EXIT.failure;
  }
  if (needsRestart()) return restart();
  const { runAndPrint } = await import("./run.ts");
  return runAndPrint(process.argv.slice(2));
}

process.exitCode = await main();
