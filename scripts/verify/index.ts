// npm run verify -- [SET | FAMILY | SET/NAME …] [--resume] [--check] [--jobs N]: see docs/development.md.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { buildOne, digestOf, programDigest } from "./build-one.ts";
import type { BuildRecord } from "./build-one.ts";
import { allDesigns, chosenDesigns, inProject } from "./designs.ts";
import type { VerifiedDesign } from "./designs.ts";
import { marginOf, PAGE, pageOf, RECORDS } from "./page.ts";
import type { Records } from "./page.ts";

const readBuilds = (): Records["builds"] =>
  existsSync(RECORDS) ? (JSON.parse(readFileSync(RECORDS, "utf8")) as Records).builds : {};

function replace(path: string, text: string): void {
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}

/** A field specification may miss, as long as it did before. Every other design must do as well as it can. */
function falls({ set }: VerifiedDesign, { status }: BuildRecord, before?: BuildRecord): boolean {
  if (before?.status === "met" || status === "failed") return status !== "met";
  return set !== "field" && !["met", "partial"].includes(status);
}

async function verify(): Promise<boolean> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { resume: { type: "boolean" }, check: { type: "boolean" }, jobs: { type: "string", default: "1" } },
  });
  const jobs = Number(values.jobs);
  if (!Number.isInteger(jobs) || jobs < 1) throw new Error(`--jobs: "${values.jobs}" is no count. Give 1 or more.`);
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}, ${jobs} at a time`;
  const [designs, program, before] = [allDesigns(), programDigest(), readBuilds()];
  const [queue, fallen] = [chosenDesigns(designs, positionals), [] as string[]];

  async function keep(id: string, record: BuildRecord): Promise<void> {
    const known = { ...readBuilds(), [id]: record };
    const records = { machine, builds: Object.fromEntries(designs.map((design) => [design.id, known[design.id]])) };
    replace(RECORDS, `${JSON.stringify(records, undefined, 2)}\n`);
    replace(PAGE, await pageOf(designs, records));
  }

  async function work(): Promise<void> {
    for (let design; (design = queue.shift());) {
      const [{ id }, digest] = [design, digestOf(program, design)];
      const folder = inProject(`out/verify/${id}`);
      mkdirSync(dirname(folder), { recursive: true });
      const kept = values.resume && before[id]?.digest === digest ? before[id] : undefined;
      const record = kept ?? (await buildOne(design, folder, digest));
      console.log(`${id}: ${record.status}, ${marginOf(record)}, ${kept ? "as built before" : `${record.seconds} s`}`);
      if (falls(design, record, before[id])) fallen.push(id);
      if (!kept && !values.check) await keep(id, record);
    }
  }

  await Promise.all(Array.from({ length: jobs }, work));
  if (fallen.length > 0) console.error(`Not met: ${fallen.join(", ")}. Their builds are in out/verify.`);
  return fallen.length === 0;
}

try {
  process.exitCode = (await verify()) ? 0 : 1;
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
