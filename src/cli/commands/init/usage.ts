import { JSON_OPTION, outOption } from "../../options.ts";
import type { Usage } from "../../options.ts";

export const initUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "init <device>",
    "Print a commented design file to start from",
    (command) =>
      command
        .positional("device", { type: "string", demandOption: true, describe: "A name from ringsmith list" })
        .option("out", { ...outOption("A new file to write it to"), defaultDescription: "standard output" })
        .option("json", JSON_OPTION)
        .example("$0 init bandstop --out notch.yaml", "Start a design of your own"),
    async ({ device, out }) => {
      finish((await import("./run.ts")).initCommand(device, out));
    },
  );
