import { join } from "node:path";
import { expect, test } from "vitest";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";
import { ringsmith } from "../script/examples.ts";

const fabFilesOf = (folder) => Object.entries(contentsOf(folder)).filter(([path]) => /\.(gbr|drl)$/.test(path));

test("the template ends met, and its resolved design gives the same Gerbers with one solution", () => {
  const folder = scratchFolder();
  const tuned = ringsmith(folder, "build", "bandstop", "--out", "tuned", "--json");
  expect([tuned.status, JSON.parse(tuned.stdout).status]).toEqual([0, "met"]);
  expect(tuned.stderr).toContain("2.0 % to spare");

  const again = ringsmith(folder, "build", "tuned/resolved.yaml", "--out", "again", "--json");
  expect([again.status, JSON.parse(again.stdout).status]).toEqual([0, "met"]);
  expect(again.stderr.match(/board \d|Mapping|Learning/g)).toEqual(["board 1"]);
  expect(fabFilesOf(join(folder, "tuned"))).toHaveLength(7);
  expect(fabFilesOf(join(folder, "again"))).toEqual(fabFilesOf(join(folder, "tuned")));
});

test("the SRR template ends met", () => {
  const { status, stdout } = ringsmith(scratchFolder(), "build", "bandstop-srr", "--json");
  expect([status, JSON.parse(stdout).status]).toEqual([0, "met"]);
});

test.each(["bandstop", "bandstop-srr"])("two drafts of %s are the same, byte for byte", (template) => {
  const folder = scratchFolder();
  for (const out of ["a", "b"]) expect(ringsmith(folder, "build", template, "--draft", "--out", out).status).toBe(0);
  expect(contentsOf(join(folder, "b"))).toEqual(contentsOf(join(folder, "a")));
});

test("60 dB over two octaves is refused before any field solution", () => {
  const changes = ["from=1GHz", "to=4GHz", "rejection=60dB"].flatMap((change) => ["--set", change]);
  const { status, stderr } = ringsmith(scratchFolder(), "build", "bandstop", ...changes);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^The search found no circuit near these limits\. .* misses S21 below -60 dB from 1 GHz to 4 GHz/,
  );
});
