import { findName, suggest } from "../../../errors/names.ts";
import { EXPORT_FORMATS } from "../../../formats/exported.ts";
import type { ExportFormat } from "../../../formats/exported.ts";
import { outOption, takingDesign } from "../../options.ts";
import type { Usage } from "../../options.ts";

/** Undefined stands for all that the design can have. */
function readFormats(given: string | string[]): ExportFormat[] | undefined {
  const choices = [...EXPORT_FORMATS, "all"] as const;
  const names = [given].flat().flatMap((words) => words.split(","));
  const formats = names.map((name) => {
    const format = findName(name.trim(), choices);
    if (format !== undefined) return format;
    throw new Error(`--format ${JSON.stringify(name)} is unknown. ${suggest(name, choices).replace(/\.$/, "")}`);
  });
  return formats.includes("all") ? undefined : EXPORT_FORMATS.filter((format) => formats.includes(format));
}

export const exportUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "export <design>",
    "Write a board for KiCad, SPICE, openEMS or as STL",
    (command) =>
      takingDesign(command)
        .option("format", {
          type: "string",
          requiresArg: true,
          defaultDescription: "all",
          describe: `${EXPORT_FORMATS.join(", ")}; several with commas between them`,
          coerce: readFormats,
        })
        .option("out", { ...outOption("The folder for the files"), defaultDescription: "out/NAME-export" })
        .example(
          "$0 export bandstop --format kicad,spice",
          "Export the template's draft; name a build folder for a tuned board",
        ),
    async (options) => {
      finish(await (await import("./run.ts")).exportCommand(options));
    },
  );
