// The commands that users are shown: in the README, the docs and --help.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { USAGES } from "../../src/cli/commands/index.ts";
import { ROOT } from "../script/examples.ts";

/** Taken from the command's declaration, since the help wraps long ones. */
export function examplesOf(command) {
  const examples = [];
  const calls = {
    command: (_name, _summary, declare) => declare(recorder),
    example: (line) => examples.push(line.replaceAll("$0", "ringsmith")),
  };
  const recorder = new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...given) => (calls[name]?.(...given), recorder),
    },
  );
  USAGES[command](recorder, () => undefined);
  return examples;
}

/** Each command of a page's shell blocks, with its continued lines and its here-document. */
export function commandsIn(markdown) {
  const blocks = [...markdown.matchAll(/^( *)```(?:sh|bash|shell)\n([^]*?)^\1```/gm)];
  const script = blocks.map(([, indent, text]) => text.replace(new RegExp(`^${indent}`, "gm"), "")).join("");
  const commands = script.replace(/\\\n */g, "").matchAll(/^.*<<\s*'?(\w+)'?.*\n[^]*?^\1$|^[^#\n].*/gm);
  return [...commands].map(([command]) => command);
}

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).map((path) => `docs/${path}`),
]
  .filter((path) => path.endsWith(".md"))
  .map((path) => [path, commandsIn(readFileSync(join(ROOT, path), "utf8"))]);
