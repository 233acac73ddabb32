import { MESH_OPTION, outOption, takingDesign } from "../../options.ts";
import type { Usage } from "../../options.ts";

export const simulateUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "simulate <design>",
    "Run the field solver on a layout as given, with no tuning",
    (command) =>
      takingDesign(command)
        .option("out", { ...outOption("The Touchstone file, FILE.sNp"), defaultDescription: "standard output" })
        .option("mesh", MESH_OPTION)
        .option("estimate", {
          type: "boolean",
          default: true,
          describe: "Solve a second mesh too, to estimate the error; --no-estimate saves that time",
        })
        .example("$0 simulate custom --out stub.s2p", "Solve the template's open stub"),
    async (options) => {
      finish(await (await import("./run.ts")).simulateCommand(options));
    },
  );
