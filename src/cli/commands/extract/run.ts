import { unmeasuredIn } from "../../../network/measurement.ts";
import { namesOf } from "../../../network/unmeasured.ts";
import { largest } from "../../../numeric/ranges.ts";
import { extractCell, findCellKind } from "../../../analysis/extract/extract-cell.ts";
import type { ExtractOptions } from "../../../analysis/extract/extract-cell.ts";
import { extractionPlot } from "../../../report/extraction.ts";
import type { CellExtraction, ExtractedValue } from "../../../report/extraction.ts";
import { fixed } from "../../../report/figures.ts";
import { formatQuantity } from "../../../units/format.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { checkPlotFile, writePlot } from "../../files/plot-file.ts";
import { columns } from "../../terminal.ts";
import { readMeasurementFile } from "../../files/measurement-file.ts";

interface ExtractArguments extends Omit<ExtractOptions, "delays"> {
  readonly file: string;
  readonly cell: string;
  readonly delay?: ExtractOptions["delays"];
  readonly out?: string;
}

const valueRow = ({ name, unit, value, factor, determined }: ExtractedValue): string[] => [
  name,
  formatQuantity(value, unit),
  determined ? `± ${Number((100 * (factor - 1)).toPrecision(2))} %` : "NOT DETERMINED",
];

function summary({ cell, values, accessLines, measurement, misfit, isGood, notes }: CellExtraction): string[] {
  const [from, to] = [measurement.frequencies[0], largest(measurement.frequencies)].map((end) =>
    formatQuantity(end, "Hz"),
  );
  const lineRow = ({ delay, uncertainty, loss }: (typeof accessLines)[number], port: number): string[] => [
    `Port ${port + 1}`,
    `${fixed(1e12 * delay, 1)} ps`,
    uncertainty > 0 ? `± ${fixed(1e12 * uncertainty, 1)} ps` : "as given",
    `${fixed(loss, 2)} dB at ${to}`,
  ];
  return [
    `${cell}: ${isGood ? "the circuit fits" : "POOR FIT,"} to ${fixed(misfit.rms, 4)} rms in S from ${from} to ${to}. The file's noise is ${fixed(misfit.noise, 4)}.`,
    "Values, at 95 % confidence:",
    ...columns(values.map(valueRow)),
    "Access lines of 50 Ω, from the file's reference planes to the cell:",
    ...columns(accessLines.map(lineRow)),
    ...notes.map((note) => `Note: ${note}`),
  ];
}

/** Spelled out, so that renaming a field of the library cannot change the document. */
function documentOf({
  cell,
  values,
  circuit,
  accessLines,
  measurement,
  misfit,
  isGood,
  notes,
}: CellExtraction): object {
  return {
    cell,
    fromHz: measurement.frequencies[0],
    toHz: largest(measurement.frequencies),
    notMeasured: unmeasuredIn(measurement).map((entry) => namesOf([entry])),
    rms: misfit.rms,
    noise: misfit.noise,
    good: isGood,
    values: values.map(({ name, unit, value, factor, determined }) => ({
      name,
      unit,
      value,
      withinFactor: factor,
      determined,
    })),
    elements: circuit.elements,
    ports: circuit.ports,
    accessLines: accessLines.map(({ delay, uncertainty, loss }) => ({
      delayS: delay,
      uncertaintyS: uncertainty,
      lossDb: loss,
    })),
    notes,
  };
}

export async function extractCommand({ file, cell, from, to, delay, out }: ExtractArguments): Promise<Outcome> {
  const { name } = findCellKind(cell);
  checkPlotFile(out);
  const { response, notes } = await readMeasurementFile(file);
  const found = extractCell(response, name, { from, to, delays: delay });
  const extraction = { ...found, notes: [...notes, ...found.notes] };
  return {
    status: extraction.isGood ? EXIT.done : EXIT.missed,
    text: [...summary(extraction), ...writePlot(out, () => extractionPlot(extraction))].join("\n"),
    json: { ...documentOf(extraction), file: out ?? null },
  };
}
