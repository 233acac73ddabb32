import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { interrupted, ringsmith } from "../cli/bin.ts";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";

const STUB = ["sweep", "custom", "--simulate", "--set", "mesh=coarse", "--vary", "substrate.er=3..4.5 step 0.3"];

const statusesOf = ({ points }) => points.map(({ status }) => status);
const dataOf = (touchstone) => touchstone.replace(/^!.*\n/gm, "");
const visible = (folder) => Object.entries(contentsOf(folder)).filter(([path]) => !path.startsWith("."));

function sweep(folder, ...words) {
  const { status, stdout, stderr } = ringsmith(folder, ...words, "--json");
  return { status, stderr, ...JSON.parse(stdout) };
}

test("a sweep that is stopped and killed, and one of shards side by side, end with the same files", async () => {
  const folder = scratchFolder();
  const stopped = [...STUB, "--out", "stopped", "--jobs", "1"];
  const first = await interrupted(folder, stopped, /1 of 6/, "SIGINT");
  expect(first.signal).toBe("SIGINT");
  expect(first.stderr).toMatch(/Stopped with \d solved, \d pending/);
  expect(readFileSync(join(folder, "stopped/sweep.csv"), "utf8")).toMatch(/^1,3,solved,[^]*^6,4\.5,pending,/m);
  expect((await interrupted(folder, stopped, /1 of \d/, "SIGKILL")).signal).toBe("SIGKILL");
  const sofar = sweep(folder, ...stopped, "--gather");
  const pending = statusesOf(sofar).filter((status) => status === "pending").length;
  expect([sofar.status, sofar.ran, pending > 0 && pending <= 4]).toEqual([1, 0, true]);
  const { status, ran, points } = sweep(folder, ...stopped);
  expect([status, ran]).toEqual([0, pending]);

  // The third is the first again, as when a cluster restarts a job that is still running.
  const shards = ["1/2", "2/2", "1/2"].map((shard) => interrupted(folder, [...STUB, "--out", "sh", "--shard", shard]));
  const ends = await Promise.all(shards);
  expect(ends.map((end) => end.status)).toEqual([0, 0, 0]);
  expect(ends[1].stderr.match(/er = [\d.]+/g).sort()).toEqual(["er = 3.3", "er = 3.9", "er = 4.5"]);
  expect(Object.fromEntries(visible(join(folder, "sh")))).toEqual(Object.fromEntries(visible(join(folder, "stopped"))));

  const alone = ringsmith(folder, "simulate", "custom", "--mesh", "coarse", "--set", "substrate.er=4.5").stdout;
  expect(dataOf(readFileSync(join(folder, "sh", points[5].touchstone), "utf8"))).toBe(dataOf(alone));
  // A stub's notch goes as 1/√εeff, and εeff by Hammerstad is 2.39 and 3.43 for this strip.
  const [low, high] = [points[0], points[5]].map(({ figures }) => figures["S21 deepest at (Hz)"]);
  expect(low / high).toBeCloseTo(Math.sqrt(3.43 / 2.39), 1.7);
});

test("full builds leave whole build folders, and a miss is a result", () => {
  const folder = scratchFolder();
  const limit = ["--set", "require.0={ s: S21, at: 3.55 GHz, below: -15 dB }", "--set", "mesh=coarse"];
  const swept = sweep(folder, "sweep", "custom", ...limit, "--vary", "require.0.at=3.55, 2 GHz");
  expect([swept.status, swept.folder, statusesOf(swept)]).toEqual([0, join("out", "custom-sweep"), ["met", "missed"]]);
  expect(swept.points[1].reason).toBe("Misses S21 below -15 dB at 2 GHz.");
  const report = JSON.parse(readFileSync(join(folder, swept.folder, swept.points[1].touchstone, "../report.json")));
  expect([report.status, report.verdicts[0].marginDb]).toEqual(["missed", swept.points[1].worstMargin]);
});

test("a point that is out of reach is a row that says why", () => {
  const wide = ["--set", "from=1GHz", "--set", "to=4GHz", "--set", "rings=3"];
  const { status, points } = sweep(
    scratchFolder(),
    "sweep",
    "bandstop",
    "--draft",
    ...wide,
    "--vary",
    "rejection=60dB",
  );
  expect([status, points[0].status]).toEqual([1, "out-of-reach"]);
  expect(points[0].reason).toMatch(/misses S21 below -60 dB/);
});

test("a script's points are run again once what it draws changes, and so is one that ended its thread", () => {
  const folder = scratchFolder();
  const script = `import { existsSync, readFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { line } from "ringsmith";
console.log("noise");
export default {
  substrate: { name: "RO4003C", height: "0.508 mm" },
  parameters: { length: { value: 10, range: [5, 20] } },
  layout({ length }) {
    if (length === 12 && !isMainThread && !existsSync("mended")) process.exit(9);
    return line({ width: 1.1, length: length + Number(readFileSync("extra.txt", "utf8")) });
  },
};`;
  const run = (files) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return sweep(folder, "sweep", "a.mjs", "--draft", "--jobs", "1", "--vary", "length=12, 30 mm");
  };
  const first = run({ "a.mjs": script, "extra.txt": "0" });
  expect([first.status, statusesOf(first)]).toEqual([1, ["failed", "draft"]]);
  expect(first.points[0].reason).toMatch(/exited with status 9/);
  expect(run({ mended: "" })).toMatchObject({ status: 0, ran: 1 });
  const longer = run({ "extra.txt": "5" });
  const [before, after] = [first, longer].map(({ points }) => points[1].figures["board length (mm)"]);
  expect([longer.ran, after - before]).toEqual([2, expect.closeTo(5, 6)]);
});

test.skipIf(process.platform === "win32").each([
  ["build", "bandstop"],
  ["build", "stub-notch"],
  ["sweep", "bandstop", "--vary", "rejection=20, 25 dB"],
])("%s %s ends on SIGTERM while it solves, with no board written", async (...words) => {
  const folder = scratchFolder();
  const { signal } = await interrupted(folder, words, /Learning|Solving|Running/, "SIGTERM");
  expect(signal).toBe("SIGTERM");
  expect(Object.keys(contentsOf(folder)).filter((path) => !path.endsWith("sweep.csv"))).toEqual([]);
});
