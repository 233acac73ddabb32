import fc from "fast-check";
import { expect, test } from "vitest";
import { markup } from "../../src/report/markup.ts";

test("text is escaped once, however templates nest", () => {
  const items = ["<b>", "a&b"].map((text) => markup`<li title="${'"'}">${text}</li>`);
  expect(String(markup`${items}${false}${undefined}${1 / 3}`)).toBe(
    '<li title="&#34;">&#60;b&#62;</li><li title="&#34;">a&#38;b</li>0.33',
  );
});

test("printable text reads back as it was, with no markup in between", () => {
  const unit = fc.oneof(fc.constantFrom(..."<>&\"'#;\n"), fc.string({ unit: "grapheme", maxLength: 1 }));
  const property = fc.property(fc.string({ unit }), (text) => {
    const written = String(markup`${text}`);
    expect(written).not.toMatch(/[<>"']/);
    expect(written.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(text);
  });
  fc.assert(property, { seed: 1 });
});

test("what XML cannot hold is replaced, and NaN is refused", () => {
  expect(String(markup`${"\0\x1b\ud800"}`)).toBe("\uFFFD".repeat(3));
  expect(() => markup`${NaN}`).toThrow(/NaN/);
});
