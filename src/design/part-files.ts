// A design may name a part's Touchstone or CSV file. Its data take the name's place, so that a resolved design needs no file.
import { MOST_FREQUENCIES, writeMeasuredPart } from "../devices/active/measured-part.ts";
import { InputError, show } from "../errors/errors.ts";
import type { KeyPath } from "../errors/errors.ts";
import { findName } from "../errors/names.ts";
import { readSParameters } from "../formats/read-s-parameters.ts";
import { measurementOf, thinned } from "../network/measurement.ts";
import type { Response } from "../network/response.ts";
import { entriesOf, isConstant, isMeasured, isNoisy, isZero, namesOf, traceOf } from "../network/unmeasured.ts";
import type { MatrixEntry } from "../network/unmeasured.ts";
import { abs, ONE, sub } from "../numeric/complex.ts";
import { mapValues } from "../numeric/values.ts";
import { isKeyMap } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";

type Read = (name: string, key: KeyPath) => Uint8Array;

const ALL_FOUR = "Give all four S-parameters with their phases: stability depends on them.";

/**
 * An ideal part has constant entries too: it may be matched, and unilateral. They are placeholders where the rest shows
 * an instrument at work.
 */
function placeholdersIn(response: Response): MatrixEntry[] {
  const entries = entriesOf(2);
  const [s11, s21, s12, s22] = entries.map((entry) => traceOf(response, entry));
  const unmeasured = entries.filter((entry) => !isMeasured(response, entry));
  const drivesOnePort = !isConstant(s11) && isConstant([...s12, ...s22]);
  // "0 0" in dB and degrees.
  const hasUnitFeedback = s12.every((value) => isZero(sub(value, ONE))) && s21.some((value) => abs(value) > 1);
  const lacksReflection = isNoisy(s21) && unmeasured.some(([to, from]) => to === from);
  return drivesOnePort || hasUnitFeedback || lacksReflection ? unmeasured : [];
}

function dataOf(name: string, key: KeyPath, read: Read): unknown {
  if (name.trim() === "") throw new InputError(key, "this names no file", "Give the path of the part's .s2p file.");
  const { response, beforeRenormalising = response, lacking } = readSParameters(read(name, key), name);
  const ports = response.s[0].length;
  if (ports !== 2) {
    const fix = "Give the part's two-port file, with its input as port 1 and its common leads grounded.";
    throw new InputError(key, `${show(name)} has ${ports} port${ports === 1 ? "" : "s"}`, fix);
  }
  if (response.frequencies.length === 1) {
    throw new InputError(key, `${show(name)} holds one frequency`, "Give a file that reaches well beyond both bands.");
  }
  if (lacking.length > 0) throw new InputError(key, `${show(name)} lacks ${lacking.join(", ")}`, ALL_FOUR);
  const placeholders = placeholdersIn(beforeRenormalising);
  if (placeholders.length > 0) {
    const areZeros = placeholders.every((entry) => traceOf(beforeRenormalising, entry).every(isZero));
    const problem = `${show(name)} has ${areZeros ? "zeros" : "placeholders"} for ${namesOf(placeholders)}: not measured`;
    throw new InputError(key, problem, ALL_FOUR);
  }
  return writeMeasuredPart({
    file: name.replace(/^.*[/\\]/s, ""),
    response: thinned(measurementOf(response), MOST_FREQUENCIES - 1),
  });
}

/** The design with the data of each file that a part's `touchstone` names. */
export const withPartFiles = (design: KeyMap, read: Read): KeyMap =>
  mapValues(design, (part, name) =>
    isKeyMap(part)
      ? mapValues(part, (value, key) =>
          typeof value === "string" && findName(key, ["touchstone"]) ? dataOf(value, [name, key], read) : value,
        )
      : part,
  );
