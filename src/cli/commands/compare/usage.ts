import { WIDEST_TOLERANCES } from "../../../materials/deviation.ts";
import { KINDS } from "../../../units/table.ts";
import { last, outOption, takingDesign, textOption } from "../../options.ts";
import type { Usage } from "../../options.ts";
import { frequencyOption, quantityOption } from "../../quantity-option.ts";

function readPorts(given: string | string[]): number[] {
  const text = last(given).trim();
  if (/^\d(\s*[,; ]\s*\d)*$/.test(text)) return text.split(/\D+/).map(Number);
  throw new Error(`--ports is ${JSON.stringify(text)}, not a list of ports such as 1,3`);
}

export const compareUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "compare <design> <measured>",
    "Lay a measurement over a build's prediction, and find the εr and over-etch that explain it",
    (command) =>
      takingDesign(command)
        .positional("measured", { type: "string", demandOption: true, describe: "The board's Touchstone or CSV file" })
        .option("ports", {
          type: "string",
          requiresArg: true,
          describe: "The board's port on each of the file's, such as 1,3",
          defaultDescription: "all, in order",
          coerce: readPorts,
        })
        .option("from", frequencyOption("from", "The lowest frequency to compare", "the sweep's"))
        .option("to", frequencyOption("to", "The highest frequency to compare", "the sweep's"))
        .option("etch", {
          ...quantityOption("etch", "The over-etch of one edge, if you have measured it", KINDS.length, [
            -WIDEST_TOLERANCES.etch,
            WIDEST_TOLERANCES.etch,
          ]),
          defaultDescription: "fitted",
        })
        .option("out", outOption("A plot of the measurement, the prediction and the fit, FILE.svg"))
        .option("next", textOption("next", "A new design file for the second board, FILE.yaml"))
        .example("$0 simulate custom --set substrate.er=3.66 --out measured.s2p", "Stand in for a measurement")
        .example("$0 compare custom measured.s2p --out compare.svg --next second.yaml", "Find that εr again"),
    async (options) => {
      finish(await (await import("./run.ts")).compareCommand(options));
    },
  );
