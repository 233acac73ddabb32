// Builds the package for `npm pack`, `npm install` and an install from a git URL.
import { spawnSync } from "node:child_process";

// `npm ci` is followed by a script that builds anyway, or is run by one.
if (process.env.npm_command !== "ci") {
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync("npm run --silent build", { shell: true, stdio: "inherit" });
  process.exitCode = status ?? 1;
}
