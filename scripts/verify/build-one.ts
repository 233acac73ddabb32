// One full build, as a user runs it, and what is kept of it.
import { spawn } from "node:child_process";
import type { ChildProcessByStdio } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { inProject } from "./designs.ts";
import type { VerifiedDesign } from "./designs.ts";

export interface BuildRecord {
  /** The build's own, or `refused` or `failed` if it wrote no board. */
  readonly status: string;
  /** The limit that is missed by most, or else the one with the least to spare beyond the mesh's error. */
  readonly worst?: {
    readonly limit: string;
    readonly unit: string;
    readonly margin: number;
    readonly meshError?: number;
  };
  /** Why it is not met, where no limit says so. */
  readonly reason?: string;
  readonly mesh?: string;
  readonly sizeMm?: readonly number[];
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly date: string;
  /** Of the program and the design, to tell whether a run may be resumed. */
  readonly digest: string;
}

interface ReportedVerdict {
  readonly description: string;
  readonly marginDb?: number;
  readonly marginDeg?: number;
  readonly meshErrorDb?: number | null;
  readonly meshErrorDeg?: number | null;
}

interface Report {
  readonly status?: string;
  readonly error?: { readonly kind: string; readonly message: string };
  readonly verdicts?: readonly ReportedVerdict[];
  readonly violations?: readonly { readonly message: string }[];
  readonly studies?: Record<
    string,
    { readonly checks?: readonly { readonly holds: boolean; readonly text: string }[] }
  >;
  readonly mesh?: string;
  readonly outline?: readonly number[];
  readonly activeSizeMm?: readonly number[] | null;
}

const REPORT_USAGE =
  "data:text/javascript,process.on('exit', () => console.error('\\n' + JSON.stringify(process.resourceUsage())))";

const rounded = (value: number, digits = 0): number => Number(value.toFixed(digits));

export function programDigest(): string {
  const files = readdirSync(inProject("dist"), { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".js"),
  );
  const hash = createHash("sha256");
  for (const file of files.sort()) hash.update(readFileSync(join(inProject("dist"), file)));
  return hash.digest("hex");
}

export const digestOf = (program: string, { path }: VerifiedDesign): string =>
  createHash("sha256").update(program).update(readFileSync(path)).digest("hex").slice(0, 12);

function worstOf(verdicts: readonly ReportedVerdict[]): BuildRecord["worst"] {
  const worst = verdicts
    .map(({ description: limit, marginDb, marginDeg = NaN, meshErrorDb, meshErrorDeg }) => ({
      limit,
      unit: marginDb === undefined ? "°" : " dB",
      margin: marginDb ?? marginDeg,
      meshError: meshErrorDb ?? meshErrorDeg ?? undefined,
    }))
    .sort(
      (a, b) =>
        Math.min(0, a.margin) - Math.min(0, b.margin) ||
        a.margin - (a.meshError ?? 0) - (b.margin - (b.meshError ?? 0)),
    )
    .at(0);
  return (
    worst && { ...worst, margin: rounded(worst.margin, 2), meshError: worst.meshError && rounded(worst.meshError, 2) }
  );
}

function findingsOf(report: Report) {
  const { error, verdicts = [], violations = [], studies = {}, outline, activeSizeMm } = report;
  const failed = Object.values(studies).flatMap(({ checks = [] }) => checks.filter(({ holds }) => !holds));
  const size = activeSizeMm ?? (outline && [outline[2] - outline[0], outline[3] - outline[1]]);
  return {
    status: report.status ?? (error?.kind === "out-of-reach" || error?.kind === "input" ? "refused" : "failed"),
    worst: worstOf(verdicts),
    reason: error?.message.split("\n")[0] ?? violations.at(0)?.message ?? failed.at(0)?.text,
    mesh: report.mesh,
    sizeMm: size?.map((length) => rounded(length, 1)),
  };
}

/** Leaves the build in `folder`, and its progress beside that. */
export async function buildOne(design: VerifiedDesign, folder: string, digest: string): Promise<BuildRecord> {
  const started = performance.now();
  const command = [
    "--import",
    REPORT_USAGE,
    inProject("dist/cli/main.js"),
    "build",
    design.path,
    "--out",
    folder,
    "--json",
  ];
  const log = await open(`${folder}.log`, "w");
  const child = spawn(process.execPath, command, { stdio: ["ignore", "pipe", log.fd] }) as ChildProcessByStdio<
    null,
    Readable,
    null
  >;
  const [stdout] = await Promise.all([text(child.stdout), once(child, "close")]);
  await log.close();
  const stderr = readFileSync(`${folder}.log`, "utf8");
  const ended = stdout !== "" && child.signalCode === null;
  const usage = ended ? (JSON.parse(stderr.trim().split("\n").at(-1) ?? "") as NodeJS.ResourceUsage) : undefined;
  const killed = { error: { kind: "killed", message: `The build ended with ${child.signalCode ?? "no output"}.` } };
  const findings = findingsOf(ended ? (JSON.parse(stdout) as Report) : killed);
  return {
    ...findings,
    reason: findings.reason?.replaceAll(design.path, design.id),
    seconds: rounded((performance.now() - started) / 1000),
    cpuSeconds: rounded(usage ? (usage.userCPUTime + usage.systemCPUTime) / 1e6 : 0),
    megabytes: rounded((usage?.maxRSS ?? 0) / 1024),
    date: new Date().toISOString().slice(0, 10),
    digest,
  };
}
