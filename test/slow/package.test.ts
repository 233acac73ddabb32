// Installs a copy of the checkout as a user would, with npm's own registry and cache. The checkout is only read.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratchFolder } from "../cli/scratch.ts";
import { ROOT } from "../script/examples.ts";

const NOT_SOURCE = /^(\.git|node_modules|dist|out)$|\.generated\.ts$|\.tgz$/;
/** What `npm run` and git hooks say of the project that they run in. */
const OF_THE_CHECKOUT = /^(npm_(?!config_)|npm_config_local_prefix$|INIT_CWD$|GIT_|NODE_(PATH|ENV)$)/i;

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name))),
  // With the checkout's tools on the path, a build could pass without installing its own.
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(":"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};

function run(cwd, command, ...words) {
  const { status, stdout, stderr, error } = spawnSync(command, words, { cwd, env, encoding: "utf8" });
  expect(status, `${command} ${words.join(" ")}\n${error ?? stdout + stderr}`).toBe(0);
  return stdout;
}

function packed(source) {
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"));
  return join(source, run(source, "npm", "pack", "--silent").trim().split("\n").at(-1));
}

function gitUrl(source) {
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const git = (...words) => run(source, "git", ...settings.flatMap((setting) => ["-c", setting]), ...words);
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--no-verify", "--message", "The working tree");
  return `git+${pathToFileURL(source)}`;
}

const SCRIPT = `import { buildFolder, build, line, microstripWidth, readScript, simulate } from "ringsmith";
import type { BuildResult, Design, Script } from "ringsmith";

const script: Script = {
  substrate: { name: "RO4003C", height: "0.508 mm" },
  sweep: { from: "1 GHz", to: "2 GHz", points: 2 },
  layout: (_, { substrate }) => line({ width: microstripWidth(50, substrate), length: 20 }),
};
const design: Design = readScript(script);
const { re, im } = (await simulate(design)).response.s[0][1][0];
const draft: BuildResult = await build(design, { draft: true });
const files = await buildFolder(draft, { date: new Date(), version: "1" });
console.log(JSON.stringify({ through: Math.hypot(re, im), files: [...files.keys()] }));

// @ts-expect-error The types are real ones, not any.
export const wrong: number = draft.status;
`;

test.each([
  ["npm pack", packed],
  ["a git URL", gitUrl],
])("installed from %s, it builds a template to met, and serves a TypeScript script", (_, publish) => {
  const folder = scratchFolder();
  const [source, project] = [join(folder, "source"), join(folder, "project")];
  cpSync(ROOT, source, { recursive: true, filter: (path) => !NOT_SOURCE.test(relative(ROOT, path)) });
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(project, "npm", "install", publish(source));

  const bin = join(project, "node_modules/.bin/ringsmith");
  const report = JSON.parse(run(project, bin, "build", "element", "--json"));
  expect([report.status, report.solverRuns > 1]).toEqual(["met", true]);
  expect(readFileSync(join(project, report.folder, report.files.top), "utf8")).toMatch(/G36\*/);
  expect(run(project, bin, "sweep", "stub-notch", "--draft", "--vary", "spacing=7")).toContain("1 draft");

  // With no skipLibCheck and no package of types, so that the declarations must stand alone.
  writeFileSync(join(project, "use.ts"), SCRIPT);
  const options = ["--strict", "--module", "nodenext", "--target", "es2023", "--skipDefaultLibCheck"];
  const template = "node_modules/ringsmith/templates/stub-notch.ts";
  cpSync(join(project, template), join(project, "template.ts"));
  run(project, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), ...options, "use.ts", "template.ts");
  const { through, files } = JSON.parse(run(project, process.execPath, "use.js"));
  expect(through).toBeGreaterThan(0.98);
  expect(through).toBeLessThanOrEqual(1);
  expect(files).toContain("fab.zip");
});

test("the lock file names no registry", () => {
  expect(readFileSync(join(ROOT, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});
