import { spawnSync } from "node:child_process";
import { lstatSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkFolder, defaultFolder, writeFolder } from "../../src/cli/files/output-folder.ts";
import { contentsOf, scratchFolder } from "./scratch.ts";

const OLD = { "report.json": "old", "fab/top.gbr": "old", "response.s2p": "old" };
const NEW = { "report.json": "new", "fab/top.gbr": "new", "response.s3p": "new" };
const MINE = { "notes.txt": "mine", "fab/order.pdf": "mine" };

const write = (folder, files) => writeFolder(folder, new Map(Object.entries(files)));
const visible = (folder) =>
  Object.fromEntries(Object.entries(contentsOf(folder)).filter(([path]) => !path.startsWith(".")));

function usedFolder() {
  const folder = scratchFolder();
  write(folder, OLD);
  for (const [path, text] of Object.entries(MINE)) writeFileSync(join(folder, path), text);
  return folder;
}

test("a build replaces the previous one, stale files too, and leaves the user's files", () => {
  const folder = usedFolder();
  write(folder, NEW);
  expect(contentsOf(folder)).toEqual({ ...NEW, ...MINE, ".ringsmith-files.json": expect.any(String) });
});

test("files that the user edited survive, set aside where their name is needed", () => {
  const folder = usedFolder();
  for (const path of ["fab/top.gbr", "fab/top.gbr.edited", "response.s2p"])
    writeFileSync(join(folder, path), `my ${path}`);
  expect(write(folder, NEW)).toEqual([expect.stringContaining("kept as fab/top.gbr.edited-2")]);
  expect(visible(folder)).toEqual({
    ...NEW,
    ...MINE,
    "fab/top.gbr.edited": "my fab/top.gbr.edited",
    "fab/top.gbr.edited-2": "my fab/top.gbr",
    "response.s2p": "my response.s2p",
  });
});

test.each(["report.json", "fab"])("a foreign file named %s stops the build", (name) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), "mine");
  expect(() => write(folder, NEW)).toThrow(`holds ${name}, which ringsmith did not write`);
  expect(contentsOf(folder)).toEqual({ [name]: "mine" });
});

test("a manifest that points outside its folder is refused", () => {
  const folder = usedFolder();
  writeFileSync(join(folder, ".ringsmith-files.json"), JSON.stringify({ files: { "../other": "0" } }));
  expect(() => write(folder, NEW)).toThrow(/is damaged/);
});

test("a link to a folder stays a link", () => {
  const [real, link] = [usedFolder(), join(scratchFolder(), "link")];
  symlinkSync(real, link, "junction");
  write(link, NEW);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(visible(real)).toEqual({ ...NEW, ...MINE });
});

test("a folder that cannot be used is refused, and a check makes nothing", () => {
  const folder = usedFolder();
  const before = contentsOf(folder);
  expect(() => checkFolder(join(folder, "notes.txt"), [])).toThrow(/is a file/);
  expect(() => checkFolder(join(folder, "notes.txt", "below"), [])).toThrow(/nothing can be written/);
  checkFolder(join(folder, "new", "deeper"), []);
  expect(() => lstatSync(join(folder, "new"))).toThrow();
  expect(contentsOf(folder)).toEqual(before);
  mkdirSync(join(folder, `.ringsmith-work-${process.ppid}`));
  expect(() => checkFolder(folder, [])).toThrow(/another build/);
});

describe("a fault at any step of the write", () => {
  const script = fileURLToPath(new URL("faulty-write.js", import.meta.url));

  const MOST_STEPS = 20;

  /** The folder after the fault has struck at each step in turn, with the files from before. */
  function struckFolders(fault) {
    const folders = Array.from({ length: MOST_STEPS }, usedFolder);
    const before = folders.map(contentsOf);
    let struck = 0;
    // One process takes as many steps as it survives.
    for (let isDone = false; !isDone;) {
      const words = [script, JSON.stringify(NEW), fault, `${struck + 1}`, ...folders.slice(struck)];
      const { stdout, signal } = spawnSync(process.execPath, words, { encoding: "utf8" });
      struck += stdout.split("struck").length - 1;
      isDone = stdout.includes("spared");
      if (!isDone) expect([fault, signal]).toEqual(["SIGKILL", "SIGKILL"]);
    }
    expect(struck).toBeGreaterThanOrEqual(10);
    return folders.slice(0, struck).map((folder, index) => [folder, before[index]]);
  }

  test("leaves the previous build whole when the disk is full", () => {
    for (const [folder, before] of struckFolders("ENOSPC")) expect(contentsOf(folder)).toEqual(before);
  });

  test.skipIf(process.platform === "win32")("waits for the new build to be whole on Ctrl-C", () => {
    for (const [folder] of struckFolders("SIGINT")) expect(visible(folder)).toEqual({ ...NEW, ...MINE });
  });

  test("never mixes two builds on SIGKILL, and the next run puts the previous one back", () => {
    for (const [folder, before] of struckFolders("SIGKILL")) {
      const left = visible(folder);
      expect(["old", "new"].filter((age) => Object.values(left).includes(age)).length).toBeLessThan(2);
      if ("report.json" in left) expect(left).toEqual({ ...OLD, ...MINE });
      checkFolder(folder, []);
      expect(contentsOf(folder)).toEqual(before);
    }
  });
});

test("the default folder lies directly in out, whatever the name", () => {
  expect(["notch 2.4 GHz", "../..", "CON", "фильтр"].map(defaultFolder)).toEqual(
    ["notch-2.4-GHz", "board", "board-CON", "фильтр"].map((name) => join("out", name)),
  );
  const isSafe = (name) => dirname(defaultFolder(name)) === "out" && Buffer.byteLength(defaultFolder(name)) < 255;
  const names = fc.oneof(
    fc.string({ unit: "binary", size: "large" }),
    fc.string({ unit: fc.constantFrom(..."./\\a") }),
  );
  fc.assert(fc.property(names, isSafe), { seed: 5, numRuns: 500 });
});
