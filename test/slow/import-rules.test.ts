import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const eslint = new ESLint({ cwd: ROOT });

test.each([
  ["src/devices/custom.ts", 'import { solveLayout } from "../solver/solve.ts";', "no-restricted-imports"],
  ["src/devices/custom.ts", 'import { leastSquares } from "../numeric/least-squares.ts";', "no-restricted-imports"],
  ["src/devices/custom.ts", 'import { minimax } from "../network/optimise.ts";', "no-restricted-imports"],
  ["src/devices/custom.ts", 'import { tune } from "../tuning/engine.ts";', "no-restricted-imports"],
  ["src/tuning/engine.ts", 'import { custom } from "../devices/custom.ts";', "no-restricted-imports"],
  ["src/studio/server.ts", 'import { USAGES } from "../cli/commands/index.ts";', "no-restricted-imports"],
  ["src/tuning/engine.ts", 'import { tuneBoard } from "./tune-board.ts";', "import-x/no-cycle"],
])("the linter keeps %s from: %s", async (filePath, line, rule) => {
  const [{ messages }] = await eslint.lintText(`${line}\n${readFileSync(ROOT + filePath, "utf8")}`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});
