import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { USAGES } from "../../src/cli/commands/index.ts";
import { ROOT } from "../script/examples.ts";
import { ringsmith } from "./in-process.ts";
import { commandsIn, examplesOf } from "./shown-commands.ts";

test.each(Object.keys(USAGES))("%s has an example in its --help, and a row in the manual", async (command) => {
  const { status, stdout } = await ringsmith(".", command, "--help");
  expect(status).toBe(0);
  const shown = new RegExp(`^ *ringsmith ${command}\\b`, "m");
  expect(stdout.split("\nExamples:\n").at(1)).toMatch(shown);
  expect(examplesOf(command).join("\n")).toMatch(shown);
  expect(readFileSync(join(ROOT, "docs/reference/command-line.md"), "utf8")).toMatch(
    new RegExp(`^\\| \\[?\`${command}\\b`, "m"),
  );
});

test("the commands of a page are those of its shell blocks", () => {
  const block = (kind, text) => `\`\`\`${kind}\n${text}\n\`\`\`\n`;
  const file = "cat > a.yaml <<'END'\n# a\n\nb: 1\nEND";
  const page = [block("sh", `a \\\n  b\n\n# c\n${file}\nd`), "e\n", block("text", "f"), block("sh", "g")].join("");
  expect(commandsIn(page)).toEqual(["a b", file, "d", "g"]);
});
