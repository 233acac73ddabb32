import { createHash } from "node:crypto";
import { parse } from "yaml";
import type { Design } from "../design/design.ts";
import { InputError, show } from "../errors/errors.ts";
import { parseSource } from "../design/design-source.ts";
import { designText } from "../design/design-text.ts";
import { checkedMap } from "../design/parse-design.ts";
import { readDesign } from "../design/read-design.ts";
import { writeResolvedDesign } from "../design/resolved-design.ts";
import { SHARED_KEYS } from "../design/shared-keys.ts";
import { editText } from "./edit-text.ts";
import { failureOf } from "./failure.ts";
import { fieldsOf, formKeys, valueOf, writtenAt } from "./form.ts";
import type { KeyProblem, ReadDesign, ReadRequest } from "./protocol.ts";

export const deviceOf = (keys: unknown) => SHARED_KEYS.device.safeParse(writtenAt(keys, ["device"])).data;

const identityOf = ({ name }: Design, keys: unknown): string =>
  createHash("sha256")
    .update(JSON.stringify([name, keys]))
    .digest("hex");

/** Puts the form's edits into the text, and says what the text then holds and what is wrong with it. */
export function readingOf({ fileName, text: given, edits }: ReadRequest): ReadDesign {
  const problems: KeyProblem[] = [];
  function attempt<Result>(step: () => Result): Result | undefined {
    try {
      return step();
    } catch (error) {
      const failure = failureOf(error);
      problems.push(...(failure.problems ?? [{ key: "", problem: failure.message.replace(/\.$/, ""), fix: "" }]));
      return undefined;
    }
  }
  const start = attempt(() => {
    const text = designText(given, fileName);
    return { text, device: deviceOf(checkedMap(parseSource(text, fileName).value)) };
  });
  if (!start) return { text: given, problems };

  const keys = formKeys(start.device);
  function edited(text: string, [key, typed]: ReadRequest["edits"][number]): string {
    const field = keys.find((each) => each.key === key);
    if (!field) throw new InputError([], `the form has no key ${show(key)}`, "Load the page again.");
    return editText(text, { path: key.split("."), value: valueOf(typed, field) }, fileName);
  }
  const text = edits.reduce((before, edit) => attempt(() => edited(before, edit)) ?? before, start.text);
  const source = parseSource(text, fileName);
  const design = attempt(() => readDesign(text, { fileName }));
  const resolved: unknown = design && attempt((): unknown => parse(writeResolvedDesign(design, {})));
  return {
    text,
    device: start.device?.name,
    fields: fieldsOf(keys, source, resolved),
    problems,
    ...(design && problems.length === 0 && { identity: identityOf(design, source.value) }),
    isResolved: design?.dimensions !== undefined,
  };
}
