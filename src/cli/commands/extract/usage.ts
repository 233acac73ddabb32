import type { Kind } from "../../../units/table.ts";
import { JSON_OPTION, last, outOption, textOption } from "../../options.ts";
import type { Usage } from "../../options.ts";
import { frequencyOption, quantityOption } from "../../quantity-option.ts";

const DELAY: Kind = {
  noun: "a delay",
  usual: "ps",
  units: Object.entries({ ps: -12, ns: -9, s: 0 }).map(([symbol, exponent]) => ({
    symbol,
    exponent,
    factor: 1,
    aliases: [],
  })),
};

const ONE_DELAY = quantityOption(
  "delay",
  "The delay of each access line, or of both as 30ps/45ps",
  DELAY,
  [-1e-8, 1e-8],
);

function readDelays(given: string | string[]): [number, number] {
  const [first, second = first, ...more] = last(given).split("/");
  if (more.length > 0) throw new Error("--delay has more than two delays");
  return [ONE_DELAY.coerce(first), ONE_DELAY.coerce(second)];
}

export const extractUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "extract <file>",
    "Fit a cell's circuit to a Touchstone file or an analyser's CSV",
    (command) =>
      command
        .positional("file", {
          type: "string",
          demandOption: true,
          describe: "The cell's S-parameters, FILE.s2p or FILE.csv",
        })
        .option("cell", { ...textOption("cell", "Its kind, as ringsmith list element names them"), demandOption: true })
        .option("from", frequencyOption("from", "The lowest frequency to fit", "the file's"))
        .option("to", frequencyOption("to", "The highest frequency to fit", "a little above the resonance"))
        .option("delay", { ...ONE_DELAY, defaultDescription: "fitted", coerce: readDelays })
        .option("out", outOption("A plot of the fit, FILE.svg"))
        .option("json", JSON_OPTION)
        .example("$0 simulate element --out ring.s2p", "Stand in for a measurement")
        .example("$0 extract ring.s2p --cell csrr --out fit.svg", "The ring's L and C"),
    async (options) => {
      finish(await (await import("./run.ts")).extractCommand(options));
    },
  );
