// One S-parameter from the columns that hold it.
import { show } from "../../errors/errors.ts";
import { namesOf } from "../../network/unmeasured.ts";
import type { MatrixEntry } from "../../network/unmeasured.ts";
import { complex, polar } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import { largest } from "../../numeric/ranges.ts";
import { quantile } from "../../numeric/statistics.ts";
import type { Quantity } from "./headings.ts";

export interface CsvColumn {
  readonly heading: string;
  readonly entry: MatrixEntry;
  readonly quantity: Quantity;
  readonly values: readonly number[];
}

export interface CsvTrace {
  readonly entry: MatrixEntry;
  readonly values: readonly Complex[];
  /** If not, its angles are 0. */
  readonly hasPhase: boolean;
}

/** Makes the error for a mistake in the headings. */
export type Refuse = (problem: string, fix: string) => Error;

/** What a passive board's magnitude may reach with a poor calibration. */
const PASSIVE = 1.1;

const fromDecibels = (level: number): number => 10 ** (level / 20);

/** "Magnitude" is in dB from a LibreVNA and linear from a PNA. Only dB can be negative. */
function unstatedMagnitudes(
  { heading, values }: CsvColumn,
  all: readonly CsvColumn[],
  refuse: Refuse,
): readonly number[] {
  const alike = all.filter(({ quantity }) => quantity === "magnitude");
  if (alike.some((column) => column.values.some((value) => value < 0))) return values.map(fromDecibels);
  if (largest(values) <= PASSIVE) return values;
  const problem = `${show(heading)} reaches ${largest(values)}, which may be in dB or linear`;
  throw refuse(problem, 'Add "dB" or "linear" to the heading, or "loss" for a loss in dB.');
}

function magnitudesOf(column: CsvColumn, all: readonly CsvColumn[], refuse: Refuse): readonly number[] {
  const { quantity, values } = column;
  if (quantity === "dB") return values.map(fromDecibels);
  if (quantity === "swr") return values.map((ratio) => (ratio - 1) / (ratio + 1));
  if (quantity === "magnitude") return unstatedMagnitudes(column, all, refuse);
  if (quantity !== "loss") return values;
  // A loss is written with either sign.
  const sign = quantile(values, 0.5) > 0 ? -1 : 1;
  return values.map((loss) => fromDecibels(sign * loss));
}

function radiansOf({ heading, quantity, values }: CsvColumn, refuse: Refuse): readonly number[] {
  if (quantity === "radians") return values;
  const reach = largest(values.map(Math.abs));
  if (quantity === "phase" && reach <= 2 * Math.PI && values.some((value) => value !== values[0])) {
    const problem = `${show(heading)} stays within ±${reach}, which may be in degrees or radians`;
    throw refuse(problem, 'Add "deg" or "rad" to the heading.');
  }
  return values.map((angle) => (angle * Math.PI) / 180);
}

export function traceFrom(entry: MatrixEntry, all: readonly CsvColumn[], refuse: Refuse): CsvTrace {
  const own = all.filter((column) => column.entry.join() === entry.join());
  const name = namesOf([entry]);
  /** Two traces of one S-parameter, shown in different formats, are saved alike. */
  const find = (...quantities: Quantity[]): CsvColumn | undefined => {
    const found = quantities.flatMap((wanted) => own.filter(({ quantity }) => quantity === wanted));
    const rival = found.find(
      ({ quantity, values }) =>
        quantity === found[0].quantity && values.some((each, row) => each !== found[0].values[row]),
    );
    if (!rival) return found.at(0);
    throw refuse(`${show(found[0].heading)} and ${show(rival.heading)} give different values of ${name}`, "Keep one.");
  };
  const [real, imaginary] = [find("real"), find("imaginary")];
  if (real && imaginary) {
    return { entry, values: real.values.map((re, row) => complex(re, imaginary.values[row])), hasPhase: true };
  }
  const size = find("dB", "linear", "magnitude", "loss", "swr");
  if (!size) {
    const fix = "Export its real and imaginary parts, or its level in dB and its phase.";
    throw refuse(`${show(own[0].heading)} alone does not give ${name}`, fix);
  }
  const sizes = magnitudesOf(size, all, refuse);
  const wrong = sizes.findIndex((value) => !(value >= 0 && value < Infinity));
  if (wrong >= 0) {
    throw refuse(`${show(size.heading)} cannot be ${size.values[wrong]}`, "Check that the heading names its unit.");
  }
  const phase = find("degrees", "radians", "phase");
  const angles = phase && radiansOf(phase, refuse);
  return { entry, values: sizes.map((value, row) => polar(value, angles?.[row] ?? 0)), hasPhase: phase !== undefined };
}
