// npm run bench [-- references dense cells vertices] [--referee PATH] [--python PATH]: see docs/validation.md.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { cells } from "./cells.js";
import { dense } from "./dense.js";
import { inProject } from "./measure.js";
import { references } from "./references.js";
import { vertices } from "./vertices.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    referee: { type: "string", default: inProject("../shared/referee/referee") },
    python: { type: "string", default: "/usr/bin/python3" },
  },
});
const scratch = mkdtempSync(join(tmpdir(), "ringsmith-bench-"));
const PARTS = {
  references: () => references(scratch, values.referee),
  cells: () => cells(scratch),
  dense: () => dense(values.python),
  vertices: () => vertices(scratch),
};

try {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}\n`);
  for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, part))
      throw new Error(`${part} is no part of the benchmark. Use ${Object.keys(PARTS).join(", ")}.`);
    PARTS[part]();
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
