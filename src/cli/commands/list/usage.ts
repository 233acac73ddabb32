import { JSON_OPTION } from "../../options.ts";
import type { Usage } from "../../options.ts";

export const listUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "list [device]",
    "Show the devices and their keys, the laminates and the fab rules",
    (command) =>
      command
        .positional("device", { type: "string", describe: "Show this device alone" })
        .option("json", JSON_OPTION)
        .example("$0 list bandstop", "Each key with its unit and default"),
    async ({ device }) => {
      finish((await import("./run.ts")).listCommand(device));
    },
  );
