import type { Cell, CellModel } from "../../cells/cell.ts";
import { sum } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Mapped } from "./map-cell.ts";

/** What the field solver found for one cell. */
export interface Extraction {
  readonly cell: Cell;
  readonly dimensions: Values;
  readonly values: Values;
  /** The mapping that ended here, so that the same problem is not solved twice. */
  readonly origin?: { readonly problem: string; readonly mapped: Mapped };
}

/** Softens the weights, in the logarithms of the dimensions, so that the model stays smooth at a solved cell. */
const BLEND = 0.03;

const logFactorsOf = ({ cell, dimensions, values }: Extraction): Values =>
  mapValues(cell.model(dimensions), (value, name) => Math.log(values[name] / value));

/** The quasi-static model times the factors by which solved cells of its kind differed, the nearest counting most. */
export function correctedModel(extractions: readonly Extraction[]): CellModel {
  const known = extractions.map(({ cell, dimensions, values }) => ({
    name: cell.name,
    dimensions: Object.entries(dimensions),
    logFactors: logFactorsOf({ cell, dimensions, values }),
  }));
  return (cell, dimensions) => {
    const alike = known.filter(({ name }) => name === cell.name);
    const weights = alike.map(
      (other) =>
        (BLEND ** 2 + sum(other.dimensions.map(([name, value]) => Math.log(dimensions[name] / value) ** 2))) ** -2,
    );
    return mapValues(cell.model(dimensions), (value, name) =>
      alike.length === 0
        ? value
        : value * Math.exp(sum(alike.map(({ logFactors }, index) => weights[index] * logFactors[name])) / sum(weights)),
    );
  };
}

/** For the forms of one kind: a form that was not solved takes the mean factors of those that were. */
export function correctedKind(extractions: readonly Extraction[]): CellModel {
  const own = correctedModel(extractions);
  const factors = extractions.map(logFactorsOf);
  return (cell, dimensions) =>
    factors.length === 0 || extractions.some((other) => other.cell.name === cell.name)
      ? own(cell, dimensions)
      : mapValues(
          cell.model(dimensions),
          (value, name) => value * Math.exp(sum(factors.map((logs) => logs[name])) / factors.length),
        );
}
