import { createHash } from "node:crypto";
import { existsSync, lstatSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { InputError } from "../../errors/errors.ts";
import { reasonOf, WriteError } from "./file-errors.ts";
import { changeFolder, innerPath, isHalfChanged, recoverFolder } from "./folder-transaction.ts";
import type { Files } from "./folder-transaction.ts";
import { isHeld, retrying } from "./held-files.ts";
import { badOut, checkWritable, isTaken, keepFinished, keptName, uninterrupted } from "./output-file.ts";

/** What a folder holds. Its manifest lists the files that were written, each with its SHA-256. */
interface Contents {
  readonly manifest: string;
  readonly name: string;
  /** Whether files of the last time go, also where no new one takes their place. */
  readonly isReplacedWhole: boolean;
}

const BUILD: Contents = { manifest: ".ringsmith-files.json", name: "build", isReplacedWhole: true };
export const EXPORTS: Contents = { manifest: ".ringsmith-exports.json", name: "export", isReplacedWhole: false };

const manifestSchema = z.object({ files: z.record(innerPath, z.string()) });

/** Goes first and comes last, so that a folder with this file in it is whole. */
const SEAL = "report.json";

const digest = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** A folder name for any design name, on any system. */
export function defaultFolder(name: string): string {
  const plain = name.replace(/[^\p{L}\p{M}\p{N}._+-]+/gu, "-");
  const short = Array.from(plain)
    .slice(0, 60)
    .join("")
    .replace(/^[.-]+|[.-]+$/g, "");
  const isWindowsDevice = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(short);
  return join("out", isWindowsDevice ? `board-${short}` : short || "board");
}

/** The files of the previous build that are still there. */
function previousFiles(
  folder: string,
  contents: Contents,
): Map<string, { readonly isEdited: boolean; readonly hash?: string }> {
  const manifest = join(folder, contents.manifest);
  if (!isTaken(manifest)) return new Map();
  let listed: Record<string, string>;
  try {
    listed = manifestSchema.parse(JSON.parse(retrying(() => readFileSync(manifest, "utf8")))).files;
  } catch (error) {
    if (isHeld(error)) throw error;
    throw badOut(`${manifest} is damaged`, `Remove it and the old ${contents.name}, or choose another --out.`);
  }
  const present = Object.entries(listed).filter(
    ([path]) => isTaken(join(folder, path)) && lstatSync(join(folder, path)).isFile(),
  );
  const files = present.map(
    ([path, hash]) =>
      [path, { hash, isEdited: digest(retrying(() => readFileSync(join(folder, path)))) !== hash }] as const,
  );
  return new Map<string, { isEdited: boolean }>([...files, [contents.manifest, { isEdited: false }]]);
}

/** Whether a build wrote each of these files, and none has changed since. */
export function isAsBuilt(folder: string, paths: readonly string[]): boolean {
  try {
    const previous = previousFiles(folder, BUILD);
    return paths.every((path) => previous.get(path)?.isEdited === false);
  } catch {
    return false;
  }
}

/** The file that stands where `path` or one of its folders must go. */
function obstacleTo(folder: string, path: string, isFolder = false): string | undefined {
  if (path === ".") return undefined;
  const full = join(folder, path);
  if (!isTaken(full)) return obstacleTo(folder, dirname(path), true);
  return isFolder && existsSync(full) && statSync(full).isDirectory() ? undefined : path;
}

/** Refuses a folder in which a build could not write `paths`, or would overwrite files that are not its own. */
export function checkFolder(folder: string, paths: readonly string[], contents = BUILD): void {
  try {
    checkContents(folder, paths, contents);
  } catch (error) {
    if (!isHeld(error)) throw error;
    const fix = "Close any program that has its files open, check their permissions, or choose another --out.";
    throw badOut(`the files in ${folder} cannot be used (${reasonOf(error)})`, fix);
  }
}

function checkContents(folder: string, paths: readonly string[], contents: Contents): void {
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw badOut(`${folder} is a file, not a folder`);
  checkWritable(folder);
  recoverFolder(folder);
  const previous = previousFiles(folder, contents);
  const foreign = new Set(paths.flatMap((path) => (previous.has(path) ? [] : (obstacleTo(folder, path) ?? []))));
  if (foreign.size === 0) return;
  const problem = `${folder} holds ${[...foreign].join(", ")}, which ringsmith did not write`;
  throw badOut(problem, "Move what is in the way, or choose another --out.");
}

function spareName(folder: string, path: string, attempt = 1): string {
  const name = `${path}.edited${attempt > 1 ? `-${attempt}` : ""}`;
  return isTaken(join(folder, name)) ? spareName(folder, path, attempt + 1) : name;
}

function replaceFiles(folder: string, files: Files, contents: Contents): string[] {
  checkContents(folder, [...files.keys()], contents);
  const stays = (path: string): boolean => !contents.isReplacedWhole && !files.has(path) && path !== contents.manifest;
  const listed = [...previousFiles(folder, contents)];
  const previous = listed.filter(([path]) => !stays(path));
  const manifest = {
    formatVersion: 1,
    files: Object.fromEntries([
      ...listed.filter(([path]) => stays(path)).map(([path, { hash }]) => [path, hash] as const),
      ...[...files].map(([path, content]) => [path, digest(content)] as const),
    ]),
  };
  const sealLast = (a: string, b: string): number => Number(a === SEAL) - Number(b === SEAL);
  const untouched = previous.filter(([, { isEdited }]) => !isEdited).map(([path]) => path);
  // A file that the user has changed is the user's: it is set aside if its name is needed, and else left alone.
  const setAside = previous
    .filter(([path, { isEdited }]) => isEdited && files.has(path))
    .map(([path]) => [path, spareName(folder, path)] as const);
  changeFolder(folder, {
    remove: untouched.sort(sealLast).reverse(),
    rename: setAside,
    add: new Map([
      [contents.manifest, `${JSON.stringify(manifest, null, 2)}\n`],
      ...[...files].sort(([a], [b]) => sealLast(a, b)),
    ]),
  });
  return setAside.map(([path, kept]) => `${path} was edited after the last ${contents.name}, and is kept as ${kept}.`);
}

/** Replaces the previous build, whole or not at all, and touches no other file. Returns notes for the user. */
export function writeFolder(folder: string, files: Files, contents = BUILD): string[] {
  try {
    return uninterrupted(() => replaceFiles(folder, files, contents));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const spare = join(folder, keptName());
    const kept = keepFinished(error, spare, new Map([...files].map(([path, content]) => [join(spare, path), content])));
    const state = isHalfChanged(folder) ? "is put back by the next run" : "is unchanged";
    throw new WriteError(
      `${folder} could not be written (${reasonOf(error)}). A previous ${contents.name} there ${state}.${kept}`,
    );
  }
}
