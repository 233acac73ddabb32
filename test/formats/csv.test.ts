import { expect, test } from "vitest";
import { csv } from "../../src/formats/csv.ts";

test("numbers, empty cells and text with separators keep their places", () => {
  expect(csv([[-1.5e-9, undefined, 'a "b",\nc', "x;=1"], ["-20 dB"]])).toBe(
    '-1.5e-9,,"a ""b"",\nc","x;=1"\r\n-20 dB\r\n',
  );
  expect(() => csv([[NaN]])).toThrow(/NaN/);
});

test.each(["=1+1", "+A1", "-2+3", "@SUM(A1)", "  =1", "＝1", "-1 cmd|x"])("%s is no formula", (text) => {
  expect(csv([[text]])).toBe(`'${text}\r\n`);
});
