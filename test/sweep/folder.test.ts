import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadDesignFile, readerOf } from "../../src/cli/files/design-file.ts";
import { sweepFingerprint } from "../../src/cli/commands/sweep/fingerprint.ts";
import { gather } from "../../src/cli/commands/sweep/gather.ts";
import { readPoints } from "../../src/cli/commands/sweep/points.ts";
import { checkSweepFolder, finishedPoint, openSweepFolder, storePoint } from "../../src/cli/commands/sweep/store.ts";
import { readVariables } from "../../src/analysis/sweep/grid.ts";
import { sweepPoint } from "../../src/analysis/sweep/point.ts";
import { dipFigures, shortfall } from "../../src/report/sweep-figures.ts";
import { emptyRecord } from "../../src/report/sweep-result.ts";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";
import { STAMP } from "../report/results.ts";

async function sweepOf(design, vary, set = []) {
  const [variables, read] = [readVariables(vary), await readerOf(await loadDesignFile(design))];
  return { variables, read, mode: "draft", ...(await readPoints(read, set, variables, "")) };
}

function sweepFolder() {
  const folder = scratchFolder();
  openSweepFolder(folder);
  return folder;
}

const result = (text) => ({
  record: { ...emptyRecord("draft"), touchstone: "a.s1p" },
  files: new Map([["a.s1p", text]]),
});

describe("before any work", () => {
  test.each([
    [["substrate.er=3, 0.5"], [], /^--vary: substrate\.er: 0\.5 is below 1/],
    [["from=2, 2.1 GHz", "rejecton=20, 25 dB"], [], /^--vary: rejecton: .* Did you mean rejection/],
    [["from=2, 2.1 GHz", "rejection=20 dB, 25 mm"], [], /^--vary: rejection: "25 mm" is a length/],
    [["from=2, 3 GHz"], [], /^--vary: to: with from = 3 GHz, the band is upside down/],
    [["from=2, 2.1 GHz"], ["fab=finest"], /^--set: fab/],
    [["dimensions.gap1=1, 2"], [], /dimension is missing/],
  ])("%j with %j is refused", async (vary, set, message) => {
    await expect(sweepOf("bandstop", vary, set)).rejects.toThrow(message);
  });

  test("a folder with the user's own table is refused, but not one of copied points", () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "sweep.csv"), "mine");
    expect(() => checkSweepFolder(folder)).toThrow(/holds sweep\.csv, which no sweep wrote/);
    mkdirSync(join(folder, "points", "at-1-0123456789abcdef"), { recursive: true });
    expect(() => checkSweepFolder(folder)).not.toThrow();
  });
});

test("the fingerprint follows the mode, the script, and the files that it imports, but not their folder", async () => {
  const fingerprint = async (mode, changes) => {
    const folder = scratchFolder();
    const files = { "a.ts": 'import "./b.js";', "b.ts": "import './c'; import './a.ts';", "c.json": "1", ...changes };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return sweepFingerprint(await loadDesignFile(join(folder, "a.ts")), mode);
  };
  const usual = await fingerprint("draft");
  expect(await fingerprint("draft", { "other.ts": "" })).toBe(usual);
  expect(await fingerprint("build")).not.toBe(usual);
  expect(await fingerprint("draft", { "a.ts": 'import "./b.js"; 1' })).not.toBe(usual);
  expect(await fingerprint("draft", { "c.json": "2" })).not.toBe(usual);
});

describe("a point", () => {
  test("that two processes finish stays the first one's, and clears what a killed one left", () => {
    const folder = sweepFolder();
    mkdirSync(join(folder, ".ringsmith-sweep", "p.killed"));
    for (const text of ["first", "second"]) storePoint(folder, "p", result(text));
    expect(contentsOf(folder)).toEqual({ "points/p/a.s1p": "first", "points/p/point.json": expect.any(String) });
    expect(readdirSync(join(folder, ".ringsmith-sweep"))).toEqual([]);
  });

  test("that failed, or has lost a file, is not finished; the user's files in it are kept", () => {
    const folder = sweepFolder();
    storePoint(folder, "p", { record: emptyRecord("failed", "no memory"), files: new Map() });
    expect(finishedPoint(folder, "p")).toBeUndefined();
    storePoint(folder, "p", result("first"));
    rmSync(join(folder, "points/p/a.s1p"));
    writeFileSync(join(folder, "points/p/notes.txt"), "mine");
    expect(finishedPoint(folder, "p")).toBeUndefined();
    storePoint(folder, "p", result("second"));
    expect(readFileSync(join(folder, "points/p/a.s1p"), "utf8")).toBe("second");
    expect(Object.values(contentsOf(folder))).toContain("mine");
  });
});

test("the table has a row for each point, done or not, and names stay text in it and in the plot", async () => {
  const sweep = await sweepOf("bandstop", ['name="=1+<script>"', "from=2.4, 2.7 GHz", "to=2.6, 2.8 GHz"]);
  const [{ task }] = sweep.points;
  const folder = sweepFolder();
  const options = { mode: "draft", description: task.description, stamp: STAMP };
  storePoint(folder, task.name, await sweep.read(task.overrides, (design) => sweepPoint(design, options)));
  const { rows } = gather(folder, sweep, sweep.points);
  expect(rows.map(({ record }) => record.status)).toEqual(["draft", "failed", "pending", "pending"]);

  const { "sweep.csv": table, "sweep.svg": plot } = contentsOf(folder);
  const lines = table.split("\r\n");
  expect(lines[0]).toMatch(/^point,name,from \(GHz\),to \(GHz\),status,worst margin .*,limit 1 margin \(dB\),/);
  expect(lines[1]).toMatch(
    /^1,"""=1\+<script>""",2\.4,2\.6,draft,1\.\d+,,S21 below -20 dB from 2\.4 GHz to 2\.6 GHz,-2/,
  );
  expect(lines[1]).toContain(`,points/${task.name}/response.s2p,`);
  expect(lines[2]).toMatch(/,2\.7,2\.6,failed,,.*upside down/);
  expect(plot).toContain("=1+&#60;script&#62;: drafts by the circuit model, not verified");
  expect(plot).not.toContain("<script");
});

test("a notch is placed between the samples", () => {
  const frequencies = [1e9, 1.01e9, 1.02e9, 1.03e9];
  const s = frequencies.map((frequency) => [[{ re: 0.01, im: (frequency - 1.0137e9) / 1e8 }]]);
  expect(Object.fromEntries(dipFigures({ frequencies, s }))["S11 deepest at (Hz)"]).toBeCloseTo(1.0137e9, 0);
});

test("a board that misses only a device's own check says so", () => {
  const studies = [
    {
      checks: [
        { holds: false, text: "Bit 3 is lost." },
        { holds: true, text: "Fine." },
      ],
    },
  ];
  expect(shortfall({ verdicts: [], violations: [], cells: [], studies })).toBe("Bit 3 is lost.");
});
