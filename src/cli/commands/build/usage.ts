import { outOption, takingDesign } from "../../options.ts";
import type { Usage } from "../../options.ts";

export const buildUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "build <design>",
    "Tune the board on the field solver and write its fab files and report",
    (command) =>
      takingDesign(command)
        .option("out", { ...outOption("The build folder"), defaultDescription: "out/NAME" })
        .option("draft", { type: "boolean", default: false, describe: "Stop at the closed-form models, unverified" })
        .example("$0 build bandstop", "Build the template into out/bandstop")
        .example('$0 build bandstop --draft --set "rejection=25 dB"', "Take a quick look at a change"),
    async (options) => {
      finish(await (await import("./run.ts")).buildCommand(options));
    },
  );
