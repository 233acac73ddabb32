// The generated parts of docs/devices, from the registry and the templates.
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { templateNames, templatePath } from "../src/cli/files/package-files.ts";
import { describeKeys, describePorts } from "../src/design/catalogue.ts";
import { readDesign } from "../src/design/read-design.ts";
import type { Device } from "../src/devices/device.ts";
import { DEVICES, FAMILIES } from "../src/devices/registry.ts";
import { describeLimit } from "../src/network/limits.ts";
import { DOCS, keyTable } from "./generated-page.ts";
import type { Page } from "./generated-page.ts";
import { bullets, code, fenced, table } from "./markdown.ts";

export const FOLDER = new URL("devices/", DOCS);

export const templateOf = (name: string): string => readFileSync(templatePath(name), "utf8");

export const templatesOf = ({ name }: Device): string[] =>
  templateNames().filter(
    (each) => templatePath(each).endsWith(".yaml") && (parse(templateOf(each)) as { device: string }).device === name,
  );

/** The preview of the top shows the bottom through it, so only a device's first template has both. */
export const facesOf = ({ name }: Device, template: string): string[] =>
  template === name ? ["top", "bottom"] : ["top"];

const picturesOf = (device: Device, template: string): string =>
  facesOf(device, template)
    .map((face) => `<img src="${template}-${face}.svg" alt="The draft of ${template}, ${face}" width="49%">`)
    .join(" ");

/** A template with the limits that it would derive. The first one's pictures are at the top of the page. */
function templateBlocks(device: Device, name: string): string[] {
  const template = templateOf(name);
  const { limits } = readDesign(template, { overrides: ["require=[]"] });
  return [
    `### ${code(name)}`,
    ...(name === device.name ? [] : [picturesOf(device, name)]),
    fenced("yaml", template),
    ...(limits.length > 0 ? ["Without `require`, its limits are:", bullets(limits.map(describeLimit))] : []),
  ];
}

function pageOf(device: Device): Page {
  const { name, summary, schema, guide } = device;
  const templates = [name, ...templatesOf(device).filter((each) => each !== name)];
  return {
    path: `devices/${name}.md`,
    before: [
      `# ${code(name)}`,
      `${summary}.`,
      picturesOf(device, name),
      ...(guide && guide.ports.length > 0 ? [describePorts(guide.ports)] : []),
    ],
    after: [
      "## Keys",
      "The [shared keys](../reference/keys.md) apply as well.",
      keyTable(describeKeys(schema.shape)),
      "## Templates",
      "`ringsmith build NAME` builds a template. [The table of builds](../builds.md#templates) shows how each one ends.",
      ...templates.flatMap((each) => templateBlocks(device, each)),
    ],
  };
}

const indexPage = (): Page => ({
  path: "devices/README.md",
  before: ["# Devices"],
  after: Object.entries(FAMILIES).flatMap(([family, devices]) => [
    `## ${family[0].toUpperCase()}${family.slice(1)}`,
    table(
      ["Device", "What it is"],
      devices.map(({ name, summary }) => [`[${code(name)}](${name}.md)`, summary]),
    ),
  ]),
});

export const devicePages = (): Page[] => [indexPage(), ...DEVICES.map(pageOf)];
