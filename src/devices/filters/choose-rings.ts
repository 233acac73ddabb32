// Which rings a band-stop filter gets, and how many: decided on the circuit.
import { quasiStatic } from "../../cells/cell.ts";
import type { CellModel } from "../../cells/cell.ts";
import { hostDelay } from "../../cells/row.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import { GUARD, withSag } from "../../network/goal.ts";
import { judge } from "../../network/judge.ts";
import { describeLimit } from "../../network/limits.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { clamp } from "../../numeric/ranges.ts";
import { fewestNotches, holdsInFull, staggerNotches } from "../../synthesis/staggered-notches.ts";
import type { NotchFilter, Stagger } from "../../synthesis/staggered-notches.ts";
import { lowerPassBand } from "./bandstop-limits.ts";
import { centerOf, ringKindOf } from "./ring-kinds.ts";
import type { BandstopSpec } from "./ring-kinds.ts";
import { describeRings, ringName } from "./ring-row.ts";
import { ringSeries } from "./ring-series.ts";
import type { RingSeries } from "./ring-series.ts";

/** A series of rings along its line, as the synthesis sees it. */
export interface RingLine {
  readonly series: RingSeries;
  readonly synthesis: NotchFilter;
  /** The line's, in seconds per mm. */
  readonly delay: number;
  readonly sag: number;
}

export interface RingChoice extends RingLine {
  readonly stagger: Stagger;
}

/** With more rings than this, the other styles are worth a try. */
const MANY = 5;
/** No board makes up for a circuit under this violation: it misses a stop band by 8 dB. */
const HOPELESS = 2.15;
/** The same at 24 dB, where the circuit has only the closed forms, which may have the rings too weak. */
const HOPELESS_UNSOLVED = 4.2;

export function adviceFor({ parameters: { rings, resonator } }: BandstopSpec): string {
  return [
    "A narrower band, less rejection, or pass bands that are looser or further away would help.",
    ...(rings === undefined ? [] : ["So might another number of rings."]),
    ...(resonator === "srr" ? ["CSRRs stop wider bands than SRRs."] : []),
  ].join(" ");
}

/**
 * Closer rings couple to each other more than the circuit can follow. A ring that is small beside the laminate's height
 * couples less to the line, so its neighbours count for more.
 */
const leastGap = ({ width, center }: RingSeries, height: number): number =>
  Math.max(3 * width, height * clamp((7 * height) / center.length, 1, 3));

function ringLine(filter: BandstopSpec, series: RingSeries): RingLine {
  const { substrate, parameters, limits } = filter;
  const { cell, center, notches } = series;
  const delay = hostDelay(cell.host(center), substrate, centerOf(filter));
  // Plating and undercut make the copper's walls uncertain, so the filter should work with any thickness down to none.
  const sag = clamp((ringKindOf(parameters).thicknessShift?.(filter, series.width) ?? 0) - GUARD, 0, GUARD);
  const synthesis: NotchFilter = {
    from: parameters.from,
    to: parameters.to,
    limits: withSag(limits, sag),
    softLimits: [lowerPassBand(parameters)],
    resonator: (index, notch) => cell.stage(ringName(index), series.valuesFor(notch)),
    notches,
    ownDelay: cell.draw(center).length * delay,
    leastDelay: leastGap(series, substrate.height) * delay,
  };
  return { series, synthesis, delay, sag };
}

/** Negative if the first is the better: by guard band, then by number where both hold in full, then by violation. */
function compare({ stagger: a }: RingChoice, { stagger: b }: RingChoice): number {
  if (holdsInFull(a) && holdsInFull(b)) return a.notches.length - b.notches.length;
  return (b.guard ?? -1) - (a.guard ?? -1) || a.violation - b.violation;
}

function refusal(filter: BandstopSpec, { circuit, notches }: Stagger): OutOfReachError {
  const misses = judge(filter.limits, simulateNetlist(circuit))
    .filter(({ margin }) => margin < 0)
    .map(({ limit, margin }) => {
      return `${describeLimit(limit)} by ${(-margin).toFixed(1)}${limit.bound.kind === "phase" ? "°" : " dB"}`;
    });
  return new OutOfReachError(
    `The search found no circuit near these limits. Its best, with ${describeRings(filter, notches.length)}, ` +
      `misses ${misses.join(", and ")}. ${adviceFor(filter)}`,
  );
}

/** The fewest rings that meet the limits as a circuit, or those that come nearest. Throws if that is not near. */
export function chooseRings(filter: BandstopSpec, model: CellModel): RingChoice {
  const { rings, shape } = filter.parameters;
  const kind = ringKindOf(filter.parameters);
  const choices: RingChoice[] = [];
  // Round rings have no aspect to vary.
  const styles = kind.styles.filter(({ narrow }, index) => shape !== "round" || index === 0 || narrow);
  for (const style of styles) {
    const series = ringSeries(filter, style, model);
    const line = ringLine(filter, series);
    const stagger = rings ? staggerNotches(line.synthesis, rings) : fewestNotches(line.synthesis, kind.most);
    choices.push({ ...line, stagger });
    if (holdsInFull(stagger) && stagger.notches.length <= (rings ?? MANY)) break;
  }
  const [best] = choices.toSorted(compare);
  if (best.stagger.violation > (model === quasiStatic ? HOPELESS_UNSOLVED : HOPELESS))
    throw refusal(filter, best.stagger);
  return best;
}
