// Element values to start a fit from, when nothing is known of a cell but its response.
import type { Cell, CellKind } from "../../cells/cell.ts";
import { DEFAULT_FAB_RULES } from "../../materials/fab-rules.ts";
import { ladder } from "../../network/ladder.ts";
import { sample } from "../../network/response.ts";
import type { Network, Response } from "../../network/response.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { normalFrom, seededRandom } from "../../numeric/random.ts";
import { geomspace, largest } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { dipsOf } from "./dips.ts";

/** Only the proportions of a cell's values are taken from here: they are scaled to the response, and scattered. */
const TYPICAL = { substrate: { er: 10.2, tanDelta: 0.002, height: 1.27, copper: 0.035 }, fab: DEFAULT_FAB_RULES };
const TYPICAL_FREQUENCY = 2.4e9;
/** The standard deviation of a scattered value's logarithm. */
const SCATTER = 0.6;
const MOST_DIPS = 3;

export const circuitOf = (cell: Cell, values: Values): Network => simulateNetlist(ladder([cell.stage("cell", values)]));

/** The same response at `factor` times the frequency. */
const raised = (cell: Cell, values: Values, factor: number): Values =>
  mapValues(values, (value, name) => (cell.units[name] === "Ω" ? value : value / factor));

export interface CircuitStarts {
  readonly cell: Cell;
  /** Whether its band follows its values. A lumped part's does not. */
  readonly isResonant: boolean;
  /** For each feature of the response that may be the cell's own, the lowest first: the `index`th start, of which the first is the most typical. */
  readonly guesses: readonly ((index: number) => Values)[];
}

export function circuitStarts(kind: CellKind, response: Response): CircuitStarts {
  const forms = kind.forms(TYPICAL, TYPICAL_FREQUENCY);
  const [{ cell }] = forms;
  const typical = forms.map((form) => form.cell.model(form.start));
  const [from, to] = cell.band(typical[0]);
  const isResonant = cell.band(raised(cell, typical[0], 2))[1] > 1.5 * to;
  const scattered = (index: number): Values => {
    const random = seededRandom(index);
    const scatter = index === 0 ? 0 : SCATTER;
    return mapValues(typical[index % typical.length], (value) => value * Math.exp(scatter * normalFrom(random)));
  };
  const ownDip = (values: Values, entry: number, reach: number): number | undefined =>
    dipsOf(sample(circuitOf(cell, values), geomspace(from / reach, to * reach, 400)), entry).at(0);

  // A notch places a cell best; one that has none in its band is placed by its match.
  const anchored = [1, 0]
    .filter((entry) => isResonant && ownDip(typical[0], entry, 1) !== undefined)
    .flatMap((entry) =>
      dipsOf(response, entry)
        .slice(0, MOST_DIPS)
        .sort((a, b) => a - b)
        .map((dip) => (index: number): Values => {
          const values = scattered(index);
          return raised(cell, values, dip / (ownDip(values, entry, index === 0 ? 1 : 2) ?? TYPICAL_FREQUENCY));
        }),
    );
  const top = largest(response.frequencies);
  const free = (index: number): Values => raised(cell, scattered(index), top / to / 2 ** ((index % 3) - 1));
  return { cell, isResonant, guesses: anchored.length > 0 ? anchored.slice(0, MOST_DIPS) : [free] };
}
