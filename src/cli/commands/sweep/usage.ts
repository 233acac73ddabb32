import { countOption, last, outOption, takingDesign } from "../../options.ts";
import type { Usage } from "../../options.ts";

const MOST_JOBS = 1024;

function readShard(given: string | string[]): readonly [index: number, count: number] {
  const [index, count] = (/^(\d{1,9}) *\/ *(\d{1,9})$/.exec(last(given).trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return [index, count];
  throw new Error(`--shard is ${JSON.stringify(last(given))}, not i/n with i from 1 to n, such as 2/8`);
}

export const sweepUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "sweep <design>",
    "Build or solve a design over ranges of its keys, into a table and a plot",
    (command) =>
      takingDesign(command)
        .option("vary", {
          type: "string",
          array: true,
          requiresArg: true,
          demandOption: 'Name what to sweep, as in --vary "substrate.er=10..11 step 0.5"',
          describe: '"key=A..B step S", "key=A..B points N" or "key=A, B, C"; several make a grid',
        })
        .option("draft", { type: "boolean", describe: "Stop each point at the closed-form models, unverified" })
        .option("simulate", { type: "boolean", describe: "Solve each point's layout as given, with no tuning" })
        .option("out", { ...outOption("The sweep's folder"), defaultDescription: "out/NAME-sweep" })
        .option("jobs", {
          ...countOption("jobs", "How many points run at once", 1, MOST_JOBS),
          defaultDescription: "the cores, as memory allows",
        })
        .option("shard", {
          type: "string",
          requiresArg: true,
          coerce: readShard,
          describe: "i/n: run only every nth point, from the ith",
        })
        .option("gather", { type: "boolean", describe: "Run nothing: write the table from the points that are done" })
        .conflicts({ draft: "simulate", gather: "shard" })
        .example('$0 sweep bandstop --draft --vary "rejection=15, 25 dB"', "Two drafts")
        .example('$0 sweep custom --simulate --vary "substrate.er=3.4..3.7 step 0.15"', "How εr moves a notch"),
    async (options) => {
      finish(await (await import("./run.ts")).sweepCommand(options));
    },
  );
