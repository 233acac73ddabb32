// The folder of a sweep. A point's files are written aside and take their place in one rename, which is atomic on a
// shared disk too: so any number of processes may fill the folder at once, and be killed at any moment.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { PointResult } from "../../../analysis/sweep/point.ts";
import { emptyRecord, pointRecord } from "../../../report/sweep-result.ts";
import type { PointRecord } from "../../../report/sweep-result.ts";
import { reasonOf, WriteError } from "../../files/file-errors.ts";
import { discard, moveFile } from "../../files/held-files.ts";
import {
  badOut,
  checkWritable,
  isTaken,
  keepFinished,
  keptName,
  writeAtomically,
  writeDurably,
} from "../../files/output-file.ts";

export const TABLE = "sweep.csv";
export const PLOT = "sweep.svg";
export const POINTS = "points";
/** Marks the folder as a sweep's, and holds the points that are being written and those that failed. */
const WORK = ".ringsmith-sweep";
const RECORD = "point.json";

const failurePath = (folder: string, name: string): string => join(folder, WORK, `${name}.json`);

function pointsIn(folder: string): string[] {
  const isThere = statSync(join(folder, POINTS), { throwIfNoEntry: false })?.isDirectory();
  return isThere ? readdirSync(join(folder, POINTS)).filter((name) => /^at-.*-[\da-f]{16}$/.test(name)) : [];
}

/** Refuses a folder in which a sweep would overwrite what is not its own. */
export function checkSweepFolder(folder: string): void {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw badOut(`${folder} is a file, not a folder`);
  checkWritable(folder);
  // In this order, since another shard makes the mark first and the files after it.
  const found = [TABLE, PLOT, POINTS].filter((name) => isTaken(join(folder, name)));
  // Points that were copied together may have come without the mark.
  if (found.length === 0 || existsSync(join(folder, WORK)) || pointsIn(folder).length > 0) return;
  const problem = `${folder} holds ${found.join(", ")}, which no sweep wrote`;
  throw badOut(problem, "Move what is in the way, or choose another --out.");
}

function writing(folder: string, job: () => void): void {
  try {
    job();
  } catch (error) {
    if (error instanceof WriteError) throw error;
    throw new WriteError(`${folder} could not be written (${reasonOf(error)}). Its finished points are kept.`);
  }
}

export function openSweepFolder(folder: string): void {
  writing(folder, () => {
    for (const name of [WORK, POINTS]) mkdirSync(join(folder, name), { recursive: true });
  });
}

function recordIn(path: string): PointRecord | undefined {
  try {
    return pointRecord.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
}

/** Undefined too if someone has since removed or damaged a part of it. */
export function finishedPoint(folder: string, name: string): PointRecord | undefined {
  const record = recordIn(join(folder, POINTS, name, RECORD));
  return record && existsSync(join(folder, POINTS, name, record.touchstone ?? RECORD)) ? record : undefined;
}

export const storedPoint = (folder: string, name: string): PointRecord =>
  finishedPoint(folder, name) ?? recordIn(failurePath(folder, name)) ?? emptyRecord("pending");

/** A failure is noted for the table, but does not finish its point: the next run tries it again. */
export function storePoint(folder: string, name: string, { record, files }: PointResult): void {
  const text = `${JSON.stringify({ formatVersion: 1, ...record }, null, 2)}\n`;
  if (record.status === "failed") {
    writeAtomically(failurePath(folder, name), text);
    return;
  }
  const [part, whole] = [join(folder, WORK, `${name}.${randomUUID()}`), join(folder, POINTS, name)];
  const filesIn = (place: string) =>
    new Map([...files, [RECORD, text] as const].map(([path, content]) => [join(place, path), content]));
  writing(folder, () => {
    try {
      for (const [path, content] of filesIn(part)) writeDurably(path, content);
      // What is left of a damaged point may hold the user's own files.
      if (isTaken(whole) && !finishedPoint(folder, name)) moveFile(whole, `${whole}.damaged-${randomUUID()}`);
      moveFile(part, whole);
    } catch (error) {
      // Another process may have finished the same point first.
      if (finishedPoint(folder, name)) return;
      const spare = `${whole}.${keptName()}`;
      const kept = keepFinished(error, spare, filesIn(spare));
      throw kept ? new WriteError(`${whole} could not be written (${reasonOf(error)}).${kept}`) : error;
    } finally {
      discard(part);
    }
  });
  writing(folder, () => {
    const leftovers = readdirSync(join(folder, WORK)).filter((entry) => entry.startsWith(`${name}.`));
    for (const entry of leftovers) discard(join(folder, WORK, entry));
  });
}

/** How many points in the folder are of other values, another design or another version. */
export function countOthers(folder: string, names: readonly string[]): number {
  const own = new Set(names);
  return pointsIn(folder).filter((name) => !own.has(name)).length;
}
