// Which curves each kind of plot offers, for any number of ports.
import { subjectOf } from "../../network/limits.ts";
import type { Bound, Entry, Limit, Verdict } from "../../network/limits.ts";
import { indices } from "../../numeric/ranges.ts";

export type PlotKind = "level" | "phase" | "smith";

export interface Series {
  readonly name: string;
  /** Reads the curve off an S-matrix. */
  readonly gauge: Limit;
  readonly verdicts: Verdict[];
  /** Curves that name the same chart share it. */
  readonly chart: string;
  /** Whether it is drawn until the user says otherwise. */
  readonly isUsual: boolean;
}

/** Above this, only what port 1 drives is offered beside the reflections and the limits. */
const MOST_PORTS_IN_FULL = 4;

/** Of a passive board, half the matrix says all. A two-port may be an amplifier. */
const entriesOf = (ports: number): Entry[] =>
  indices(ports)
    .flatMap((from) => indices(ports).map((to): Entry => [to + 1, from + 1]))
    .filter(([to, from]) => to === from || from === 1 || ports === 2 || (to > from && ports <= MOST_PORTS_IN_FULL));

function chartOf({ over, bound, ...limit }: Limit): string {
  if (bound.kind === "phase") return `${subjectOf({ ...limit, over })} about ${bound.phase}°`;
  return over ? "ratios" : "entries";
}

export function seriesOf(kind: PlotKind, ports: number, verdicts: readonly Verdict[]): Series[] {
  const held = verdicts.filter(({ limit }) => kind === (limit.bound.kind === "phase" ? "phase" : "level"));
  const bound: Bound = kind === "phase" ? { kind: "phase", phase: 0, within: 180 } : { kind: "below", level: 0 };
  function isUsual([to, from]: Entry): boolean {
    if (kind === "smith") return to === from && (to === 1 || ports > 2);
    return from === 1 && (kind === "level" || to > 1 || ports === 1);
  }
  const series = new Map<string, Series>();
  for (const s of entriesOf(ports)) {
    const [gauge, name] = [{ s, from: 0, to: 0, bound }, subjectOf({ s })];
    series.set(name, { name, gauge, verdicts: [], chart: "entries", isUsual: isUsual(s) });
  }
  for (const verdict of held) {
    const [gauge, chart] = [verdict.limit, chartOf(verdict.limit)];
    const name = kind === "phase" ? chart : subjectOf(gauge);
    series.set(name, { name, gauge, chart, verdicts: [...(series.get(name)?.verdicts ?? []), verdict], isUsual: true });
  }
  return [...series.values()];
}
