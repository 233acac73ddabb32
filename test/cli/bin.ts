// The built bin, run as a user does; `npm test` builds it first.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const BIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export const ENVIRONMENT = { ...process.env, SOURCE_DATE_EPOCH: "1700000000" };

export const ringsmith = (cwd, ...words) =>
  spawnSync(process.execPath, [BIN, ...words], { cwd, env: ENVIRONMENT, encoding: "utf8" });

/** Sends `signal` as soon as the command has printed `cue`, if one is given. */
export async function interrupted(cwd, words, cue?: RegExp, signal = "SIGINT") {
  const child = spawn(process.execPath, [BIN, ...words], { cwd, env: ENVIRONMENT });
  onTestFinished(() => void child.kill("SIGKILL"));
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      printed[stream] += text;
      if (!child.killed && cue?.test(printed[stream])) child.kill(signal);
    });
  }
  const [status, endedBy] = await once(child, "close");
  return { ...printed, status, signal: endedBy };
}
