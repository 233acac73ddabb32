// Designs as people save them, and machines as they are set up.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { nodeComplaint } from "../../src/cli/node-version.ts";
import { writeAtomically } from "../../src/cli/files/output-file.ts";
import { checkFolder, writeFolder } from "../../src/cli/files/output-folder.ts";
import { openSweepFolder, storePoint } from "../../src/cli/commands/sweep/store.ts";
import { shareCores, usableMemory } from "../../src/cli/commands/sweep/workers.ts";
import { designText } from "../../src/design/design-text.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { emptyRecord } from "../../src/report/sweep-result.ts";
import { BIN } from "../cli/bin.ts";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";

const STUB = fileURLToPath(new URL("data/stub.yaml", import.meta.url));
const stubOn = (substrate) => fs.readFileSync(STUB, "utf8").replace("name: RO4003C", substrate);

describe("a laminate's name", () => {
  const substrateOf = (name) => readDesign(stubOn(`name: ${name}`)).substrate;

  test.each([
    ["Rogers RO3010", "RO3010"],
    ["RO 3010", "RO3010"],
    ["R03010 (Rogers)", "RO3010"],
    ["Rogers® RO4003C™ laminate", "RO4003C"],
    ["Rogers 4350B", "RO4350B"],
    ["Arlon CuClad(R) 250", "CuClad250"],
    ["FR-4", "FR4"],
  ])("%s is %s", (written, name) => {
    expect(substrateOf(written)).toEqual({ ...substrateOf(name), name });
  });

  test.each(["Rogers RO3003", "Rogers", "Rogers FR4", "RO4350B LoPro"])("%s is none of the library's", (written) => {
    expect(() => substrateOf(written)).toThrow(/is not a laminate in the library/);
  });
});

test("Windows-1252 is read as the same text, and damaged UTF-8 is not taken for it", () => {
  const saved = Buffer.from(`# 2 \xd7 90\xb0 \x96 \x80\n${stubOn("name: RO4003C\x99, copper: 18 \xb5m")}`, "latin1");
  const clean = `# 2 × 90° – €\n${stubOn("name: RO4003C™, copper: 18 µm")}`;
  expect(designText(saved, "a.ts")).toBe(clean);
  expect(readDesign(saved).substrate).toMatchObject({ name: "RO4003C", copper: 0.018 });
  expect(() => designText(Buffer.concat([Buffer.from("# µ\n"), saved]), "a")).toThrow(
    /a:2: .*Save the design as UTF-8/,
  );
});

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  const limited = (kilobytes, ...words) =>
    spawnSync("sh", ["-c", `ulimit -v ${kilobytes} && exec "$@"`, "sh", process.execPath, ...words], {
      cwd: scratchFolder(),
      encoding: "utf8",
    });
  const inDist = (path) => JSON.stringify(new URL(`../../dist/${path}`, import.meta.url).href);

  test("a solve runs", () => {
    const { status, stdout } = limited(8_000_000, BIN, "simulate", STUB, "--out", "a.s2p");
    expect([status, stdout]).toEqual([0, expect.stringContaining("Wrote a.s2p")]);
  });

  test.each([
    [[], /could not reserve its address space.*ulimit -v is 8000000 kB/],
    [["--disable-wasm-trap-handler", "--wasm-max-mem-pages=1000"], /could not get 81 MB.*ulimit -v is 8000000 kB/],
  ])("the solver loads in a Node with %j, and names the limit once it needs more", (flags, message) => {
    const program = `const { reserve } = await import(${inDist("numeric/workspace.js")});
      const { failureOutcome } = await import(${inDist("cli/files/outcome.js")});
      try { reserve(1e7); } catch (error) { console.log(failureOutcome(error).complaint); }`;
    expect(limited(8_000_000, ...flags, "--input-type=module", "-e", program).stdout).toMatch(message);
  });

  test("a sweep starts no more points than fit", () => {
    const machine = { cores: 16, bytes: 64e9, addressSpace: 8.192e9 };
    expect(shareCores("build", 20, 8, machine)).toEqual({ jobs: 1, threads: 16 });
    expect(shareCores("draft", 20, undefined, machine).jobs).toBe(6);
  });
});

