// Limits that vanished or went stale, and keys that did nothing.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { build, mapDesign, problemsOf, readDesign } from "../../src/index.ts";
import { describeLimit } from "../../src/network/limits.ts";
import { ringsmith } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { template } from "../pipeline/designs.ts";

const dataPath = (name) => fileURLToPath(new URL(`data/${name}.yaml`, import.meta.url));
const data = (name) => readFileSync(dataPath(name), "utf8");
const released = (name) => readFileSync(new URL(`../released/fixtures/e324094/${name}.yaml`, import.meta.url), "utf8");
const limitsOf = (text, ...overrides) => readDesign(text, { overrides }).limits;
const drawn = async (text, ...overrides) => (await mapDesign(readDesign(text, { overrides }), { draft: true })).layout;

test("one limit and a narrow sweep leave the whole pass band and both stop bands judged", async () => {
  const { stdout } = await ringsmith(scratchFolder(), "build", dataPath("one-limit-left"), "--draft");
  const rows = stdout.split("\n").filter((line) => line.includes(" margin "));
  expect(rows).toEqual([
    expect.stringMatching(/S21 above -3 dB at 2.4 GHz .*\(require\)$/),
    expect.stringMatching(/S21 above -3.5 dB from 2.306 GHz to 2.498 GHz .*\(derived, lax\)$/),
    expect.stringMatching(/S11 below -12 dB from 2.306 GHz to 2.498 GHz .*\(derived\)$/),
    expect.stringMatching(/S21 below -20 dB from 960 MHz to 2.0\d+ GHz .*\(derived\)$/),
    expect.stringMatching(/S21 below -20 dB from 2.79\d GHz to [\d.]+ GHz .*\(derived\)$/),
  ]);
  expect(stdout).toMatch(/Note: Judged beyond the sweep too.*960 MHz/);
});

test("a resolved low-pass with a higher cutoff is judged up to that cutoff, and misses there", async () => {
  const design = readDesign(data("lowpass-resolved"), { overrides: ["cutoff=1.3GHz"] });
  const missed = (await build(design, { draft: true })).verdicts.filter(({ margin }) => margin < 0);
  expect(missed.map(({ limit }) => describeLimit(limit))).toEqual([
    "S21 above -1 dB from 1 GHz to 1.3 GHz",
    "S11 below -12 dB from 1 GHz to 1.3 GHz",
  ]);
});

test("a resolved design holds no derived limit that could go stale", async () => {
  const { resolvedDesign } = await build(readDesign(template("bandstop")), { draft: true });
  const moved = ["from=2.5 GHz", "to=2.7 GHz"];
  expect(limitsOf(resolvedDesign, ...moved)).toEqual(limitsOf(template("bandstop"), ...moved));
});

test.each([1.1, 1.2])("the band-pass template's limits follow a centre of %s GHz", (factor) => {
  const edges = (limits) => limits.flatMap(({ from, to }) => [from, to]);
  const scaled = edges(limitsOf(template("bandpass"))).map((edge) => expect.closeTo((factor * edge) / 1e9, 2));
  expect(edges(limitsOf(template("bandpass"), `center=${factor}GHz`)).map((edge) => edge / 1e9)).toEqual(scaled);
});

test("a laminate that is set by name brings its εr, unless that is set too or the laminate is the same", () => {
  const own = "device: custom\n".concat(template("custom").replace(/^device.*|^substrate.*/gm, ""));
  const substrateOf = (...overrides) =>
    readDesign(`${own}\nSubstrate: { Name: RO3010, height: 1 mm, ER: 10.2, tanDelta: 0.01 }`, { overrides }).substrate;
  expect(substrateOf("substrate.name=RO4003C")).toMatchObject({ er: 3.55, tanDelta: 0.0027 });
  expect(substrateOf("substrate.er=3.4", "substrate.name=RO4003C")).toMatchObject({ er: 3.4, tanDelta: 0.0027 });
  expect(substrateOf("substrate.name=ro3010")).toMatchObject({ er: 10.2, tanDelta: 0.01 });
});

