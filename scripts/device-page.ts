// The text of docs/devices, from the registry and the templates.
import { readFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { parse } from "yaml";
import { templateNames, templatePath } from "../src/cli/files/package-files.ts";
import type { Device } from "../src/devices/device.ts";
import { DEVICES } from "../src/devices/registry.ts";
import { describeLimit } from "../src/network/limits.ts";
import { defaultText, describeKeys, describePorts } from "../src/design/catalogue.ts";
import { readDesign } from "../src/design/read-design.ts";
import { table } from "./markdown.ts";

export const FOLDER = new URL("../docs/devices/", import.meta.url);

const NOTICE = "<!-- Written by `npm run docs` from src/devices/registry.ts. Edit the device, not this page. -->";

export const templateOf = (name: string): string => readFileSync(templatePath(name), "utf8");

const bullets = (lines: readonly string[]): string => lines.map((line) => `- ${line}`).join("\n");

export const templatesOf = ({ name }: Device): string[] =>
  templateNames().filter(
    (each) => templatePath(each).endsWith(".yaml") && (parse(templateOf(each)) as { device: string }).device === name,
  );

/** A template with its pictures and the limits that it would derive. */
function templateBlocks(name: string, faces: readonly string[]): string[] {
  const template = templateOf(name);
  const { limits } = readDesign(template, { overrides: ["require=[]"] });
  return [
    faces.map((face) => `<img src="${name}-${face}.svg" alt="The draft of ${name}, ${face}" width="49%">`).join(" "),
    `\`ringsmith build ${name}\` builds this.`,
    `\`\`\`yaml\n${template}\`\`\``,
    ...(limits.length > 0
      ? ["With no `require`, the device derives these limits:", bullets(limits.map(describeLimit))]
      : []),
  ];
}

/** The preview of the top shows the bottom through it, so only a device's first template has both. */
export const facesOf = ({ name }: Device, template: string): string[] =>
  template === name ? ["top", "bottom"] : ["top"];

function pageOf(device: Device): string[] {
  const { name, summary, schema, guide } = device;
  const keys = describeKeys(schema.shape).map((entry) => [
    `\`${entry.key}\``,
    entry.unit,
    defaultText(entry),
    entry.description,
  ]);
  const others = templatesOf(device).filter((each) => each !== name);
  return [
    `# \`${name}\``,
    `${summary}.${guide ? ` [How it is built](../${guide.manual}).` : ""}`,
    ...(guide && guide.ports.length > 0 ? [describePorts(guide.ports)] : []),
    "## Template",
    ...templateBlocks(name, facesOf(device, name)),
    "## Keys",
    "Beside [those of every design](../design-files.md):",
    table(["Key", "Unit", "Default", "Meaning"], keys),
    ...(guide ? ["## Usable range", bullets(guide.usable)] : []),
    ...others.flatMap((each) => [`## \`${each}\``, ...templateBlocks(each, facesOf(device, each))]),
  ];
}

const indexPage = (): string[] => [
  "# Devices",
  table(
    ["Device", "What it is"],
    DEVICES.map(({ name, summary }) => [`[\`${name}\`](${name}.md)`, summary]),
  ),
];

/** Each page's text by its file name. */
export async function devicePages(): Promise<Map<string, string>> {
  const options = { ...(await resolveConfig(FOLDER)), parser: "markdown" };
  const pages = [["README", indexPage()] as const, ...DEVICES.map((device) => [device.name, pageOf(device)] as const)];
  const texts = pages.map(
    async ([name, blocks]) => [`${name}.md`, await format([NOTICE, ...blocks].join("\n\n"), options)] as const,
  );
  return new Map(await Promise.all(texts));
}
