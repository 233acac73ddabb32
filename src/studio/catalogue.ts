import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { SCRIPT_FILE, templateNames, templatePath } from "../cli/files/package-files.ts";
import { DEVICES } from "../devices/registry.ts";
import { parseSource } from "../design/design-source.ts";
import { designText } from "../design/design-text.ts";
import type { DeviceEntry } from "./protocol.ts";
import { deviceOf } from "./reading.ts";

/** Each device of the registry with its templates. Those that are scripts are left out. */
export function deviceEntries(): DeviceEntry[] {
  const templates = templateNames()
    .map(templatePath)
    .filter((path) => !SCRIPT_FILE.test(path))
    .map((path) => {
      const file = { fileName: basename(path), text: designText(readFileSync(path), path) };
      return { file, device: deviceOf(parseSource(file.text, path).value) };
    });
  return DEVICES.map((device) => {
    const files = templates.filter((template) => template.device === device).map(({ file }) => file);
    const rank = ({ fileName }: { fileName: string }): number => (fileName === `${device.name}.yaml` ? 0 : 1);
    return { name: device.name, summary: device.summary, templates: files.sort((a, b) => rank(a) - rank(b)) };
  });
}
