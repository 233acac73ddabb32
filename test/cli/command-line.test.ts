import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DEVICES } from "../../src/devices/registry.ts";
import { buildPaths } from "../../src/formats/file-names.ts";
import { ringsmith as bin } from "./bin.ts";
import { ringsmith } from "./in-process.ts";
import { contentsOf, scratchFolder } from "./scratch.ts";

const NAMES = DEVICES.map(({ name }) => name);

describe("the catalogue", () => {
  test("list gives every device, and each key's unit and default", async () => {
    const { devices, sharedKeys } = JSON.parse((await ringsmith(scratchFolder(), "list", "--json")).stdout);
    expect(devices.map(({ name }) => name)).toEqual(NAMES);
    expect(sharedKeys).toContainEqual(expect.objectContaining({ key: "substrate.copper", default: "35 µm" }));
    expect((await ringsmith(scratchFolder(), "list", "CUSTOM")).stdout).toMatch(/vias\.N\.drill +mm +required/);
  });

  test("init never overwrites", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "mine.yaml"), "mine");
    expect((await ringsmith(folder, "init", "custom", "--out", "mine.yaml")).status).toBe(2);
    expect(contentsOf(folder)).toEqual({ "mine.yaml": "mine" });
  });
});

describe("bad input", () => {
  test.each([
    [[], /command is missing/],
    [["biuld", "custom"], /build/],
    [["build", "custom", "--outt", "x"], /outt/],
    [["build", "costum"], /Did you mean custom\?/],
    [["build", "layout.mjs"], /no such file/],
    [["build", "custom", "--set", "substrate.er=0.5"], /^--set: substrate\.er: 0\.5 is below 1/],
    [["simulate", "custom", "--out", "a.s3p"], /End it in \.s2p/],
    [["simulate", "custom", "--mesh", "tiny"], /coarse/],
  ])("%j exits with 2, one message and no files", async (words, message) => {
    const folder = scratchFolder();
    const { status, stdout, stderr } = await ringsmith(folder, ...words);
    expect([status, stdout, contentsOf(folder)]).toEqual([2, "", {}]);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(message)]);
  });

  test("is one JSON document with --json", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "a.yaml"), `fab: finest\n${(await ringsmith(folder, "init", "custom")).stdout}`);
    const { status, stdout } = bin(folder, "build", "a.yaml", "--json");
    expect(status).toBe(2);
    expect(JSON.parse(stdout).error.problems).toMatchObject([{ source: "a.yaml", line: 1, fix: "Did you mean fine?" }]);
    expect(JSON.parse(bin(folder, "build", "--json").stdout).error.kind).toBe("input");
  });

  test("in --out is refused before the solver says a word", async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, "fab"));
    writeFileSync(join(folder, "fab", "outline.gbr"), "mine");
    const { status, stderr } = await ringsmith(folder, "build", "custom", "--out", ".");
    expect([status, contentsOf(folder)]).toEqual([2, { "fab/outline.gbr": "mine" }]);
    expect(stderr).toMatch(/^--out: \. holds fab\/outline\.gbr/);
  });
});

describe("build", () => {
  test("makes a draft of what init writes", () => {
    const folder = scratchFolder();
    expect(bin(folder, "init", "custom", "--out", "first try.yaml").status).toBe(0);
    const { status, stdout } = bin(folder, "build", "first try.yaml", "--draft");
    expect(status).toBe(0);
    expect(stdout).toMatch(/^first try: draft\./);
    expect(existsSync(join(folder, /^Report: +(out.first-try.*)$/m.exec(stdout)[1]))).toBe(true);
  });

  test("exits with 1 where a draft breaks the fab rules", async () => {
    const { status, stdout } = await ringsmith(
      scratchFolder(),
      "build",
      "custom",
      "--draft",
      "--set",
      "top.copper.2=[[3, 9], [3.05, 9], [3.05, 15], [3, 15]]",
    );
    expect(status).toBe(1);
    expect(stdout).toContain("Fab rules: MISSED");
  });

  test("writes the files that it checked for, and the same bytes again from its own resolved design", async () => {
    const folder = scratchFolder();
    const { status, stdout } = await ringsmith(folder, "build", "custom", "--out", ".", "--json");
    expect([status, JSON.parse(stdout).status]).toEqual([0, "met"]);
    const first = contentsOf(folder);
    expect(Object.keys(first).sort()).toEqual([".ringsmith-files.json", ...buildPaths(2)].sort());
    // In another process, which cannot remember the solution.
    expect(bin(folder, "build", "resolved.yaml", "--out", ".").status).toBe(0);
    expect(contentsOf(folder)).toEqual(first);
  });
});

test("synth --json gives the elements in SI units", async () => {
  const { elements } = JSON.parse((await ringsmith(scratchFolder(), "synth", "bandstop", "--json")).stdout);
  const capacitors = elements.filter(({ kind }) => kind === "C");
  expect(capacitors.length).toBeGreaterThan(0);
  for (const { value } of capacitors) expect(Math.abs(Math.log10(value) + 12)).toBeLessThan(2);
});

test("simulate writes a Touchstone file with the stub's notch at a quarter wave", async () => {
  const folder = scratchFolder();
  expect((await ringsmith(folder, "simulate", "custom", "--mesh", "coarse", "--out", "new/stub.s2p")).status).toBe(0);
  expect(readFileSync(join(folder, "new", "stub.s2p"), "utf8")).toMatch(/^# /m);
  const { frequenciesHz, s } = JSON.parse(
    (await ringsmith(folder, "simulate", "custom", "--mesh", "coarse", "--json")).stdout,
  );
  const transmission = s.map((matrix) => Math.hypot(...matrix[1][0]));
  // 12.65 mm of line with an effective εr of 2.8.
  const quarterWave = 299.79e9 / (4 * 12.65 * Math.sqrt(2.8));
  expect(frequenciesHz[transmission.indexOf(Math.min(...transmission))] / quarterWave).toBeCloseTo(1, 1);
});
