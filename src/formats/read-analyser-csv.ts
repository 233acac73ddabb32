// The table that a network analyser or its software saves: a column of frequencies, and one or two for each trace.
import { show } from "../errors/errors.ts";
import type { Response } from "../network/response.ts";
import { entriesOf, namesOf } from "../network/unmeasured.ts";
import { ZERO } from "../numeric/complex.ts";
import { largest } from "../numeric/ranges.ts";
import { checkWidths, decimalMarkOf, isEmptyColumn, numbersIn } from "./csv-reader/columns.ts";
import type { Table } from "./csv-reader/columns.ts";
import { powerIn, traceHeading } from "./csv-reader/headings.ts";
import { findHeader, tableOf } from "./csv-reader/table.ts";
import { traceFrom } from "./csv-reader/traces.ts";
import type { CsvColumn, Refuse } from "./csv-reader/traces.ts";
import { checkRoom, rising } from "./touchstone-reader/records.ts";
import { mistake, noteCut } from "./touchstone-reader/source.ts";
import type { TouchstoneSource } from "./touchstone-reader/source.ts";

export interface AnalyserCsv {
  /** With zeros for what the file has no column of. */
  readonly response: Response;
  /** What a whole S-matrix needs besides: "S12", "the phase of S21". */
  readonly lacking: readonly string[];
  readonly notes: readonly string[];
}

const EXAMPLE = '"Frequency (Hz), S21 (dB), S21 (deg)"';
/** A sweep with no unit that ends above this is in hertz: in MHz it would end beyond 100 GHz. */
const SURELY_HERTZ = 1e5;

/** A FieldFox gives its units in comments: "! FREQ UNIT Hz", "! DATA UNIT dB". */
const statedUnit = ({ lines }: TouchstoneSource, of: "FREQ" | "DATA"): string =>
  lines.find(({ comment }) => comment.startsWith(`${of} UNIT `))?.comment.slice(`${of} UNIT `.length) ?? "";

function frequenciesIn(table: Table, column: number, refuse: Refuse): number[] {
  const { source, headings, rows } = table;
  const power = powerIn(headings[column]) ?? powerIn(statedUnit(source, "FREQ"));
  const frequencies = numbersIn(table, column, { power });
  const negative = frequencies.findIndex((frequency) => frequency < 0);
  if (negative >= 0) {
    throw mistake(
      source,
      rows[negative].line,
      `the frequency ${rows[negative].cells[column]} is below 0`,
      "Correct it.",
    );
  }
  if (power !== undefined || largest(frequencies) > SURELY_HERTZ) return frequencies;
  const problem = `the frequencies end at ${largest(frequencies)}, and ${show(headings[column])} gives no unit`;
  throw refuse(problem, 'Name it in the heading, as in "Frequency (GHz)".');
}

function columnsIn(table: Table, frequencyColumn: number, refuse: Refuse): CsvColumn[] {
  const { source, headings } = table;
  const unit = statedUnit(source, "DATA");
  const ignored: string[] = [];
  const columns = headings.flatMap((heading, index): CsvColumn[] => {
    if (index === frequencyColumn || isEmptyColumn(table, index)) return [];
    const { entry, quantity } = traceHeading(heading, unit) ?? {};
    if (!entry || !quantity) {
      ignored.push(show(heading));
      return [];
    }
    const isLevel = quantity === "dB" || quantity === "magnitude";
    return [{ heading, entry, quantity, values: numbersIn(table, index, { isLevel }) }];
  });
  const others = [...new Set(ignored)].slice(0, 8).join(", ");
  if (columns.length === 0) {
    const problem = `no column of numbers names both an S-parameter and its format${others && ` (there are ${others})`}`;
    throw refuse(problem, `Write the headings as in ${EXAMPLE}, or save the measurement as Touchstone.`);
  }
  if (others) source.notes.add(`These columns were not used: ${others}.`);
  return columns;
}

/** Throws an `InputError` with the line wherever a unit or a column would be a guess. */
export function readAnalyserCsv(source: TouchstoneSource): AnalyserCsv {
  const header = findHeader(source);
  if (!header) {
    const problem = source.lines.length === 0 ? "the file is empty" : "no line of headings names a frequency column";
    const fix = `Put one such as ${EXAMPLE} above the numbers, or save the measurement as Touchstone.`;
    throw mistake(source, undefined, problem, fix);
  }
  const refuse: Refuse = (problem, fix) => mistake(source, header.line, problem, fix);
  const { headings, rows } = tableOf(source, header);
  const table = { source, headings, rows, decimalMark: decimalMarkOf(rows) };
  checkWidths(table);
  const columns = columnsIn(table, header.frequencyColumn, refuse);
  const frequencies = frequenciesIn(table, header.frequencyColumn, refuse);

  const ports = [...new Set(columns.flatMap(({ entry }) => entry))].sort((a, b) => a - b);
  checkRoom(source, undefined, rows.length, ports.length);
  if (largest(ports) >= ports.length) {
    const renumbered = ports.map((port, index) => `${port + 1} as ${index + 1}`);
    source.notes.add(`The analyser's ports are counted in order: ${renumbered.join(", ")}.`);
  }
  const lacking: string[] = [];
  const traces = entriesOf(ports.length).map(([to, from]) => {
    const entry = [ports[to], ports[from]] as const;
    const isThere = columns.some((column) => column.entry.join() === entry.join());
    const trace = isThere ? traceFrom(entry, columns, refuse) : undefined;
    if (!trace?.hasPhase) lacking.push(`${trace ? "the phase of " : ""}${namesOf([entry])}`);
    return trace?.values;
  });
  const points = rising(
    source,
    rows.map(({ line }, row) => ({ line, row, frequency: frequencies[row] })),
  );
  const s = points.map(({ row }) =>
    ports.map((_, to) => ports.map((_, from) => traces[from * ports.length + to]?.[row] ?? ZERO)),
  );
  noteCut(source);
  source.notes.add("A CSV file states no reference impedance: 50 Ω was assumed.");
  return { response: { frequencies: points.map(({ frequency }) => frequency), s }, lacking, notes: [...source.notes] };
}
