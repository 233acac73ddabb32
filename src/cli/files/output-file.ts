import { randomUUID } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, mkdtempSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { dirname, join, parse, resolve } from "node:path";
import type { InputError } from "../../errors/errors.ts";
import { fileError } from "../../design/design-text.ts";
import { reasonOf, WriteError } from "./file-errors.ts";
import { discard, isHeld, moveFile } from "./held-files.ts";
import { STOP_SIGNALS } from "./stop-signals.ts";

export const badOut = (problem: string, fix = "Choose another --out."): InputError =>
  fileError("--out", undefined, problem, fix);

/** Unlike `existsSync`, this counts a link that leads nowhere. */
export function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Refuses a folder that cannot be made or written in. It leaves nothing behind. */
export function checkWritable(folder: string): void {
  let nearest = resolve(folder);
  try {
    while (!isTaken(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
    // Permission bits do not tell of read-only mounts, nor bind root: only a trial does.
    discard(mkdtempSync(join(nearest, ".ringsmith-trial-")));
    statSync(folder, { throwIfNoEntry: false });
  } catch (error) {
    throw badOut(`nothing can be written in ${nearest} (${reasonOf(error)})`);
  }
}

/** Writing goes through a link, not over it. */
const targetOf = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

export function checkOutputFile(path: string): void {
  if (existsSync(path) && !statSync(path).isFile()) throw badOut(`${path} is not a file`);
  checkWritable(dirname(targetOf(path)));
}

/** The data is on the disk when this returns. */
export function writeDurably(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { flush: true });
}

/** If the process is asked to stop while `job` waits, it runs `farewell` and then ends by that signal. */
export async function beforeStopping<Result>(farewell: () => void, job: () => Promise<Result>): Promise<Result> {
  function stop(signal: NodeJS.Signals): void {
    release();
    try {
      farewell();
    } finally {
      process.kill(process.pid, signal);
      // The first process of a container is not ended by a signal that it leaves alone.
      process.exit(128 + constants.signals[signal]);
    }
  }
  function release(): void {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return job().finally(release);
}

/** Runs a brief synchronous job to its end, whatever asks the process to stop meanwhile. */
export function uninterrupted<Result>(job: () => Result): Result {
  const ignore = (): void => undefined;
  for (const signal of STOP_SIGNALS) process.on(signal, ignore);
  try {
    return job();
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, ignore);
  }
}

export const keptName = (): string => `kept-${randomUUID().slice(0, 8)}`;

/**
 * Where a held file is all that stopped a write, saves the finished files under new paths, which needs no rename.
 * Returns the sentences that say so, if it did.
 */
export function keepFinished(error: unknown, place: string, files: ReadonlyMap<string, string | Uint8Array>): string {
  if (!isHeld(error)) return "";
  try {
    for (const [path, content] of files) writeDurably(path, content);
  } catch {
    return "";
  }
  return ` The finished work is kept as ${place}. Close any program that has the old files open, and move it there.`;
}

/** The file is the old one or the new one, never a part of either. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const target = targetOf(path);
  // Machines that share a folder may share a process number too.
  const draft = join(dirname(target), `.ringsmith-part-${randomUUID()}`);
  uninterrupted(() => {
    try {
      writeDurably(draft, content);
      moveFile(draft, target);
    } catch (error) {
      const { dir, name, ext } = parse(target);
      const spare = join(dir, `${name}.${keptName()}${ext}`);
      const kept = keepFinished(error, spare, new Map([[spare, content]]));
      discard(draft);
      throw new WriteError(`${path} could not be written (${reasonOf(error)}).${kept}`);
    }
  });
}
