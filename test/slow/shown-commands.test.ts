// Runs the commands of each page, and the examples of each --help, in order in an empty folder. To fit CI's time:
// - `build bandstop` and `build custom` are real. Any other full build, or sweep of them, gets --draft appended, which
//   checks its words, its design and its fab rules, but not that it ends met.
// - A command that names none of the folder's files runs once. Where it is shown again, its files are copied in.
// - npm and npx commands, which work on a checkout, are left out.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { USAGES } from "../../src/cli/commands/index.ts";
import { BIN, ENVIRONMENT, interrupted } from "../cli/bin.ts";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";
import { examplesOf, PAGES } from "../cli/shown-commands.ts";

const OF_A_CHECKOUT = /^np[mx] /;
const REAL = /^(build bandstop|(build|sweep) custom .*|build custom)$/;
/** A command that is meant to fail says so in a comment. */
const STATUS = /#.*exits with (\d)/;

const filesLeftBy = new Map();

const shell = (cwd, ringsmith, line) =>
  spawnSync("bash", ["-e", "-o", "pipefail", "-c", `ringsmith() { ${ringsmith}; }\n${line}`], {
    cwd,
    env: { ...ENVIRONMENT, NODE: process.execPath, BIN },
    encoding: "utf8",
    maxBuffer: 1e8,
  });

/** What the shell hands to ringsmith, if the line starts with it. */
function wordsOf(line) {
  if (!/^(\w+=\S* )*ringsmith /.test(line)) return [];
  return shell(scratchFolder(), `printf '%s\\0' "$@" >&2; exit`, line).stderr.split("\0").slice(0, -1);
}

const isTooSlow = (words) =>
  ["build", "sweep"].includes(words[0]) &&
  !words.some((word) => ["--draft", "--simulate"].includes(word)) &&
  !REAL.test(words.join(" "));

async function serve(folder, words) {
  const { stdout, stderr, status, signal } = await interrupted(folder, words, /http:\/\/127\.0\.0\.1:\d+/);
  expect(stdout, stderr).toContain("http://127.0.0.1:");
  expect(status === 0 || signal === "SIGINT").toBe(true);
}

async function run(folder, line) {
  const words = wordsOf(line);
  if (words[0] === "studio") return serve(folder, words);
  const standsAlone = words.length > 0 && !words.some((word) => existsSync(join(folder, word)));
  const key = line.replace(/\s+#.*/, "");
  if (standsAlone && filesLeftBy.has(key)) {
    for (const [path, content] of filesLeftBy.get(key)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content, "latin1");
    }
    return;
  }
  const before = contentsOf(folder);
  const { status, stdout, stderr } = shell(folder, `"$NODE" "$BIN" "$@" ${isTooSlow(words) ? "--draft" : ""}`, line);
  expect(status, `${line}\n${stderr}${stdout.slice(0, 2000)}`).toBe(Number(STATUS.exec(line)?.[1] ?? 0));
  const written = Object.entries(contentsOf(folder)).filter(([path, content]) => before[path] !== content);
  if (standsAlone) filesLeftBy.set(key, written);
}

const shown = [...PAGES, ...Object.keys(USAGES).map((command) => [`${command} --help`, examplesOf(command)])]
  .map(([place, lines]) => [place, lines.filter((line) => !OF_A_CHECKOUT.test(line))])
  .filter(([, lines]) => lines.length > 0);

test.each(shown)("the commands of %s run", async (_, lines) => {
  const folder = scratchFolder();
  for (const line of lines) await run(folder, line);
});

test("the README is among the pages", () => {
  expect(new Map(shown).get("README.md")).toContainEqual(expect.stringMatching(/^ringsmith build /));
});

test.each(["ringsmith biuld bandstop", "ringsmith build bandstop --set rejecton=20dB", "ringsmith build absent.yaml"])(
  "%s would fail a page",
  async (line) => {
    await expect(run(scratchFolder(), line)).rejects.toThrow(line);
  },
);
