import { DEVICES } from "../../../devices/registry.ts";
import { FAB_RULE_SETS } from "../../../materials/fab-rules.ts";
import { LAMINATES } from "../../../materials/laminates.ts";
import { defaultText, describeKeys, describePorts } from "../../../design/catalogue.ts";
import type { KeyEntry } from "../../../design/catalogue.ts";
import { findDevice, SHARED_KEYS } from "../../../design/shared-keys.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { templateNames } from "../../files/package-files.ts";
import { columns } from "../../terminal.ts";

function keyTable(entries: readonly KeyEntry[]): string[] {
  const rows = entries.map((entry) => [entry.key, entry.unit, defaultText(entry), entry.description]);
  return columns([["Key", "Unit", "Default", "Meaning"], ...rows]);
}

function librarySections(): string[][] {
  const laminates = LAMINATES.map(({ name, er, tanDelta, heights }) => [
    name,
    `${er}`,
    `${tanDelta}`,
    heights.join(", "),
  ]);
  const ruleSets = Object.entries(FAB_RULE_SETS).map(([name, rules]) => [name, ...Object.values(rules).map(String)]);
  return [
    ["Laminates", ...columns([["Name", "er", "tanDelta", "Stock heights in mm"], ...laminates])],
    ["Fab rule sets, in mm", ...columns([["Name", ...Object.keys(FAB_RULE_SETS.standard)], ...ruleSets])],
    [`Templates: ${templateNames().join(", ")}`],
  ];
}

export function listCommand(deviceName?: string): Outcome {
  const devices = (deviceName === undefined ? DEVICES : [findDevice(deviceName)]).map(
    ({ name, summary, guide, schema }) => {
      return { name, summary, ports: guide?.ports, parameters: describeKeys(schema.shape) };
    },
  );
  const sharedKeys = describeKeys(SHARED_KEYS);
  const sections = [
    ...devices.map(({ name, summary, ports, parameters }) => [
      `${name}: ${summary}`,
      ...(ports ? [`  ${describePorts(ports)}`] : []),
      ...keyTable(parameters),
    ]),
    ["Keys of every device", ...keyTable(sharedKeys)],
    ...(deviceName === undefined ? librarySections() : []),
  ];
  return {
    status: EXIT.done,
    text: sections.map((lines) => lines.join("\n")).join("\n\n"),
    json: { devices, sharedKeys, laminates: LAMINATES, fabRuleSets: FAB_RULE_SETS, templates: templateNames() },
  };
}
