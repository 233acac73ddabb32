import { outOption, takingDesign } from "../../options.ts";
import type { Usage } from "../../options.ts";

export const reachUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "reach <design>",
    "Show the values that an element's cell can have on its laminate",
    (command) =>
      takingDesign(command)
        .option("out", outOption("A plot of the region, FILE.svg"))
        .option("draft", { type: "boolean", default: false, describe: "Use the closed-form models alone" })
        .example("$0 reach element --out reach.svg", "Plot the template's CSRR, with its target"),
    async (options) => {
      finish(await (await import("./run.ts")).reachCommand(options));
    },
  );
