import { takingDesign } from "../../options.ts";
import type { Usage } from "../../options.ts";

export const synthUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "synth <design>",
    "Print the ideal circuit alone",
    (command) => takingDesign(command).example("$0 synth bandstop --json", "The elements, in SI units"),
    async (options) => {
      finish(await (await import("./run.ts")).synthCommand(options));
    },
  );
