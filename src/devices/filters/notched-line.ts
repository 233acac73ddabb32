import { csrrLine } from "../../cells/csrr-line.ts";
import type { CsrrLineCell } from "../../cells/csrr-line.ts";
import { hostDelay, hostSection, hostStage, leadSection, rowLayout } from "../../cells/row.ts";
import { InputError, OutOfReachError } from "../../errors/errors.ts";
import { microstripWidth } from "../../lines/microstrip.ts";
import { invert } from "../../mapping/inverse.ts";
import { dimensionsOf, toMicrometres } from "../../mapping/plan.ts";
import type { CellModel, PlacedCell, Plan, Topology } from "../../mapping/plan.ts";
import { GUARD } from "../../network/goal.ts";
import { ladder } from "../../network/ladder.ts";
import { clamp, indices } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { staggerNotches } from "../../synthesis/staggered-notches.ts";
import type { NotchFilter, Stagger } from "../../synthesis/staggered-notches.ts";
import { REFERENCE_IMPEDANCE, SPEED_OF_LIGHT } from "../../units/constants.ts";
import { formatQuantity } from "../../units/format.ts";
import type { Specification } from "../device.ts";
import { dimensionPath, readDimensions } from "../dimensions.ts";
import type { Bandstop } from "./bandstop.ts";

type Filter = Specification<Bandstop>;

/** As many as the field solver takes on one board. */
export const MOST_RINGS = 12;
/** A ring that is longer along the line than across it couples more strongly. */
const ASPECT = 1.5;
/** How many more rings than the circuit needs are tried on the board. */
const MOST_ATTEMPTS = 3;

const ringName = (index: number): string => `ring${String(index + 1)}`;
const gapName = (index: number): string => `gap${String(index + 1)}`;
const centerOf = ({ parameters: { from, to } }: Filter): number => Math.sqrt(from * to);

/** The rings differ in length alone, so their long edges line up. */
function ringAt(index: number, filter: Filter): PlacedCell {
  const { shape } = filter.parameters;
  const length = `${ringName(index)}.${shape === "round" ? "diameter" : "length"}`;
  return {
    name: ringName(index),
    cell: csrrLine(shape, filter),
    wiring: {
      lineWidth: "line.width",
      slotWidth: "rings.slotWidth",
      spacing: "rings.spacing",
      split: "rings.split",
      ...(shape === "rectangular" && { breadth: "rings.breadth" }),
      length,
    },
  };
}

function topologyOf(rings: readonly PlacedCell[], filter: Filter): Topology {
  const inRow = <Part>(line: (name: string, length: string) => Part, ring: (ring: PlacedCell) => Part): Part[] => [
    line("lead1", "line.lead"),
    ...rings.flatMap((placed, index) => [
      ...(index > 0 ? [line(gapName(index - 1), gapName(index - 1))] : []),
      ring(placed),
    ]),
    line("lead2", "line.lead"),
  ];
  return {
    layout: (at) =>
      rowLayout(
        inRow(
          (_, length) => hostSection({ line: "microstrip", width: at["line.width"] }, at[length]),
          (ring) => ring.cell.draw(dimensionsOf(ring, at)),
        ),
        { line: "microstrip", width: at["line.width"] },
        at.groundMargin,
      ),
    circuit: (at, model) =>
      ladder(
        inRow(
          (name, length) =>
            hostStage(
              name,
              { line: "microstrip", width: at["line.width"] },
              at[length],
              filter.substrate,
              centerOf(filter),
            ),
          (ring) => ring.cell.stage(ring.name, model(ring.cell, dimensionsOf(ring, at))),
        ),
      ),
  };
}

function lineWidthFor(filter: Filter): number {
  const { substrate, fab } = filter;
  const width = Math.round(100 * microstripWidth(REFERENCE_IMPEDANCE, substrate, centerOf(filter))) / 100;
  if (width >= fab.trace) return width;
  throw new OutOfReachError(
    `A 50 Ω line on this laminate is ${String(width)} mm wide, and the fab's least trace is ${String(fab.trace)} mm. A thicker laminate or finer fab rules would help.`,
  );
}

