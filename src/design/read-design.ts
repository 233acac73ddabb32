import type { Design } from "./design.ts";
import { InputError, InputErrors, problemsOf } from "../errors/errors.ts";
import type { Problem } from "../errors/errors.ts";
import { checkedMap } from "./design-size.ts";
import { parseSource } from "./design-source.ts";
import type { DesignSource } from "./design-source.ts";
import { designText } from "./design-text.ts";
import { followingDimensions, idleOverrides } from "./idle-keys.ts";
import type { Rereading } from "./idle-keys.ts";
import { startsWith } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";
import { applyOverrides, OVERRIDE_PLACE, parseOverride } from "./overrides.ts";
import type { Override } from "./overrides.ts";
import { parseDesign } from "./parse-design.ts";
import { withPartFiles } from "./part-files.ts";

export interface ReadOptions {
  /** Names the file in messages, and the design if it has no `name`. */
  readonly fileName?: string;
  /** Each as `--set` takes it: `substrate.er=10.2`. */
  readonly overrides?: readonly string[];
  /** Gives a file that the design or one of the overrides names: a part's Touchstone file. Without it, none is read. */
  readonly readFile?: (name: string, isOverride: boolean) => Uint8Array;
}

const UNNAMED = "design";

const baseName = (fileName: string): string =>
  fileName
    .replace(/^.*[/\\]/s, "")
    .replace(/(?<=.)\.[^.]*$/, "")
    .trim() || UNNAMED;

export function locate(
  error: InputError,
  source: Pick<DesignSource, "lineOf">,
  { fileName = UNNAMED, overrides = [] }: ReadOptions,
): InputErrors {
  const setPaths = overrides.map((text) => parseOverride(text).path);
  const located = problemsOf(error).map((problem): Problem => {
    const isSet = setPaths.some((path) => startsWith(problem.path, path));
    return { place: isSet ? OVERRIDE_PLACE : { source: fileName, line: source.lineOf(problem.path) }, ...problem };
  });
  return new InputErrors(located.sort((a, b) => (a.place?.line ?? 0) - (b.place?.line ?? 0)));
}

type Parse = (written: unknown, defaultName: string) => Design;

function keysOf(source: DesignSource, changes: readonly Override[], { readFile }: ReadOptions): KeyMap {
  const keys = applyOverrides(checkedMap(source.value), changes);
  if (!readFile) return keys;
  return withPartFiles(keys, (name, key) =>
    readFile(
      name,
      changes.some(({ path }) => startsWith(key, path)),
    ),
  );
}

/** A resolved design, once its keys have followed the dimensions that were set, with the overrides that do nothing. */
function withIdleOverrides(design: Design, changes: readonly Override[], reread: Rereading): Design {
  const following = followingDimensions(design, changes);
  const followed = (following.length > 0 && reread([...changes, ...following])) || design;
  const idle = idleOverrides(design, changes, reread);
  return idle.length > 0 ? { ...followed, idleOverrides: idle } : followed;
}

/** Applies the overrides to a source's keys and parses them, giving each mistake its place. */
export function readSource(source: DesignSource, options: ReadOptions, parse: Parse): Design {
  const { fileName = UNNAMED, overrides = [] } = options;
  const reread: Rereading = (changes) => {
    try {
      return parse(keysOf(source, changes, options), baseName(fileName));
    } catch {
      return undefined;
    }
  };
  let keys: KeyMap | undefined;
  try {
    const changes = overrides.map(parseOverride);
    keys = keysOf(source, changes, options);
    const design = parse(keys, baseName(fileName));
    return design.dimensions ? withIdleOverrides(design, changes, reread) : design;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // `--set from=3GHz` can put the file's `to` in the wrong; the file is still not at fault.
    if (!keys || overrides.length === 0 || !reread([])) throw locate(error, source, options);
    throw new InputErrors(problemsOf(error).map((problem) => ({ ...problem, place: OVERRIDE_PLACE })));
  }
}

/** Reads a YAML or JSON design file. Throws an `InputError` that gives each mistake with its file and line. */
export function readDesign(content: string | Uint8Array, options: ReadOptions = {}): Design {
  const { fileName = UNNAMED } = options;
  return readSource(parseSource(designText(content, fileName), fileName), options, parseDesign);
}

/** Adds the file and line to the error of a later stage, given what `readDesign` was given. */
export function locateError(error: InputError, content: string | Uint8Array, options: ReadOptions = {}): InputError {
  const { fileName = UNNAMED } = options;
  return locate(error, parseSource(designText(content, fileName), fileName), options);
}
