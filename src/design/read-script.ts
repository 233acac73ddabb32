import type { Design } from "./design.ts";
import { InputError, InputErrors, problemsOf, show } from "../errors/errors.ts";
import type { KeyPath, Problem } from "../errors/errors.ts";
import { findName, suggest } from "../errors/names.ts";
import { MOST_PORTS } from "../geometry/layout.ts";
import { mapValues } from "../numeric/values.ts";
import { scriptDevice } from "../script/script-device.ts";
import type { Script } from "../script/script.ts";
import { isKeyMap, isList } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";
import { parseKeys } from "./parse-design.ts";
import { locate, readSource } from "./read-design.ts";
import type { ReadOptions } from "./read-design.ts";
import { lineInScript } from "./script-lines.ts";
import { SCRIPT_KEYS, SHARED_KEYS } from "./shared-keys.ts";

export interface ScriptOptions extends ReadOptions {
  /** The script's source, for messages to give its lines. */
  readonly text?: string;
}

const OWN_KEYS = ["parameters", "ports", "layout"];

function checkScript(script: unknown): asserts script is Script & KeyMap {
  if (!isKeyMap(script) || "top" in script) {
    const found = typeof script === "function" ? "a function" : isKeyMap(script) ? "a component" : show(script);
    const problem = script === undefined ? "there is no default export" : `the default export is ${found}`;
    throw new InputError([], problem, "Write export default defineScript({ substrate, layout() { … } }).");
  }
  const keys = [...Object.keys(SCRIPT_KEYS), ...OWN_KEYS];
  const stray = Object.keys(script).find((key) => !OWN_KEYS.includes(key) && !findName(key, Object.keys(SCRIPT_KEYS)));
  if (stray !== undefined) throw new InputError([stray], "this key is unknown", suggest(stray, keys));
  const { layout, parameters = {}, ports } = script;
  if (typeof layout !== "function") {
    const problem = layout === undefined ? "this key is missing" : `${show(layout)} is not a function`;
    throw new InputError(["layout"], problem, "Give a function from the parameters' values to a component.");
  }
  checkParameterNames(parameters);
  if (ports !== undefined) checkPortNames(ports);
}

/** Parameters stand beside the shared keys, where `--set` reaches them by name as it does a device's. */
function checkParameterNames(parameters: unknown): void {
  if (!isKeyMap(parameters)) {
    throw new InputError(["parameters"], `${show(parameters)} is not a map of keys`, "Write it as { name: value, … }.");
  }
  const taken = [...Object.keys(SHARED_KEYS), ...OWN_KEYS];
  for (const name of Object.keys(parameters)) {
    const refuse = (problem: string, fix: string) => new InputError(["parameters", name], problem, fix);
    if (!/^\p{L}[\p{L}\d_]*$/u.test(name)) throw refuse("this is not a name", "Use a letter, then letters and digits.");
    const twin = name in Object.prototype ? name : findName(name, taken);
    if (twin !== undefined) throw refuse(`the name ${twin} is taken, in any letter case`, "Call it something else.");
    taken.push(name);
  }
}

function checkPortNames(ports: unknown): void {
  const names = new Set(isList(ports) ? ports.filter((name) => typeof name === "string") : []);
  if (isList(ports) && names.size === ports.length && names.size >= 1 && names.size <= MOST_PORTS) return;
  const fix = `List 1 to ${MOST_PORTS} open ports by name, each once: ["in", "out"].`;
  throw new InputError(["ports"], `${show(ports)} does not name the board's ports`, fix);
}

const linesOf = ({ text }: ScriptOptions, parameters: KeyMap = {}) => ({
  lineOf(path: KeyPath): number | undefined {
    const inScript = Object.hasOwn(parameters, path[0]) ? ["parameters", ...path] : path;
    return text === undefined ? undefined : lineInScript(text, inScript);
  },
});

/** `--set parameters.length=12` is `--set length=12`. */
const withShortOverrides = (options: ScriptOptions): ScriptOptions => ({
  ...options,
  overrides: options.overrides?.map((override) => override.replace(/^\s*parameters\./i, "")),
});

/** Checks a layout script's default export, and makes a design of it. Throws `InputError`. */
export function readScript(script: unknown, options: ScriptOptions = {}): Design {
  try {
    checkScript(script);
  } catch (error) {
    throw error instanceof InputError ? locate(error, linesOf(options), { fileName: options.fileName }) : error;
  }
  const { layout, parameters = {}, ports = ["in", "out"], ...shared } = script;
  const inFull = mapValues(parameters, (written: unknown): KeyMap =>
    isKeyMap(written) ? written : { value: written },
  );
  const device = scriptDevice(
    { layout, ports },
    mapValues(inFull, ({ unit = "mm" }) => unit),
  );
  const source = { value: { ...shared, ...inFull }, ...linesOf(options, inFull) };
  return readSource(source, withShortOverrides(options), (written, name) => parseKeys(written, name, device));
}

/** A later stage's key, as a script has it: there is no `device`, and the copper is the work of `layout`. */
function pathInScript({ path, place }: Problem): KeyPath {
  if (place || String(path[0]) in SCRIPT_KEYS) return path;
  return path[0] === "device" ? [] : ["layout", ...path];
}

/** Adds the file and line to the error of a later stage. */
export function locateInScript(error: InputError, options: ScriptOptions): InputError {
  const problems = problemsOf(error).map((problem) => ({ ...problem, path: pathInScript(problem) }));
  const lines = linesOf(options);
  const source = { lineOf: (path: KeyPath) => lines.lineOf(path[0] === "layout" ? ["layout"] : path) };
  return locate(new InputErrors(problems), source, withShortOverrides(options));
}