describe("a file that a scanner holds", () => {
  const [OLD, NEW] = ["old", "new"].map((age) => new Map(["fab/top.gbr", "report.json"].map((path) => [path, age])));

  /** Renames fail while `isHeld` says so, and waiting takes no time. Returns what ends that. */
  function hold(code, isHeld) {
    const rename = fs.renameSync;
    const spies = [
      vi.spyOn(Atomics, "wait").mockReturnValue("timed-out"),
      vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
        if (isHeld(from, to)) throw Object.assign(new Error(`${code}: held, rename`), { code });
        rename(from, to);
      }),
    ];
    const release = () => {
      for (const spy of spies) spy.mockRestore();
      syncBuiltinESMExports();
    };
    syncBuiltinESMExports();
    onTestFinished(release);
    return release;
  }

  function keptBy(write) {
    try {
      write();
    } catch (error) {
      return /is kept as (.*)\. Close/.exec(error.message)?.[1];
    }
  }

  function builtFolder() {
    const folder = scratchFolder();
    writeFolder(folder, OLD);
    return folder;
  }

  test.each(["EPERM", "EBUSY", "EACCES"])("for a moment, with %s, is waited for", (code) => {
    const folder = builtFolder();
    let calls = 0;
    hold(code, () => ++calls % 4 !== 0);
    writeFolder(folder, NEW);
    writeAtomically(join(folder, "a.s2p"), "new");
    expect(contentsOf(folder)).toMatchObject({ ...Object.fromEntries(NEW), "a.s2p": "new" });
  });

  test("for good leaves the old build, and the new one beside it", () => {
    const folder = builtFolder();
    hold("EBUSY", (from) => from.endsWith("top.gbr"));
    expect(contentsOf(keptBy(() => writeFolder(folder, NEW)))).toEqual(Object.fromEntries(NEW));
    expect(contentsOf(folder)).toMatchObject(Object.fromEntries(OLD));
  });

  test("so that nothing can be undone either still leaves both", () => {
    const folder = builtFolder();
    let calls = 0;
    const release = hold("EPERM", () => ++calls > 3);
    const kept = keptBy(() => writeFolder(folder, NEW));
    release();
    checkFolder(folder, []);
    expect(contentsOf(kept)).toEqual(Object.fromEntries(NEW));
    expect(contentsOf(folder)).toMatchObject(Object.fromEntries(OLD));
  });

  test("for good loses neither a single file nor a sweep's point", () => {
    const folder = scratchFolder();
    openSweepFolder(folder);
    hold("EPERM", () => true);
    const file = keptBy(() => writeAtomically(join(folder, "a.s2p"), "new"));
    expect([file.endsWith(".s2p"), fs.readFileSync(file, "utf8")]).toEqual([true, "new"]);
    const point = keptBy(() => storePoint(folder, "at-1", { record: emptyRecord("met"), files: NEW }));
    expect(contentsOf(point)).toMatchObject(Object.fromEntries(NEW));
  });
});

test("a Mac whose memory is full of caches runs points side by side", () => {
  const jobsOn = (platform) =>
    shareCores("build", 9, undefined, { cores: 8, bytes: usableMemory(platform, 2e8, 16e9) });
  expect([jobsOn("darwin").jobs, jobsOn("linux").jobs]).toEqual([3, 1]);
});

test("a Node that the dependencies do not support is told so", () => {
  const versions = ["18.20.4", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "23.0.0", "24.1.0"];
  expect(versions.filter((version) => !nodeComplaint(version))).toEqual(["20.19.0", "22.12.0", "23.0.0", "24.1.0"]);
  const pretend = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"21.7.3"})';
  const { status, stderr } = spawnSync(process.execPath, ["--import", pretend, BIN, "list"], { encoding: "utf8" });
  expect([status, stderr]).toEqual([3, expect.stringMatching(/^ringsmith needs Node 20\.19.*this is Node 21\.7\.3/)]);
});
