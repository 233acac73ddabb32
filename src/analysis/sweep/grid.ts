import { InputError, InputErrors, problemsOf, show } from "../../errors/errors.ts";
import type { KeyPath } from "../../errors/errors.ts";
import type { Variable } from "../../report/sweep-result.ts";
import { startsWith } from "../../design/key-paths.ts";
import { parseOverride } from "../../design/overrides.ts";
import { MOST_SWEEP_POINTS, readSetting } from "./values.ts";

export const VARY_PLACE = { source: "--vary" };

const refuse = (path: KeyPath, problem: string, fix: string): InputErrors =>
  new InputErrors([{ path, problem, fix, place: VARY_PLACE }]);

export const pathOfKey = (key: string): KeyPath => parseOverride(`${key}=0`).path;

function readVariable(text: string): Variable {
  const [, key = "", values = ""] = /^([^=]{1,200})=(.*)$/s.exec(text) ?? [];
  if (values.trim() === "" || key.split(".").some((step) => step.trim() === "")) {
    throw refuse([], `${show(text)} is not key=values`, 'Write one such as "substrate.er=10..11 step 0.5".');
  }
  try {
    return { key: key.trim(), ...readSetting(values) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ problem, fix }] = problemsOf(error);
    throw refuse([key.trim()], problem, fix);
  }
}

/** Each as `--vary` takes it. */
export function readVariables(texts: readonly string[]): Variable[] {
  const variables = texts.map(readVariable);
  for (const [index, { key }] of variables.entries()) {
    const covered = variables.slice(0, index).find((earlier) => startsWith(pathOfKey(earlier.key), pathOfKey(key)));
    if (covered) throw refuse([key], `this replaces ${covered.key}, which is varied before it`, "Vary each key once.");
  }
  const counts = variables.map(({ texts }) => texts.length);
  if (counts.reduce((a, b) => a * b, 1) > MOST_SWEEP_POINTS) {
    const problem = `a grid of ${counts.join(" × ")} has over ${MOST_SWEEP_POINTS} points, the most that a sweep takes`;
    throw refuse([], problem, "Take fewer values.");
  }
  return variables;
}

/** For each point, the index of each variable's value. The first variable changes fastest. */
export const gridOf = (variables: readonly Variable[]): number[][] =>
  variables.reduce<number[][]>(
    (points, { texts }) => texts.flatMap((_, choice) => points.map((point) => [...point, choice])),
    [[]],
  );

export const overridesAt = (variables: readonly Variable[], choices: readonly number[]): string[] =>
  variables.map(({ key, texts }, index) => `${key}=${texts[choices[index]]}`);
