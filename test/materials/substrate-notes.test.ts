import { expect, test } from "vitest";
import { substrateNotes } from "../../src/materials/substrate-notes.ts";

const ro3010 = { name: "RO3010", er: 11.2, tanDelta: 0.0022, height: 1.27, copper: 0.035 };

test("says that the design εr was used, and not the process εr", () => {
  expect(substrateNotes(ro3010)).toEqual([
    expect.stringMatching(/11\.2, the design value.*10\.2 ± 0\.3.*4\.4 % higher/),
  ]);
});

test("says that a board designed for the process εr comes out about 4 % low", () => {
  expect(substrateNotes({ ...ro3010, er: 10.2 })[0]).toMatch(/10\.2 as given.*4\.2 % lower/);
});

test("warns of a height that is not stocked, but not of a stock height given in mils", () => {
  expect(substrateNotes({ ...ro3010, height: 1 })[1]).toMatch(/1 mm is not a stock height.*0\.635, 1\.27/);
  expect(substrateNotes({ ...ro3010, name: "RO4003C", er: 3.55, height: 32 * 0.0254 })).toHaveLength(1);
});

test("has nothing to say of a substrate given by its numbers", () => {
  expect(substrateNotes({ ...ro3010, name: undefined })).toEqual([]);
});
