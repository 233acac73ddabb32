import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A whole process, from its start to its exit. */
export function timed(command, args, env = {}) {
  const start = process.hrtime.bigint();
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: "utf8",
    env: { ...process.env, ...env },
    maxBuffer: 1 << 28,
  });
  if (error || status !== 0)
    throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? stderr.slice(-2000)}`);
  return { seconds: Number(process.hrtime.bigint() - start) / 1e9, stdout, stderr };
}

const REPORT_MEMORY =
  "data:text/javascript,process.on('exit', () => console.error('\\n' + process.resourceUsage().maxRSS))";

/** `ringsmith simulate` as a user runs it. */
export function simulate(design, out) {
  const { seconds, stdout, stderr } = timed(process.execPath, [
    "--import",
    REPORT_MEMORY,
    inProject("dist/cli/main.js"),
    "simulate",
    design,
    "--out",
    out,
    "--json",
  ]);
  const { unknowns, solvedFrequencies } = JSON.parse(stdout);
  return { seconds, unknowns, solvedFrequencies, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

export function printTable(head, rows) {
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
