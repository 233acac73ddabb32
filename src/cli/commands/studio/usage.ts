import { countOption, JSON_OPTION, takingDesign } from "../../options.ts";
import type { Usage } from "../../options.ts";

export const studioUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "studio [design]",
    "Edit, draft and tune a design on a page in your browser",
    (command) =>
      takingDesign(command)
        .positional("design", {
          type: "string",
          describe: "A YAML or JSON file, a template's name, or a build folder",
        })
        .option("port", {
          ...countOption("port", "The port on 127.0.0.1", 0, 65535),
          defaultDescription: "any that is free",
        })
        .option("json", JSON_OPTION)
        .example("$0 studio", "Print the page's address, and serve it until Ctrl-C")
        .example("$0 studio bandstop", "Start from a template"),
    async (options) => {
      finish(await (await import("./run.ts")).studioCommand(options));
    },
  );
