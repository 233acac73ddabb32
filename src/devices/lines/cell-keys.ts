// The keys that name a cell's form, dimensions and figures, which differ from kind to kind.
import type { z } from "zod";
import type { CellKind } from "../../cells/cell.ts";
import { CELL_KINDS } from "../../cells/registry.ts";
import { InputError, InputErrors, problemsOf, show } from "../../errors/errors.ts";
import type { Problem } from "../../errors/errors.ts";
import { either, findName, fold, readName, suggest } from "../../errors/names.ts";
import type { Aim } from "../../cells/sizing/aim.ts";
import { checkRanges, searchesOf } from "../../cells/sizing/cell-request.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { parseQuantity } from "../../units/quantity.ts";
import { KINDS } from "../../units/table.ts";
import { readDimensions } from "../dimensions.ts";
import { complain, field } from "../fields.ts";
import type { Field } from "../fields.ts";

type Written<Value> = Readonly<Record<string, Value>>;

/** In mm. */
const [SHORTEST, LONGEST] = [0.001, 1000];

/** A map with keys of the user's choice. `read` refuses a value by throwing an `InputError`. */
export function readMap<Value>(written: unknown, read: (written: unknown, key: string) => Value): Written<Value> {
  if (typeof written !== "object" || written === null || Array.isArray(written)) {
    throw new InputError([], `${show(written)} is not a map of keys`, "Write it as { key: value, … }.");
  }
  const problems: Problem[] = [];
  const given = Object.entries<unknown>({ ...written }).filter(([, value]) => value !== undefined);
  const entries = given.flatMap(([key, value], index) => {
    try {
      if (given.findIndex(([other]) => fold(other) === fold(key)) === index) return [[key, read(value, key)] as const];
      throw new InputError([], "this key is given twice", "Keep one.");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...problemsOf(error).map((problem) => ({ ...problem, path: [key, ...problem.path] })));
      return [];
    }
  });
  if (problems.length > 0) throw new InputErrors(problems);
  return Object.fromEntries(entries);
}

export function mapField<Value>(
  about: { readonly description: string; readonly unit: string },
  read: (written: unknown, key: string) => Value,
  write: (value: Value) => unknown = (value) => value,
): Field<Written<Value>> {
  return field(
    about,
    (written) => readMap(written, read),
    (map) => Object.fromEntries(Object.entries(map).map(([key, v]) => [key, write(v)])),
  );
}

function readPin(written: unknown): number {
  const size = parseQuantity(written, KINDS.length, "mm");
  if (size >= SHORTEST && size <= LONGEST) return Math.round(1000 * size) / 1000;
  throw new InputError([], `${show(written)} is no size of a cell`, `Give from ${SHORTEST} to ${LONGEST} mm.`);
}

export function readForm(written: unknown): string {
  const text = typeof written === "string" || typeof written === "number" ? String(written) : "";
  if (/\w/.test(text)) return text;
  throw new InputError([], `${show(written)} is not a form`, "Give a name that ringsmith reach lists.");
}

/** Names a kind of cell: any, or one of `only`. */
export function kindField(description: string, only?: readonly string[]): Field<CellKind> {
  const kinds = CELL_KINDS.filter(({ name }) => only?.includes(name) ?? true);
  const names = kinds.map(({ name }) => name);
  const read = (written: unknown): CellKind => kinds[names.indexOf(readName(written, names, "a cell of this device"))];
  return field({ description, unit: either(names) }, read, ({ name }) => name);
}

export const SHAPE_KEYS = {
  form: field(
    { description: "The cell's shape; by default the plainest that does", unit: "a name from ringsmith reach" },
    readForm,
  ).optional(),
  pin: mapField({ description: "Dimensions of the cell to hold, by name", unit: "mm" }, readPin).optional(),
};

/** Complains of each key of the map at `key` that is none of `names`. `what` has its article. */
export function checkNames(
  payload: z.core.ParsePayload,
  key: string,
  map: Written<unknown> | undefined,
  names: readonly string[],
  what: string,
): void {
  for (const written of Object.keys(map ?? {}).filter((each) => !findName(each, names))) {
    complain(payload, [key, written], `this is not ${what}`, suggest(written, names));
  }
}

export function checkPins(payload: z.core.ParsePayload, pin: Values | undefined, kind: CellKind): void {
  checkNames(payload, "pin", pin, Object.keys(kind.dimensions), `a dimension of ${kind.name}`);
}

/** The map with its keys spelt as in `names`. */
export const respelt = <Value>(map: Written<Value> | undefined, names: readonly string[]): Written<Value> =>
  Object.fromEntries(Object.entries(map ?? {}).map(([key, value]) => [findName(key, names) ?? key, value]));

export const requestFor = (
  { cell: kind, form, pin }: { readonly cell: CellKind; readonly form?: string; readonly pin?: Values },
  { substrate, fab }: Technology,
  frequency: number,
  aim: Aim,
): CellRequest => ({
  kind,
  technology: { substrate, fab },
  frequency,
  aim,
  form,
  pinned: respelt(pin, Object.keys(kind.dimensions)),
});

/** The request with nothing left open: one form, and the dimensions of a resolved design. */
export function restoredRequest(request: CellRequest, written: Values): CellRequest {
  const searches = searchesOf(request);
  if (searches.length > 1) {
    const fix = `With dimensions, give one form: ${either(searches.map(({ cell }) => `"${cell.name}"`))}. Or use pin.`;
    throw new InputError(["form"], "the dimensions could be those of several forms", fix);
  }
  const dimensions = readDimensions(written, Object.keys(searches[0].start));
  for (const [name, size] of Object.entries(request.pinned)) {
    if (size === dimensions[name]) continue;
    const fix = "Make them agree, or remove dimensions to tune afresh.";
    throw new InputError(["pin", name], `${size} mm differs from the ${dimensions[name]} mm of dimensions`, fix);
  }
  checkRanges(searches[0], dimensions, Object.keys(dimensions), "dimensions");
  return { ...request, form: searches[0].cell.name, pinned: dimensions };
}
