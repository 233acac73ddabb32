import { lerp } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { marginAt } from "./limits.ts";
import type { Limit, Verdict } from "./limits.ts";
import { unreflectedPorts } from "./measurement.ts";
import type { Measurement } from "./measurement.ts";
import { fillersIn, traceOf } from "./unmeasured.ts";

/** How much of a limit's band was measured. */
export type Coverage = "all" | "part" | "none";

/** A step that is this many times those beside it is a gap between two segments of a sweep. */
const GAP = 5;
/** Relative: the rounding of a file's frequencies. */
const ROUNDING = 1e-9;

/** The first and last point of each unbroken run in which a limit's S-parameters were measured. */
function stretchesOf(gauge: Limit, measurement: Measurement): Range[] {
  const { frequencies } = measurement;
  const fillers = [gauge.s, gauge.over ?? gauge.s].map(([to, from]) =>
    fillersIn(traceOf(measurement, [to - 1, from - 1])),
  );
  const stepTo = (index: number): number => frequencies[index] - frequencies[index - 1] || 0;
  const followsGap = (index: number): boolean => stepTo(index) > GAP * Math.max(stepTo(index - 1), stepTo(index + 1));
  const stretches: [number, number][] = [];
  for (const index of frequencies.keys()) {
    if (fillers.some((each) => each[index])) continue;
    const last = stretches.at(-1);
    if (last?.[1] === index - 1 && !followsGap(index)) last[1] = index;
    else stretches.push([index, index]);
  }
  return stretches;
}

/** At the measured points in the band, and at its edges between the points beside them. */
function verdictsIn(limit: Limit, points: readonly Verdict[]): Verdict[] {
  const edges = [limit.from, limit.to].flatMap((frequency) => {
    const next = points.findIndex((point) => point.frequency > frequency);
    if (next <= 0) return [];
    const [below, above] = [points[next - 1], points[next]];
    const share = (frequency - below.frequency) / (above.frequency - below.frequency);
    const [value, margin] = [lerp(below.value, above.value, share), lerp(below.margin, above.margin, share)];
    return [{ limit, frequency, value, margin }];
  });
  const isInside = ({ frequency }: Verdict): boolean =>
    frequency >= limit.from * (1 - ROUNDING) && frequency <= limit.to * (1 + ROUNDING);
  return [...edges, ...points.filter(isInside)];
}

/**
 * A limit at the worst of what was measured of its band, or undefined if that is nothing. `ports` has the board's port
 * on each of the measurement's. `corrected` is judged in the measurement's place, at the same points.
 */
export function judgeMeasured(
  limit: Limit,
  measurement: Measurement,
  ports: readonly number[],
  corrected = measurement.s,
): (Verdict & { readonly covered: Coverage }) | undefined {
  const gauge = onPorts(limit, ports, measurement);
  if (!gauge) return undefined;
  const { frequencies } = measurement;
  const points = frequencies.map((frequency, index) => ({ limit, frequency, ...marginAt(gauge, corrected[index]) }));
  const stretches = stretchesOf(gauge, measurement);
  const worst = stretches
    .flatMap(([first, last]) => verdictsIn(limit, points.slice(first, last + 1)))
    .sort((a, b) => a.margin - b.margin)
    .at(0);
  const isWhole = stretches.some(
    ([first, last]) =>
      frequencies[first] <= limit.from * (1 + ROUNDING) && frequencies[last] >= limit.to * (1 - ROUNDING),
  );
  return worst && { ...worst, covered: isWhole ? "all" : "part" };
}

/** Whether a limit is on a phase that a feed of unknown delay turns. The fit would turn it to suit the prediction. */
export function restsOnUnknownDelay(limit: Limit, measurement: Measurement, ports: readonly number[]): boolean {
  const passes = (port: number, entry: readonly number[] = []): number => entry.filter((end) => end === port).length;
  const turns = (index: number): boolean => passes(ports[index], limit.s) !== passes(ports[index], limit.over);
  return limit.bound.kind === "phase" && unreflectedPorts(measurement).some(turns);
}

/** The limit in the measurement's own port numbers, if what it is on was measured. */
export function onPorts(limit: Limit, ports: readonly number[], { entries }: Measurement): Limit | undefined {
  const find = ([to, from]: Limit["s"]): Limit["s"] | undefined => {
    const found = entries.find(([i, j]) => ports[i] === to && ports[j] === from);
    return found && [found[0] + 1, found[1] + 1];
  };
  const [s, over] = [find(limit.s), limit.over && find(limit.over)];
  return s && (over || !limit.over) ? { ...limit, s, over } : undefined;
}
