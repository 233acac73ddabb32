import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse, stringify } from "yaml";
import { parseOverride } from "../../src/design/overrides.ts";
import { editText } from "../../src/studio/edit-text.ts";

const set = (text, override) => editText(text, parseOverride(override), "a.yaml");

describe("editing a design's text", () => {
  it.each([
    ["a: 1   # why\nb: 2\n", "a=3", "a: 3   # why\nb: 2\n"],
    ["Tan_Delta: 1\n", "tanDelta=2", "Tan_Delta: 2\n"],
    ["a:\nb: 2\n", "a=3", "a: 3\nb: 2\n"],
    ["a: 1 # why\n# end\n", "b=2 GHz", "a: 1 # why\nb: 2 GHz\n# end\n"],
    ["a: 1", "b.c=2", "a: 1\nb: { c: 2 }"],
    ["a:\n  b: 1 # why\nc: 2\n", "a.d=3", "a:\n  b: 1 # why\n  d: 3\nc: 2\n"],
    ["a:\n  - x\n  - y\n", "b=1", "a:\n  - x\n  - y\nb: 1\n"],
    ["a: {b: 1}\n", "a.c=2,4 GHz", 'a: {b: 1, c: "2,4 GHz"}\n'],
    ["a: { b: 0,8 mm, c: 1,5 mm }\n", "a={ b: 1 mm, c: '1,5 mm', d: 1 }", "a: { b: 1 mm, c: 1,5 mm, d: 1 }\n"],
    ["a: {}\n", "a.c=1", "a: { c: 1 }\n"],
    ["a:\n- 1\n- 2\nb: 1\n", "a=[3]", "a: [3]\nb: 1\n"],
    ["a:\n- 1 # one\n- 2 # two\n", "a=[10, 3]", "a:\n- 10 # one\n- 3 # two\n"],
    ["a:\n  b: 1 # one\n  c: 2\n", "a={ b: 10, d: 3, e: 4 }", "a:\n  b: 10 # one\n  d: 3\n  e: 4\n"],
    ["a:\n  - { s: S21, at: 1 } # why\n", "a.0.at=2", "a:\n  - { s: S21, at: 2 } # why\n"],
    ["a: |\n  x\n  y\nb: 1\n", "a=z", "a: z\nb: 1\n"],
    ["fab: fine # why\n", "fab.gap=1 mm", "fab: { name: fine, gap: 1 mm } # why\n"],
    ["# top\na: 1\nb: 2\n", "a=null", "# top\nb: 2\n"],
    ["a: 1 # why\nb: 2\n", "a=null", "# why\nb: 2\n"],
    ["a: { b: 1, c: 2 }\n", "a.b=null", "a: { c: 2 }\n"],
    ["a: { b: 1, c: 2 }\n", "a.c=null", "a: { b: 1 }\n"],
    ["a:\n  b: 1\nc: 2\n", "a.b=null", "c: 2\n"],
    ["c: 2\n", "a.b=null", "c: 2\n"],
    ['{\n  "a": 1\n}\n', "b.c=2 mm", '{\n  "a": 1,\n  "b": {"c":"2 mm"}\n}\n'],
    ['{\n  "a": 1,\n  "b": 2\n}\n', "b=null", '{\n  "a": 1\n}\n'],
  ])("%j with %s", (text, override, wanted) => expect(set(text, override)).toBe(wanted));

  it("refuses to change a second value through an alias", () => {
    expect(() => set("a: &x 1\nb: *x\n", "a=2")).toThrow(/^a: this cannot be changed alone/);
    expect(set("a: &x 1\nb: *x\n", "b=2")).toBe("a: &x 1\nb: 2\n");
  });

  it("makes any value into any other, in blocks and in brackets", () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(1, 200, "2 GHz"),
        fc.array(tie("value"), { maxLength: 2 }),
        fc.dictionary(fc.constantFrom("b", "c", "d"), tie("value"), { noNullPrototype: true }),
      ),
    }));
    const property = fc.property(value, value, fc.constantFrom("any", "flow"), (from, to, collectionStyle) => {
      const text = stringify({ a: from, z: 1 }, { collectionStyle });
      expect(parse(editText(text, { path: ["a"], value: to }, "a.yaml"))).toEqual({ a: to, z: 1 });
    });
    fc.assert(property, { seed: 6, numRuns: 200 });
  });

  it("keeps any text a text, and all else as it was", () => {
    const texts = ["# one\na: { b: 1, c: 2 } # two\n", "# one\na:\n  b: 1 # two\n  c: 2\n", '{"a": {"b": 1, "c": 2}}'];
    const awkward = fc.string({ unit: fc.constantFrom(..."a1e.-+:,#'\"\\*&!|>%@[]{}? \n\t=µ") });
    const words = fc.oneof(awkward, fc.constantFrom("null", "true", "0402", "1e3", "0x1F", ".inf", "-", "a - b", "<<"));
    const property = fc.property(fc.constantFrom(...texts), fc.constantFrom("b", "d"), words, (text, key, value) => {
      const edited = editText(text, { path: ["a", key], value }, "a.yaml");
      const isJson = text.startsWith("{");
      expect(isJson ? JSON.parse(edited) : parse(edited)).toEqual({ a: { b: 1, c: 2, [key]: value } });
      if (!isJson) expect(edited).toMatch(/^# one\n.* # two\n/s);
    });
    fc.assert(property, { seed: 6, numRuns: 200 });
  });
});
