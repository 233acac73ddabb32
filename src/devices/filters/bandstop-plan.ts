import { leadSection } from "../../cells/row.ts";
import { toMicrometres } from "../../mapping/plan.ts";
import type { CellModel, Plan } from "../../mapping/plan.ts";
import type { Range } from "../../numeric/ranges.ts";
import { holdsInFull, staggerNotches } from "../../synthesis/staggered-notches.ts";
import type { Stagger } from "../../synthesis/staggered-notches.ts";
import { adviceFor, chooseRings } from "./choose-rings.ts";
import type { RingLine } from "./choose-rings.ts";
import { centerOf, ringKindOf } from "./ring-kinds.ts";
import type { Filter } from "./ring-kinds.ts";
import { describeRings, gapName, GROUND_MARGIN, LEAD, ringAt, rowOfRings } from "./ring-row.ts";

/** How many more rings than the circuit needs are tried on the board. */
const MOST_ADDED = 2;
/** In mm: the least board beside the rings. */
const LEAST_MARGIN = 4;

function planOf(filter: Filter, line: RingLine, { notches, delays, circuit }: Stagger): Plan {
  const { series, synthesis, delay } = line;
  const { cell, center } = series;
  const count = notches.length;
  const cells = notches.map((notch, index) => ({
    ...ringAt(filter, cell, index),
    values: series.valuesFor(notch),
    tuned: ["notch"],
    free: ["length"],
  }));
  const ringDimensions = cells.flatMap(({ wiring }, index) =>
    Object.entries(series.ringFor(notches[index])).map(([name, value]) => [wiring[name], value] as const),
  );
  const gaps = delays.map((gap, index) => [gapName(index), gap / delay] as const);
  // Half a wave more is the same line again.
  const gapRange: Range = [synthesis.leastDelay / delay, (synthesis.leastDelay + 0.5 / centerOf(filter)) / delay];
  const breadth = filter.parameters.shape === "round" ? center.length : center.breadth;
  const isPinned = filter.parameters.rings !== undefined;
  return {
    ...rowOfRings(filter, cells),
    description: describeRings(filter, count),
    dimensions: toMicrometres({
      [LEAD]: Math.ceil(leadSection(cell.host(center), filter).length),
      [GROUND_MARGIN]: Math.ceil(Math.max(LEAST_MARGIN, 4 * filter.substrate.height, breadth / 2)),
      ...Object.fromEntries([...ringDimensions, ...gaps]),
    }),
    tunable: Object.fromEntries<Range>([
      ...cells.map(({ wiring }) => [wiring.length, cell.ranges(center).length] as const),
      ...gaps.map(([name]) => [name, gapRange] as const),
    ]),
    cells,
    idealCircuit: circuit,
    sag: line.sag,
    advice: adviceFor(filter),
    smaller: isPinned || count === 1 ? undefined : () => planOf(filter, line, staggerNotches(synthesis, count - 1)),
  };
}

/** Each attempt after the first has one ring more. */
export function planBandstop(filter: Filter, model: CellModel, attempt: number): Plan | undefined {
  const { parameters } = filter;
  if (attempt > (parameters.rings === undefined ? MOST_ADDED : 0)) return undefined;
  const { stagger, ...line } = chooseRings(filter, model);
  if (attempt === 0) return planOf(filter, line, stagger);
  // Where the circuit gave up guard band, more rings did little for it.
  if (attempt > 1 && !holdsInFull(stagger)) return undefined;
  const count = stagger.notches.length + attempt;
  return count > ringKindOf(parameters).most ? undefined : planOf(filter, line, staggerNotches(line.synthesis, count));
}
