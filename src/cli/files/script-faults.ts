import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, OutOfReachError, show } from "../../errors/errors.ts";
import type { Problem } from "../../errors/errors.ts";
import { suggest } from "../../errors/names.ts";
import * as library from "../../index.ts";
import type { Values } from "../../numeric/values.ts";
import { fileError } from "../../design/design-text.ts";

const OWN_CODE = fileURLToPath(new URL("../..", import.meta.url));

/** A line of a stack, or the last line of the loader's message about a syntax error. */
const PLACE = /^\s*(?:at (?:async )?(?:[^(\n]* \()?)?((?:file:|\/|[A-Za-z]:[\\/]).*?):(\d+):\d+\)?\s*$/gm;

/** The innermost place in the user's own files. */
function placeOf(error: unknown, fileName: string): Required<Problem>["place"] {
  const places = [...(error instanceof Error ? (error.stack ?? "") : "").matchAll(PLACE)].map(([, file, line]) => ({
    path: file.startsWith("file:") ? fileURLToPath(file) : file,
    line: Number(line),
  }));
  const script = realpathSync(fileName);
  const isUsers = (path: string): boolean => !path.startsWith(OWN_CODE) && !path.includes(`${sep}node_modules${sep}`);
  const place = places.find(({ path }) => path === script || isUsers(path));
  if (!place) return { source: fileName };
  const source = isAbsolute(fileName) ? place.path : relative(".", place.path);
  return { source: place.path === script ? fileName : source, line: place.line };
}

function explain(error: unknown): Pick<Problem, "problem" | "fix"> {
  if (error instanceof InputError) return error;
  if (!(error instanceof Error)) return { problem: `the script throws ${show(error)}`, fix: "Correct the script." };
  const message = error.message.split("\n")[0].trim().replace(/\.$/, "");
  const absent = /^\(0 ?, _ringsmith\d*\.(\w+)\) is not a function/.exec(message)?.[1];
  if (absent) return { problem: `ringsmith has no ${absent}`, fix: suggest(absent, Object.keys(library)) };
  if (message.startsWith("Cannot find ")) {
    const fix = 'Check the path, or install it beside the script. Only "ringsmith" and "@jscad/modeling" are provided.';
    return { problem: message.replace("Cannot", "the script cannot"), fix };
  }
  const syntax = /^ParseError: (?:.*?\.m?[jt]s: )?(.*)/.exec(message)?.[1];
  if (syntax) return { problem: syntax, fix: "Check the brackets, commas and quotes on this line and the one before." };
  return { problem: `the script throws ${error.name}: ${message}`, fix: "Correct this line, or what it is given." };
}

/** What a script threw, as bad input at its place in the script. `tuned` are the values that tuning gave it. */
export function scriptFault(error: unknown, fileName: string, tuned?: Values): Error {
  if (error instanceof OutOfReachError) return error;
  const [{ source, line }, { problem, fix }] = [placeOf(error, fileName), explain(error)];
  if (!tuned) return fileError(source, line, problem, fix);
  const values = Object.entries(tuned).map(([name, value]) => `${name} = ${value}`);
  return fileError(source, line, `with ${values.join(", ")}, ${problem}`, `${fix} Or narrow the ranges.`);
}