test("a derived loss limit has a cap, and the verdict says that it is lax", async () => {
  const keys = ["substrate={ name: FR4, height: 1.6 mm }", "bandwidth=3 %"].flatMap((key) => ["--set", key]);
  const folder = scratchFolder();
  const { stdout } = await ringsmith(folder, "build", "bandpass-arlh", "--draft", "--out", "board", ...keys);
  expect(stdout).toMatch(/^bandpass-arlh: draft\..* 1 derived limit is lax\.$/m);
  expect(stdout).toMatch(/S21 above -10 dB from .*\(derived, lax\)/);
  const { verdicts } = JSON.parse(readFileSync(`${folder}/board/report.json`, "utf8"));
  expect(verdicts[0]).toMatchObject({ origin: "derived", lax: true, levelDb: -10 });
});

test("a key that a dimension overrules is refused, with that dimension", async () => {
  const words = ["build", dataPath("bandstop-resolved"), "--draft", "--set", "slotWidth=0.8mm"];
  const { status, stdout, stderr } = await ringsmith(scratchFolder(), ...words);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^--set: slotWidth: 0.8 mm has no effect, as dimensions.rings.slotWidth gives 0.4 mm\./);
  await expect(drawn(`${data("bandstop-resolved")}slotWidth: 0.8 mm`)).rejects.toThrow(/dimensions.rings.slotWidth/);
});

test.each([
  ["bandstop-srr", "traceWidth=0.77 mm"],
  ["bandpass", "transmissionZero=2.7 GHz"],
  ["bandpass-osrr-inverters", "inductance=3 nH"],
  ["lowpass-stepped", "ripple=0.11 dB"],
  ["divider", "addedLine=20 deg"],
  ["divider", "transmissionZero=0.4 GHz"],
  ["branch-line-smt", "chipSeries=E12"],
  ["displacement-sensor", "lineGap=0.77 mm"],
  ["displacement-sensor-xy", "ringLength.0=11 mm"],
  ["displacement-sensor-xy", "directionLength.1=8.5 mm"],
  ["rfid-tag", "chipGap=1 mm"],
  ["leaky-wave-antenna", "leaked=50 %"],
  ["recursive-filter", "chipSeries=E12"],
])("a resolved %s refuses %s, which would do nothing", async (name, override) => {
  const problems = await drawn(released(name), override).catch(problemsOf);
  expect(problems).toMatchObject([{ problem: expect.stringContaining("dimensions") }]);
  expect(problems[0].path.join(".")).toBe(override.split("=")[0]);
});

test.each([
  ["bandstop", "rejection=25 dB"],
  ["bandstop", "rejection=20 dB"],
  ["rotation-sensor", "steps=3"],
  ["rfid-tag", "sensitivity=-18 dBm"],
])("a resolved %s takes %s, which acts on a limit or a study, or changes nothing", async (name, override) => {
  expect(await drawn(released(name), override)).toEqual(await drawn(released(name)));
});

test("a dimension that is set takes along the key that fixed it", async () => {
  const [text, wider] = [data("bandstop-resolved"), "dimensions.rings.slotWidth=0.45"];
  const { resolvedDesign } = await build(readDesign(`${text}slotWidth: 0.4 mm`, { overrides: [wider] }), {
    draft: true,
  });
  expect(await drawn(resolvedDesign)).toEqual(await drawn(text, wider));
});

test.each([
  ["inverter", "chipSize=0603", "chipSize has no effect, as this board has no chips."],
  ["bandpass-arlh", "finest=0.05 mm", "finest has no effect, as the fab's own trace and gap are wider."],
  ["leaky-wave-antenna", "cells=10", "leaked has no effect, as cells gives the length."],
])("%s with %s names the key that does nothing", async (name, override, note) => {
  const { notes } = await build(readDesign(template(name), { overrides: [override] }), { draft: true });
  expect(notes.filter((each) => each.includes("no effect"))).toEqual([note]);
});
