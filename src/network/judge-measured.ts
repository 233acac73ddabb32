import { lerp } from "../numeric/ranges.ts";
import { marginAt } from "./limits.ts";
import type { Limit, Verdict } from "./limits.ts";
import type { Measurement } from "./measurement.ts";

/**
 * A limit at the worst of the measured points in its band, and at its edges between the points beside them. `ports` has
 * the board's port on each of the measurement's. Undefined if none of it was measured.
 */
export function judgeMeasured(limit: Limit, measurement: Measurement, ports: readonly number[]): Verdict | undefined {
  const gauge = onPorts(limit, ports, measurement);
  if (!gauge) return undefined;
  const { frequencies, s } = measurement;
  const points = frequencies.map((frequency, index) => ({ limit, frequency, ...marginAt(gauge, s[index]) }));
  const edges = [limit.from, limit.to].flatMap((frequency) => {
    const next = frequencies.findIndex((each) => each > frequency);
    if (next <= 0) return [];
    const [below, above] = [points[next - 1], points[next]];
    const share = (frequency - below.frequency) / (above.frequency - below.frequency);
    const [value, margin] = [lerp(below.value, above.value, share), lerp(below.margin, above.margin, share)];
    return [{ limit, frequency, value, margin }];
  });
  const inside = points.filter(({ frequency }) => frequency >= limit.from && frequency <= limit.to);
  return [...edges, ...inside].sort((a, b) => a.margin - b.margin).at(0);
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