/** From wide slots, which etching and the copper's thickness move least, down to the fab's finest. */
function slotWidthsFor(filter: Filter): number[] {
  const { substrate, fab, parameters } = filter;
  const finest = Math.max(fab.gap, fab.trace);
  if (parameters.slotWidth !== undefined) {
    if (parameters.slotWidth >= finest) return [parameters.slotWidth];
    throw new OutOfReachError(
      `A slotWidth of ${String(parameters.slotWidth)} mm is below the fab's ${String(finest)} mm. Widen it, or take finer fab rules.`,
    );
  }
  const slotWavelength = SPEED_OF_LIGHT / centerOf(filter) / Math.sqrt((substrate.er + 1) / 2);
  const widest = clamp(Math.round(slotWavelength / 12.5) / 10, 0.3, 0.8);
  return [...[widest, 0.3, 0.2].filter((width) => width > finest), finest];
}

const notchAt = (cell: CsrrLineCell, model: CellModel, dimensions: Values): number =>
  cell.figures(model(cell, dimensions)).notch;

/** The dimensions of the ring for the middle of the band, such that its length alone reaches both edges. */
function centerRing(filter: Filter, cell: CsrrLineCell, model: CellModel): Values {
  const { from, to, shape } = filter.parameters;
  const lineWidth = lineWidthFor(filter);
  let reach: Range = [0, 0];
  for (const slotWidth of slotWidthsFor(filter)) {
    const base = { lineWidth, slotWidth, spacing: slotWidth, split: slotWidth, length: 0, breadth: 0 };
    const [least, most] = cell.ranges(base).length;
    const sized = (length: number, breadth: number): Values => ({
      ...base,
      length,
      ...(shape === "round" ? { breadth: length } : { breadth }),
    });
    reach = [notchAt(cell, model, sized(most, most / ASPECT)), notchAt(cell, model, sized(least, least))];
    if (from < reach[0] || to * (1 + GUARD) > reach[1]) continue;
    const sizeFor = (notch: number, breadthOf: (length: number) => number): number => {
      const shaped: CellModel = (_, { length }) => model(cell, sized(length, breadthOf(length)));
      return invert(cell, shaped, { notch }, sized(2 * least, least), ["length"]).length;
    };
    const usual = sizeFor(centerOf(filter), (length) => Math.max(least, length / ASPECT));
    // The ring for the top of the band should still be no shorter than it is broad.
    const breadth = Math.max(
      least,
      Math.floor(
        10 *
          Math.min(
            usual / ASPECT,
            sizeFor(to, (length) => length),
          ),
      ) / 10,
    );
    const ring = sized(
      sizeFor(centerOf(filter), () => breadth),
      breadth,
    );
    return shape === "round" ? Object.fromEntries(Object.entries(ring).filter(([name]) => name !== "breadth")) : ring;
  }
  const [lowest, highest, wantedFrom, wantedTo] = [...reach, from, to].map((value) => formatQuantity(value, "Hz", 3));
  const help = from < reach[0] ? "A higher εr" : "A lower εr, a narrower slotWidth or finer fab rules";
  throw new OutOfReachError(
    `Notches from ${wantedFrom} to ${wantedTo} are out of reach: on this laminate and within these rules, a CSRR resonates from ${lowest} to ${highest}. ${help} would help.`,
  );
}

/** The fewest rings that meet the limits as a circuit, or else the number that comes nearest. */
function fewestRings(synthesis: NotchFilter): Stagger {
  let best = staggerNotches(synthesis, 1);
  for (let count = 2; best.strain > 1 && count <= Math.min(MOST_RINGS, best.notches.length + 3); count++) {
    const next = staggerNotches(synthesis, count);
    if (next.strain < 0.97 * best.strain || next.strain <= 1) best = next;
  }
  return best;
}

