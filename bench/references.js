import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { inProject, printTable, simulate, timed } from "./measure.js";

const RUNS = 3;

/** Each reference layout by ringsmith, the median of a few runs, and right after by openEMS with one port driven. */
export function references(scratch, referee) {
  const folder = inProject("test/solver/reference");
  const compared = existsSync(referee);
  const results = readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .map((file) => {
      const [name, design, out] = [file.replace(".json", ""), join(folder, file), join(scratch, "ours.s2p")];
      console.error(name);
      const ours = Array.from({ length: RUNS }, () => simulate(design, out)).sort((a, b) => a.seconds - b.seconds)[
        RUNS >> 1
      ];
      if (!compared) return { name, ...ours };
      const verdict = spawnSync(join(dirname(referee), "judge"), [out, join(folder, `${name}.s2p`)], {
        encoding: "utf8",
      });
      if (verdict.status !== 0) throw new Error(`${name} misses its reference: ${verdict.stdout}${verdict.stderr}`);
      const [shift, rms] = verdict.stdout.match(/[-+]?\d+\.\d+/g);
      const theirs = timed(referee, [
        design,
        join(scratch, "theirs.s2p"),
        "--cell",
        "0.1",
        "--drives",
        "symmetric",
      ]).seconds;
      return { name, ...ours, shift, rms, theirs, ratio: theirs / ours.seconds };
    });
  printTable(
    ["Layout", "Unknowns", "Frequencies", "Shift, %", "Rms", "ringsmith, s", "openEMS, s", "Ratio"],
    results.map(({ name, unknowns, solvedFrequencies, shift, rms, seconds, theirs, ratio }) =>
      [name, unknowns, solvedFrequencies, shift, rms, seconds.toFixed(2), theirs?.toFixed(0), ratio?.toFixed(0)].map(
        (cell) => cell ?? "not run",
      ),
    ),
  );
  const mean = Math.exp(results.reduce((total, { ratio }) => total + Math.log(ratio), 0) / results.length);
  console.log(
    compared
      ? `Geometric mean: ${mean.toFixed(0)} times as fast as openEMS.\n`
      : `No openEMS driver at ${referee}: give --referee.\n`,
  );
}
