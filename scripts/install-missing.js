// Runs `npm ci` unless node_modules already holds what the lock file asks for.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  return existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === version;
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync("npm ci --include=dev --no-audit --no-fund", { shell: true, stdio: "inherit" });
  process.exitCode = status ?? 1;
}
