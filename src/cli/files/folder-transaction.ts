// Replaces a set of files in a folder as one step. The folder itself cannot be swapped, since it may be the current
// directory or hold the user's files. So the new files are written in a work folder inside it, and the renames are
// listed in a journal before the first is made: whoever finds a journal undoes them.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { z } from "zod";
import { hasCode } from "./file-errors.ts";
import { discard, moveFile, retrying } from "./held-files.ts";
import { badOut, isTaken, writeDurably } from "./output-file.ts";

export type Files = ReadonlyMap<string, string | Uint8Array>;

export interface Change {
  /** These three happen in this order, so the folder never holds a mixture of old and new files. */
  readonly remove: readonly string[];
  readonly rename: readonly Move[];
  readonly add: Files;
}

type Move = readonly [from: string, to: string];

/** A path that cannot lead out of its folder. */
export const innerPath = z.string().refine((path) => !isAbsolute(path) && !path.split(/[/\\]/).includes(".."));

const WORK = ".ringsmith-work-";
const JOURNAL = "journal.json";
const journalSchema = z.array(z.tuple([innerPath, innerPath]));

/** A work folder lives for a moment. An older one is abandoned, even if its process number is in use again. */
const LONGEST_WRITE_MS = 60_000;

function isInUse(work: string, pid: number): boolean {
  if (pid === process.pid || Date.now() - statSync(work).mtimeMs > LONGEST_WRITE_MS) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return !hasCode(error, "ESRCH");
  }
}

/** Undoes the renames of an unfinished change, if there are any, and removes its work folder. */
function cleanUp(folder: string, work: string): void {
  const journal = join(folder, work, JOURNAL);
  if (existsSync(journal)) {
    for (const move of journalSchema.parse(JSON.parse(readFileSync(journal, "utf8"))).toReversed()) {
      const [from, to] = move.map((path) => join(folder, path));
      if (isTaken(to) && !isTaken(from)) moveFile(to, from);
    }
    retrying(() => rmSync(journal));
  }
  discard(join(folder, work));
}

/** Whether this process began a change that it could neither finish nor undo. */
export const isHalfChanged = (folder: string): boolean => existsSync(join(folder, `${WORK}${process.pid}`, JOURNAL));

/** Puts back what a killed process left half changed. */
export function recoverFolder(folder: string): void {
  for (const work of existsSync(folder) ? readdirSync(folder) : []) {
    const pid = work.startsWith(WORK) ? Number(work.slice(WORK.length)) : 0;
    if (!(pid > 0)) continue;
    if (isInUse(join(folder, work), pid)) throw badOut(`another build, process ${pid}, is writing in ${folder}`);
    cleanUp(folder, work);
  }
}

export function changeFolder(folder: string, { remove, rename, add }: Change): void {
  const work = `${WORK}${process.pid}`;
  const inside = (...path: string[]): string => join(folder, ...path);
  const added = [...add].map(([path, content], index) => ({ path, content, staged: join(work, `new-${index}`) }));
  const moves: Move[] = [
    ...remove.map((path, index): Move => [path, join(work, `old-${index}`)]),
    ...rename,
    ...added.map(({ staged, path }): Move => [staged, path]),
  ];
  try {
    for (const { staged, content } of added) writeDurably(inside(staged), content);
    writeDurably(inside(work, "plan"), JSON.stringify(moves));
    for (const { path } of added) mkdirSync(dirname(inside(path)), { recursive: true });
    moveFile(inside(work, "plan"), inside(work, JOURNAL));
    for (const [from, to] of moves) moveFile(inside(from), inside(to));
    retrying(() => rmSync(inside(work, JOURNAL)));
  } finally {
    cleanUp(folder, work);
  }
}
