import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pointFingerprint } from "../../../src/cli/commands/sweep/fingerprint.ts";
import { aimOf } from "../../../src/devices/active/amplifier-gains.ts";
import { InputError, readDesign } from "../../../src/index.ts";
import { writeResolvedDesign } from "../../../src/design/resolved-design.ts";
import { ringsmith } from "../../cli/in-process.ts";
import { scratchFolder } from "../../cli/scratch.ts";
import { block, fet, template, touchstone, withFile } from "./parts.ts";

const [AMPLIFIER, FILTER] = ["distributed-amplifier", "recursive-filter"].map(template);
const filterWith = (text, ...overrides) => withFile(FILTER, "amplifier", text, ...overrides);
const changed = (change) => touchstone((frequency) => change(block(frequency)));

test("a transistor's file gives back its transconductance and capacitances", () => {
  const { transconductance, capacitance } = aimOf(withFile(AMPLIFIER, "transistor", touchstone(fet)).parameters);
  const found = [transconductance / 0.03, capacitance.gate / 1.2e-12, capacitance.drain / 0.3e-12];
  expect(found).toEqual(found.map(() => expect.closeTo(1, 2)));
});

test.each([50, 2.5])("a resolved design holds the data of a file in steps of %s MHz, and opens without it", (step) => {
  const design = filterWith(touchstone(block, { step }));
  const again = readDesign(writeResolvedDesign(design, {}));
  expect(again.parameters).toEqual(design.parameters);
  expect(again.parameters.amplifier.touchstone.file).toBe("part.s2p");
  expect(again.parameters.amplifier.touchstone.response.frequencies.at(-1)).toBe(6e9);
});

test.each([
  ["no data", "! nothing\n", /part\.s2p/],
  ["a word among the numbers", touchstone(block).replace("\n100 0.12 ", "\n100 oops "), /part\.s2p:3: /],
  ["one frequency", touchstone(block, { to: 50 }), /holds one frequency/],
  [
    "an end below the upper band",
    touchstone(block, { to: 1500 }),
    /runs from 50 MHz to 1\.5 GHz, and has nothing at 1\.7 GHz/,
  ],
  ["the wrong unit", touchstone(block).replace("MHz", "Hz"), /Check its unit of frequency/],
  ["too few points", touchstone(block, { step: 2950 }), /no point between 50 MHz and 3 GHz, where S21 turns by 8\d°/],
  ["its ports exchanged", changed((entries) => entries.toReversed()), /amplifies from port 2 to port 1/],
  ["no bias", changed((entries) => entries.with(1, [0.5, 0])), /no gain at 800 MHz, where S21 is -6\.0 dB/],
  ["one direction alone", changed(([s11, s21]) => [s11, s21, [0, 0], [0, 0]]), /zeros for S12 and S22/],
])("a file with %s is refused", (_, text, message) => {
  expect(() => filterWith(text)).toThrow(InputError);
  expect(() => filterWith(text)).toThrow(message);
});

test("a file is refused beside a model's keys, with other than two ports, and where none can be read", () => {
  expect(() => filterWith(touchstone(block), "amplifier.gain=9 dB")).toThrow(
    /amplifier\.gain: this does not go with touchstone/,
  );
  expect(() => filterWith("# MHz S MA R 50\n1 1 0\n2 1 0\n", "amplifier.touchstone=a.s1p")).toThrow(
    /"a\.s1p" has 1 port\./,
  );
  expect(() => readDesign(`${FILTER}amplifier: { touchstone: a.s2p }`)).toThrow(
    /names a file, and none is read from here/,
  );
});

test("a sweep does not reuse a point after the file has changed", () => {
  const [one, other] = [touchstone(block), changed((entries) => entries.with(0, [0.2, 0]))];
  const prints = [one, one, other].map((text) => pointFingerprint("sweep", [], filterWith(text)));
  expect(new Set(prints).size).toBe(2);
});

test("a path starts from the design's folder, and in --set from the current one", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "rf/data"), { recursive: true });
  writeFileSync(join(folder, "rf/data/part.s2p"), touchstone(block));
  writeFileSync(join(folder, "rf/filter.yaml"), `${FILTER}amplifier: { touchstone: data\\part.s2p }\n`);
  const synth = (...set) => ringsmith(folder, "synth", "rf/filter.yaml", ...set.flatMap((each) => ["--set", each]));
  expect(await synth()).toMatchObject({ status: 0, stdout: expect.stringMatching(/amplifier\.gm +gm +63\.4 mS/) });
  expect((await synth("amplifier.touchstone=rf/data/part.s2p")).status).toBe(0);
  for (const path of ["data/part.s2p", "rf"]) {
    const { status, stderr } = await synth(`amplifier.touchstone=${path}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${path}: this cannot be read`)]);
  }
  expect(existsSync(join(folder, "out"))).toBe(false);
});
