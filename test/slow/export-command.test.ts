import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runCommandLine } from "../../src/cli/arguments.ts";
import { writeFolder } from "../../src/cli/files/output-folder.ts";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";

const run = (...words: string[]) => runCommandLine(words);

it("exports a design as a draft that says so in every file, and tells what it left out", async () => {
  const out = scratchFolder();
  const { status, text, json } = await run("export", "custom", "--out", out);
  expect([status, json.status, Object.keys(json.files)]).toEqual([0, "draft", ["kicad", "openems", "stl"]]);
  expect(text).toMatch(/DRAFT[^]*custom has no circuit/);
  const written = contentsOf(out);
  for (const path of Object.values(json.files).flat()) expect(written[path]).toContain("DRAFT");
  await expect(run("export", "custom", "--format", "spice", "--out", out)).rejects.toThrow(/has no circuit/);
  await expect(run("export", "custom", "--format", "kicad,stp")).rejects.toThrow(/"stp" is unknown/);
  expect(contentsOf(out)).toEqual(written);
});

it("takes a build's status only while nothing has changed, and loses no file", async () => {
  const folder = scratchFolder();
  await run("build", "custom", "--draft", "--out", folder);
  const exportIt = (format: string, ...more: string[]) =>
    run("export", folder, "--format", format, "--out", folder, ...more);
  const draft = Object.entries(contentsOf(folder)).filter(([path]) => !path.startsWith("."));
  const builtAs = (status: string, more = {}) => {
    const texts = draft.map(([path, text]) => [path, Buffer.from(text, "latin1")]);
    writeFolder(folder, new Map([...texts, ["report.json", JSON.stringify({ status })], ...Object.entries(more)]));
  };

  builtAs("missed");
  expect(await exportIt("openems")).toMatchObject({ status: 1, json: { status: "missed" } });
  builtAs("met", { "board.dxf": "other copper" });
  expect((await exportIt("openems")).json.status).toBe("draft");
  builtAs("met");
  expect(await exportIt("openems")).toMatchObject({ status: 0, json: { status: "met" } });
  expect((await exportIt("openems", "--set", "substrate.er=9")).json.status).toBe("draft");
  appendFileSync(join(folder, "resolved.yaml"), "# edited\n");
  const { json } = await exportIt("KiCad");
  expect(json.status).toBe("draft");

  const board = join(folder, json.files.kicad[0]);
  writeFileSync(board, "my own work");
  await exportIt("kicad");
  expect(readFileSync(`${board}.edited`, "utf8")).toBe("my own work");
  expect(Object.keys(contentsOf(folder))).toEqual(expect.arrayContaining(["fab.zip", "custom_openems.py"]));
});
