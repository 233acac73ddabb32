import { z } from "zod";
import { complain, field, frequency, level, quantity } from "../devices/fields.ts";
import { InputError, show } from "../errors/errors.ts";
import { subjectOf } from "../network/limits.ts";
import type { Bound, Entry, Limit } from "../network/limits.ts";
import { formatQuantity } from "../units/format.ts";
import { KINDS } from "../units/table.ts";

type Subject = Pick<Limit, "s" | "over">;

function readSubject(written: unknown): Subject {
  const match = typeof written === "string" && /^S(\d\d)(?:\/S(\d\d))?$/i.exec(written.replace(/\s/g, ""));
  if (!match) throw new InputError([], `${show(written)} is not an S-parameter`, "Write one such as S21, or S41/S31.");
  const entry = (digits: string): Entry => [Number(digits[0]), Number(digits[1])];
  const [s, over] = [match[1], match.at(2)];
  if (s === over) throw new InputError([], `${show(written)} is always 1`, "Divide by another S-parameter.");
  return over === undefined ? { s: entry(s) } : { s: entry(s), over: entry(over) };
}

const written = z.strictObject({
  s: field({ description: "The S-parameter, or a ratio of two", unit: "S21, S41/S31" }, readSubject, subjectOf),
  at: frequency("The one frequency at which the limit holds").optional(),
  from: frequency("The start of the band in which it holds").optional(),
  to: frequency("The end of that band").optional(),
  below: level("The highest level allowed").optional(),
  above: level("The lowest level allowed").optional(),
  phase: quantity(KINDS.angle, "The phase wanted", [-360, 360]).optional(),
  within: quantity(KINDS.angle, "How far the phase may stray", [0.001, 180]).optional(),
});

type Written = z.output<typeof written>;
type Payload = z.core.ParsePayload;

/** For a band whose `to` is not above its `from`. */
export function upsideDown(from: number, to: number): [problem: string, fix: string] {
  const problem = `${formatQuantity(to, "Hz", 9)} is not above from, ${formatQuantity(from, "Hz", 9)}`;
  return [problem, "Give the lower frequency as from and the higher as to."];
}

function readBand({ at, from, to }: Written, payload: Payload): Pick<Limit, "from" | "to"> {
  const fix = "Give either at, or from and to.";
  if (at !== undefined) {
    if ((from ?? to) === undefined) return { from: at, to: at };
    return complain(payload, ["at"], "the limit has both one frequency and a band", fix);
  }
  if (from === undefined || to === undefined) {
    return complain(payload, [from === undefined ? "from" : "to"], "this key is missing", fix);
  }
  return from <= to ? { from, to } : complain(payload, ["to"], ...upsideDown(from, to));
}

function readBound({ s, below, above, phase, within }: Written, payload: Payload): Bound {
  const given = Object.entries({ below, above, phase }).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  if (given.length > 1) {
    return complain(payload, [], `the limit has both ${given.join(" and ")}`, "Write a limit for each.");
  }
  if (phase !== undefined && within !== undefined) return { kind: "phase", phase, within };
  if ((phase ?? within) !== undefined) {
    return complain(
      payload,
      [phase === undefined ? "phase" : "within"],
      "this key is missing",
      "Give phase with within.",
    );
  }
  // Such a limit would call any board met.
  if (below !== undefined && below > 0 && !s.over) {
    return complain(payload, ["below"], `every passive board is below +${below} dB`, `Did you mean -${below} dB?`);
  }
  if (below !== undefined) return { kind: "below", level: below };
  if (above !== undefined) return { kind: "above", level: above };
  return complain(payload, [], "the limit has no bound", "Add below, above, or phase with within.");
}

/** One item of `require`. */
export const limitKeys = z.codec(written, z.custom<Limit>(), {
  decode: (keys, payload) => ({ ...keys.s, ...readBand(keys, payload), bound: readBound(keys, payload) }),
  encode: ({ s, over, from, to, bound }) => ({
    s: { s, over },
    ...(from === to ? { at: from } : { from, to }),
    ...(bound.kind === "phase" ? { phase: bound.phase, within: bound.within } : { [bound.kind]: bound.level }),
  }),
});
