import fc from "fast-check";
import { InputError } from "../src/errors/errors.ts";

/** Seeded options for fast-check. `MORE_RUNS=100` in the environment makes a longer search of the readers. */
export const seeded = (seed, runs) => ({ seed, numRuns: runs * Number(process.env.MORE_RUNS ?? 1) });

const isFiniteThroughout = (value) =>
  typeof value === "number"
    ? Number.isFinite(value)
    : typeof value !== "object" || value === null || Object.values(value).every(isFiniteThroughout);

/** True if `read` gives only finite numbers or refuses its input. Any other error is thrown on. */
export function readsOrRefuses(read) {
  try {
    return isFiniteThroughout(read());
  } catch (error) {
    if (error instanceof InputError) return error.problem !== "" && error.fix !== "";
    throw error;
  }
}

/** One of `texts`, with up to three stretches replaced by some of `pieces`, or one word by one piece. */
export function mutated(texts, pieces) {
  const piece = fc.constantFrom(...pieces);
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(8), fc.string({ unit: piece, maxLength: 3 }));
  const splice = (text, [at, length, put]) =>
    text.slice(0, at % text.length) + put + text.slice((at % text.length) + length);
  const swap = ([text, at, put]) => {
    const words = text.split(/([\s,[\]{}]+)/);
    return words.with(2 * (at % Math.ceil(words.length / 2)), put).join("");
  };
  const text = fc.constantFrom(...texts);
  return fc.oneof(
    fc.tuple(text, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([whole, edits]) => edits.reduce(splice, whole)),
    fc.tuple(text, fc.noBias(fc.nat()), piece).map(swap),
  );
}
