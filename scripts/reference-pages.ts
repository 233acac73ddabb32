// The generated parts of docs/reference, from the command line's help, the shared keys and the libraries.
import yargs from "yargs";
import type { CellKind } from "../src/cells/cell.ts";
import { CELL_KINDS } from "../src/cells/registry.ts";
import { USAGES } from "../src/cli/commands/index.ts";
import { describeKeys } from "../src/design/catalogue.ts";
import { SHARED_KEYS } from "../src/design/shared-keys.ts";
import { CHIP_PACKAGES, CHIP_TYPES } from "../src/materials/chips.ts";
import { DEFAULT_FAB_RULES, FAB_RULE_SETS } from "../src/materials/fab-rules.ts";
import { DEFAULT_COPPER, LAMINATES } from "../src/materials/laminates.ts";
import type { Technology } from "../src/materials/technology.ts";
import { keyTable } from "./generated-page.ts";
import type { Page } from "./generated-page.ts";
import { code, fenced, table } from "./markdown.ts";

/** What `ringsmith COMMAND --help` prints, at a fixed width and without `--help` and `--version` themselves. */
function helpOf(command: string): Promise<string> {
  const commandLine = yargs([command]).scriptName("ringsmith").help(false).version(false).detectLocale(false).wrap(120);
  return USAGES[command](commandLine, () => undefined).getHelp();
}

async function commandLinePage(): Promise<Page> {
  const commands: { name: string; summary: string; help: string }[] = [];
  for (const name of Object.keys(USAGES)) {
    const help = await helpOf(name);
    commands.push({ name, summary: help.split("\n\n")[1].replace(/\s+/g, " "), help });
  }
  const rows = commands.map(({ name, summary }) => [`[${code(name)}](#${name})`, summary]);
  return {
    path: "reference/command-line.md",
    before: ["# Command line", table(["Command", "Purpose"], rows)],
    after: ["## Commands", ...commands.flatMap(({ name, help }) => [`### ${code(name)}`, fenced("text", help)])],
  };
}

const keysPage = (): Page => ({
  path: "reference/keys.md",
  before: ["# Shared keys, units and bounds", "## Keys of every design", keyTable(describeKeys(SHARED_KEYS))],
  after: [],
});

function materialsPage(): Page {
  const laminates = LAMINATES.map(({ name, er, process, tanDelta, heights }) => [
    code(name),
    `${er}`,
    process ? `${process.er} ± ${process.tolerance}` : "",
    `${tanDelta}`,
    heights.join(", "),
  ]);
  const rules = ["trace", "gap", "drill", "ring", "edge"] as const;
  const ruleSets = Object.entries(FAB_RULE_SETS).map(([name, set]) => [
    code(name),
    ...rules.map((rule) => `${set[rule]} mm`),
  ]);
  const packages = Object.entries(CHIP_PACKAGES).map(([size, { body, land, inductance }]) => [
    size,
    `${body.length} × ${body.width}`,
    `${land.length} × ${land.width}`,
    `${land.gap}`,
    (inductance * 1e9).toFixed(1),
  ]);
  const types = Object.entries(CHIP_TYPES).map(([kind, { description, tolerance }]) => [
    code(kind),
    description,
    `${100 * tolerance[0]} %`,
  ]);
  return {
    path: "reference/materials.md",
    before: [
      "# Laminates, fab rules and chips",
      "## Laminates",
      table(["Name", "Design εr (used)", "Process εr", "tan δ", "Stock heights, mm"], laminates),
      ...LAMINATES.flatMap(({ name, caution }) => (caution ? [`${code(name)}: ${caution}`] : [])),
      "## Fab rule sets",
      table(["Name", ...rules.map(code)], ruleSets),
      "## Chips",
      table(["Size", "Body, mm", "Each land, mm", "Gap, mm", "Capacitor's series inductance, nH"], packages),
      table(["Kind", "Type to buy", "Tolerance"], types),
    ],
    after: [],
  };
}

/** Only the names of a cell's forms and figures are listed, so any ordinary laminate and frequency will do. */
const TECHNOLOGY: Technology = {
  substrate: { er: 11.2, tanDelta: 0.0022, height: 0.635, copper: DEFAULT_COPPER },
  fab: DEFAULT_FAB_RULES,
};
const FREQUENCY = 2.4e9;

function cellBlocks(kind: CellKind): string[] {
  const cells = kind.forms(TECHNOLOGY, FREQUENCY).map(({ cell }) => cell);
  const targets = kind.targets.map((target) => `${code(target)} (${cells[0].units[target]})`);
  return [
    `### ${code(kind.name)}`,
    `${kind.summary}.`,
    `Targets: ${targets.join(", ")}.`,
    `Forms: ${cells.map(({ name }) => name).join("; ")}.`,
    table(
      ["Dimension", "Meaning"],
      Object.entries(kind.dimensions).map(([name, meaning]) => [code(name), meaning]),
    ),
  ];
}

const cellsPage = (): Page => ({
  path: "reference/cells.md",
  before: ["# Cells"],
  after: ["## Targets, forms and dimensions", ...CELL_KINDS.flatMap(cellBlocks)],
});

export const referencePages = async (): Promise<Page[]> => [
  await commandLinePage(),
  keysPage(),
  materialsPage(),
  cellsPage(),
];
