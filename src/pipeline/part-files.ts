// A design may name a part's Touchstone file. Its data take the name's place, so that a resolved design needs no file.
import { MOST_FREQUENCIES, writeMeasuredPart } from "../devices/active/measured-part.ts";
import { InputError, show } from "../errors/errors.ts";
import type { KeyPath } from "../errors/errors.ts";
import { findName } from "../errors/names.ts";
import { readTouchstone } from "../formats/read-touchstone.ts";
import { measurementOf, thinned } from "../network/measurement.ts";
import { mapValues } from "../numeric/values.ts";
import { isKeyMap } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";

type Read = (name: string, key: KeyPath) => Uint8Array;

function dataOf(name: string, key: KeyPath, read: Read): unknown {
  if (name.trim() === "") throw new InputError(key, "this names no file", "Give the path of the part's .s2p file.");
  const { response, ports } = readTouchstone(read(name, key), name);
  if (ports !== 2) {
    const fix = "Give the part's two-port file, with its input as port 1 and its common leads grounded.";
    throw new InputError(key, `${show(name)} has ${ports} port${ports === 1 ? "" : "s"}`, fix);
  }
  if (response.frequencies.length === 1) {
    throw new InputError(key, `${show(name)} holds one frequency`, "Give a file that reaches well beyond both bands.");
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
