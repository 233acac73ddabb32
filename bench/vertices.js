// How the time of a draft grows with the size of a `custom` layout.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { LARGE_LAYOUTS } from "../test/faults/large-layouts.js";
import { inProject, printTable, timed } from "./measure.js";

/** Each kind of layout at a tenth of the size that a design may have, and at all of it. */
export function vertices(scratch) {
  function secondsFor(design) {
    const file = join(scratch, "large.json");
    writeFileSync(file, JSON.stringify(design));
    const command = ["build", file, "--draft", "--out", join(scratch, "large")];
    return timed(process.execPath, [inProject("dist/cli/main.js"), ...command]).seconds;
  }
  const rows = Object.entries(LARGE_LAYOUTS).map(([name, { most, design }]) => {
    const [small, large] = [most / 10, most].map((count) => secondsFor(design(count)));
    return [name, most, small.toFixed(1), large.toFixed(1), (large / small).toFixed(1)];
  });
  printTable(["Layout", "Count", "A tenth, s", "All, s", "Ratio"], rows);
}