export function planNotchedLine(filter: Filter, model: CellModel, attempt: number): Plan | undefined {
  const { substrate, parameters, limits } = filter;
  const { from, to } = parameters;
  const cell = csrrLine(parameters.shape, filter);
  const center = centerRing(filter, cell, model);
  const lengths = cell.ranges(center).length;
  const ringFor = (notch: number): Values => invert(cell, model, { notch }, center, ["length"]);
  // Between the edges of the band each value follows a power of the notch frequency.
  const [low, high] = [from / (1 + GUARD), to * (1 + GUARD)].map((notch) => model(cell, ringFor(notch)));
  const [lowNotch, highNotch] = [low, high].map((values) => cell.figures(values).notch);
  const valuesFor = (notch: number): Values =>
    mapValues(
      low,
      (value, name) => value * (high[name] / value) ** (Math.log(notch / lowNotch) / Math.log(highNotch / lowNotch)),
    );

  const delay = hostDelay({ line: "microstrip", width: center.lineWidth }, substrate, centerOf(filter));
  // Closer rings couple to each other more than the circuit can follow.
  const leastGap = Math.max(substrate.height, 3 * center.slotWidth);
  const synthesis: NotchFilter = {
    from,
    to,
    limits,
    resonator: (index, notch) => cell.stage(ringName(index), valuesFor(notch)),
    notches: [
      notchAt(cell, model, { ...center, length: lengths[1] }),
      notchAt(cell, model, { ...center, length: lengths[0] }),
    ],
    ownDelay: center.length * delay,
    leastDelay: leastGap * delay,
  };
  if (attempt > (parameters.rings === undefined ? MOST_ATTEMPTS : 0)) return undefined;
  const first = parameters.rings === undefined ? fewestRings(synthesis) : staggerNotches(synthesis, parameters.rings);
  const count = first.notches.length + attempt;
  if (count > MOST_RINGS) return undefined;
  const { notches, delays, circuit } = attempt === 0 ? first : staggerNotches(synthesis, count);

  const cells = notches.map((notch, index) => ({
    ...ringAt(index, filter),
    values: valuesFor(notch),
    tuned: ["notch"],
    free: ["length"],
  }));
  const gaps = delays.map((gap, index) => [gapName(index), gap / delay] as const);
  const dimensions = toMicrometres({
    "line.lead": Math.ceil(leadSection({ line: "microstrip", width: center.lineWidth }, filter).length),
    groundMargin: Math.ceil(Math.max(4, 4 * substrate.height, (center.breadth ?? center.length) / 2)),
    ...Object.fromEntries(
      cells.flatMap(({ wiring }, index) =>
        Object.entries(ringFor(notches[index])).map(([name, value]) => [wiring[name], value]),
      ),
    ),
    ...Object.fromEntries(gaps),
  });
  return {
    ...topologyOf(cells, filter),
    description: `${String(count)} ${count === 1 ? "ring" : "rings"}`,
    dimensions,
    tunable: Object.fromEntries<Range>([
      ...cells.map(({ wiring }) => [wiring.length, lengths] as const),
      ...gaps.map(([name]) => [name, [leastGap, leastGap + 0.5 / (centerOf(filter) * delay)]] as const),
    ]),
    cells,
    idealCircuit: circuit,
    advice: "A narrower band, less rejection, a pass band further away, more rings or a wider slotWidth would help.",
  };
}

export function restoreNotchedLine(filter: Filter, written: Values): Plan {
  const count =
    filter.parameters.rings ??
    clamp(Object.keys(written).filter((name) => /^ring\d/i.test(name)).length, 1, MOST_RINGS);
  const rings = indices(count).map((index) => ringAt(index, filter));
  const names = [
    "line.lead",
    "groundMargin",
    ...rings.flatMap(({ wiring }) => Object.values(wiring)),
    ...indices(count - 1).map(gapName),
  ];
  const dimensions = readDimensions(written, [...new Set(names)]);
  for (const ring of rings) {
    const own = dimensionsOf(ring, dimensions);
    // The fab check judges the rules; here the ring need only be drawable.
    const least = csrrLine("round", { ...filter, fab: { ...filter.fab, trace: 0.001 } }).ranges(own).length[0];
    const tight = ["length", "breadth"].find((name) => own[name] < least);
    if (tight === undefined) continue;
    const problem = `${String(own[tight])} mm leaves no room for the slots, their spacing and the split`;
    throw new InputError(dimensionPath(ring.wiring[tight]), problem, `Give at least ${least.toFixed(3)} mm.`);
  }
  return {
    ...topologyOf(rings, filter),
    description: `${String(count)} rings as resolved`,
    dimensions,
    tunable: {},
    cells: [],
  };
}
