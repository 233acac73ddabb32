import { DISTRIBUTIONS, USUAL_TOLERANCES, WIDEST_TOLERANCES } from "../../../materials/deviation.ts";
import type { Cause, Distribution } from "../../../materials/deviation.ts";
import { describeTolerance } from "../../../report/deviations.ts";
import { KINDS } from "../../../units/table.ts";
import { countOption, last, outOption, takingDesign } from "../../options.ts";
import type { Usage } from "../../options.ts";
import { quantityOption } from "../../quantity-option.ts";

const toleranceOption = (cause: Cause, describe: string) => ({
  ...quantityOption(cause, describe, cause === "etch" ? KINDS.length : KINDS.fraction, [0, WIDEST_TOLERANCES[cause]]),
  defaultDescription: `${cause === "er" ? "the laminate's, or " : ""}${describeTolerance(cause, USUAL_TOLERANCES[cause])}`,
});

export const yieldUsage: Usage = (commandLine, finish) =>
  commandLine.command(
    "yield <design>",
    "Find the share of boards that pass within the tolerances of etching, εr and height",
    (command) =>
      takingDesign(command)
        .option("etch", toleranceOption("etch", "How far each copper edge may move; a width changes by twice this"))
        .option("er", toleranceOption("er", "The tolerance of εr"))
        .option("height", toleranceOption("height", "The tolerance of the substrate's height"))
        .option("distribution", {
          choices: DISTRIBUTIONS,
          defaultDescription: "uniform",
          requiresArg: true,
          describe: "With normal, a tolerance is three standard deviations",
          coerce: last<Distribution>,
        })
        .option("boards", { ...countOption("boards", "How many boards to draw", 10, 1e5), defaultDescription: "1000" })
        .option("seed", { ...countOption("seed", "Another seed draws other boards", 0, 1e9), defaultDescription: "1" })
        .option("out", outOption("A plot of the spread against the limits, FILE.svg"))
        .example(
          '$0 yield custom --set "require.0={ s: S21, at: 3.57 GHz, below: -27 dB }" --er 3% --out yield.svg',
          "How often the template's stub is deep enough",
        ),
    async (options) => {
      finish(await (await import("./run.ts")).yieldCommand(options));
    },
  );
