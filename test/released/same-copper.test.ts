// fixtures/e324094 has the resolved design that release e324094 wrote for each of its templates. digests.json has what
// that release drew for them and for the other stored designs of the tests, and what later devices first drew.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as ringsmith from "../../src/index.ts";
import { copperDigest } from "./copper-digest.js";

const inTests = (path) => new URL(`../${path}`, import.meta.url);
const read = (path) => readFileSync(inTests(path), "utf8");
const DIGESTS = JSON.parse(read("released/fixtures/digests.json"));

test("each of the release's 46 templates is stored, with its digest", () => {
  const stored = readdirSync(inTests("released/fixtures/e324094")).map((file) => `released/fixtures/e324094/${file}`);
  expect(stored).toHaveLength(46);
  expect(Object.keys(DIGESTS)).toEqual(expect.arrayContaining(stored));
});

test.each(Object.keys(DIGESTS))("%s draws the copper that it drew", async (path) => {
  expect(await copperDigest(ringsmith, read(path))).toBe(DIGESTS[path]);
});

test("a micrometre changes the digest", async () => {
  const path = "faults/data/bandstop-resolved.yaml";
  expect(await copperDigest(ringsmith, read(path).replace("gap1: 1.572", "gap1: 1.573"))).not.toBe(DIGESTS[path]);
});

test("the ground ties of a CPW filter stay where they were resolved, whatever its limits become", async () => {
  const path = "released/fixtures/e324094/bandpass-ocsrr-inverters.yaml";
  const { resolvedDesign } = await ringsmith.build(ringsmith.readDesign(read(path)), { draft: true });
  const higher = resolvedDesign.replace(
    /^sweep:[^]*?(?=^dimensions)/m,
    "require: [{ s: S21, at: 14 GHz, below: -9 dB }]\n",
  );
  expect(await copperDigest(ringsmith, higher)).toBe(DIGESTS[path]);
  expect(await copperDigest(ringsmith, higher.replace(/^tiedUpTo.*/m, ""))).not.toBe(DIGESTS[path]);
});
