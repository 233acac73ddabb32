import { expect, test } from "vitest";
import { build, readDesign } from "../../src/index.ts";
import { template } from "../devices/sensors/support.ts";

test("a bar code is tuned and read back, and its resolved design gives another code with no tuning", async () => {
  const readOf = ({ status, studies: [{ figures }] }) => [status, figures.read];
  const tuned = await build(template("barcode", "frequencies=[3.6 GHz, 3.9 GHz]", "code=0b10"));
  expect(readOf(tuned)).toEqual(["met", "10"]);
  const other = await build(readDesign(tuned.resolvedDesign, { overrides: ["code=0b01"] }));
  expect([...readOf(other), other.dimensions]).toEqual(["met", "01", tuned.dimensions]);
});
