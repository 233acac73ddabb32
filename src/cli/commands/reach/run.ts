import { extname } from "node:path";
import { formatFigure } from "../../../tuning/records.ts";
import { mapValues } from "../../../numeric/values.ts";
import type { Reach } from "../../../report/reach-plot.ts";
import { withDesign } from "../../files/design-file.ts";
import type { DesignArguments } from "../../files/design-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { badOut, checkOutputFile, writeAtomically } from "../../files/output-file.ts";
import { columns, printError } from "../../terminal.ts";

interface ReachArguments extends DesignArguments {
  readonly out?: string;
  readonly draft: boolean;
}

function summary({ cell, frequency, units, forms, dimensions, source, notes }: Reach, out: string | undefined): string {
  const rows = forms.map(({ name, ranges }) => [
    name,
    ...Object.entries(ranges).map(([figure, range]) =>
      range.map((end) => formatFigure(end, units[figure], 3)).join(" to "),
    ),
  ]);
  return [
    `The reach of ${cell}, in its forms for ${formatFigure(frequency, "Hz", 3)}, by ${source}:`,
    ...columns([["Form", ...Object.keys(forms[0].ranges)], ...rows]),
    "Dimensions that can be pinned:",
    ...columns(Object.entries(dimensions)),
    ...notes,
    ...(out === undefined ? [] : [`Plot: ${out}`]),
  ].join("\n");
}

/** Spelled out, so that renaming a field of the library cannot change the document. */
function documentOf({
  cell,
  frequency,
  units,
  axes,
  forms,
  dimensions,
  target,
  inReach,
  solved,
  notes,
}: Reach): object {
  return {
    cell,
    frequencyHz: frequency,
    units,
    axes,
    forms: forms.map(({ name, ranges, outline }) => ({
      name,
      ranges: mapValues(ranges, ([from, to]) => ({ from, to })),
      outline,
    })),
    dimensions,
    target,
    inReach: inReach ?? null,
    solved,
    notes,
  };
}

export function reachCommand(options: ReachArguments): Promise<Outcome> {
  const { out, draft } = options;
  return withDesign(options, async (design) => {
    if (out !== undefined) {
      if (extname(out).toLowerCase() !== ".svg")
        throw badOut(`${out} is not the name of an SVG file`, "End it in .svg.");
      checkOutputFile(out);
    }
    const { reach } = await import("../../../analysis/reach/reach.ts");
    const found = await reach(design, { draft, progress: printError });
    const { reachPlot } = await import("../../../report/reach-plot.ts");
    if (out !== undefined) writeAtomically(out, `${reachPlot(found).toString()}\n`);
    return {
      status: found.inReach === false && found.solved.length > 0 ? EXIT.missed : EXIT.done,
      text: summary(found, out),
      json: { ...documentOf(found), file: out ?? null },
    };
  });
}
