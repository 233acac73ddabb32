import { quasiStatic } from "../../cells/cell.ts";
import type { CellModel } from "../../cells/cell.ts";
import { leadSection } from "../../cells/row.ts";
import { ENOUGH_MARGIN } from "../../network/goal.ts";
import type { Range } from "../../numeric/ranges.ts";
import { toMicrometres } from "../../numeric/values.ts";
import { holdsInFull, staggerNotches } from "../../synthesis/staggered-notches.ts";
import type { Stagger } from "../../synthesis/staggered-notches.ts";
import type { Plan } from "../../tuning/plan.ts";
import { adviceFor, chooseRings } from "./choose-rings.ts";
import type { RingLine } from "./choose-rings.ts";
import { centerOf, ringKindOf } from "./ring-kinds.ts";
import type { BandstopSpec } from "./ring-kinds.ts";
import { describeRings, gapName, GROUND_MARGIN, LEAD, ringAt, rowOfRings } from "./ring-row.ts";

/** How many more rings than the circuit needs are tried on the board. */
const MOST_ADDED = 2;
/** In mm: the least board beside the rings. */
const LEAST_MARGIN = 4;

function planOf(filter: BandstopSpec, line: RingLine, { notches, delays, circuit }: Stagger, isSample = false): Plan {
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
    variables: Object.fromEntries<Range>([
      ...cells.map(({ wiring }) => [wiring.length, cell.ranges(center).length] as const),
      ...gaps.map(([name]) => [name, gapRange] as const),
    ]),
    subproblems: [{ kind: "cells", cells, isSample }],
    idealCircuit: circuit,
    tuning: { sag: line.sag, settlesFor: ENOUGH_MARGIN },
    advice: adviceFor(filter),
    smaller: isPinned || count === 1 ? undefined : () => planOf(filter, line, staggerNotches(synthesis, count - 1)),
  };
}

/** The plan by what is known of the rings. Each plan after it has one ring more. */
function planWith(filter: BandstopSpec, model: CellModel): Plan {
  const [{ parameters }, { stagger, ...line }] = [filter, chooseRings(filter, model)];
  // Where the circuit gave up guard band, more rings did little for it.
  const added = parameters.rings === undefined ? (holdsInFull(stagger) ? MOST_ADDED : 1) : 0;
  const most = Math.min(stagger.notches.length + added, ringKindOf(parameters).most);
  const withNext = (staggered: Stagger, count = staggered.notches.length): Plan => ({
    ...planOf(filter, line, staggered),
    next: () => (count < most ? withNext(staggerNotches(line.synthesis, count + 1)) : undefined),
  });
  return withNext(stagger);
}

export function planBandstop(filter: BandstopSpec): Plan {
  const { stagger, ...line } = chooseRings(filter, quasiStatic);
  return { ...planOf(filter, line, stagger, true), around: ({ model }) => planWith(filter, model) };
}
