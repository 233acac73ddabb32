import { abs, add, scale, ZERO } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import { largest, lerp, linspace, smallest } from "../numeric/ranges.ts";
import { marginAt, termsOf } from "./limits.ts";
import type { Limit, Verdict } from "./limits.ts";
import type { Network } from "./response.ts";

/** A band starts as this many panels of five points. */
const PANELS = 100;
/** A panel is halved while its fourth difference exceeds this share of its values: the tail of a hidden resonance. */
const ROUGHNESS = 1e-6;
const FOURTH_DIFFERENCE = [1, -4, 6, -4, 1];
/** Ends the halving on a response that is noise throughout. */
const MOST_SAMPLES = 20_000;
/** How many of the deepest dips in the margin are searched to their bottom. */
const DIPS = 32;
/** Relative, in frequency. */
const RESOLUTION = 1e-11;

/** Each limit at its worst frequency. */
export function judge(limits: readonly Limit[], network: Network): Verdict[] {
  return limits.map((limit) =>
    scan(limit, network).reduce((worst, next) => (next.margin < worst.margin ? next : worst)),
  );
}

/**
 * How far the whole response may move, as S(f) → S(f / (1 + shift)), with every limit holding all the way. Undefined
 * if there is no limit or one is missed as it stands. The network is evaluated within a factor of 1 + `largestShift`
 * of the bands, so `up` is at most `largestShift`, and `down` at least 1 / (1 + `largestShift`) − 1.
 */
export function frequencyTolerance(
  limits: readonly Limit[],
  network: Network,
  largestShift: number,
): [down: number, up: number] | undefined {
  if (limits.length === 0 || judge(limits, network).some(isMissed)) return undefined;
  const shiftsFrom = (edge: "from" | "to", factor: number): number[] =>
    limits.map((limit) => limit[edge] / holdsUntil(limit, network, limit[edge], limit[edge] * factor) - 1);
  // A band that starts at 0 Hz has no lower edge to cross.
  const ups = shiftsFrom("from", 1 / (1 + largestShift)).map((up) => (Number.isNaN(up) ? largestShift : up));
  return [largest(shiftsFrom("to", 1 + largestShift)), Math.min(largestShift, smallest(ups))];
}

const isMissed = ({ margin }: Verdict): boolean => margin < 0;

const verdictAt = (limit: Limit, network: Network, frequency: number): Verdict => ({
  limit,
  frequency,
  ...marginAt(limit, network(frequency)),
});

/** The last frequency on the way from `start`, where the limit holds, to `end` before it first fails. */
function holdsUntil(limit: Limit, network: Network, start: number, end: number): number {
  const rising = scan({ ...limit, from: Math.min(start, end), to: Math.max(start, end) }, network);
  const onTheWay = start < end ? rising : rising.toReversed();
  const first = onTheWay.findIndex(isMissed);
  if (first < 0) return end;
  let [good, bad] = [onTheWay[first - 1].frequency, onTheWay[first].frequency];
  while (Math.abs(bad - good) > RESOLUTION * start) {
    const middle = (good + bad) / 2;
    if (isMissed(verdictAt(limit, network, middle))) bad = middle;
    else good = middle;
  }
  return good;
}

/** Verdicts across a limit's band by rising frequency: both edges, a grid that resolves the response, and its dips. */
function scan(limit: Limit, network: Network): Verdict[] {
  if (limit.from === limit.to) return [verdictAt(limit, network, limit.from)];
  const grid = resolve(limit, network);
  const bottoms = grid
    .map((verdict, index) => ({ verdict, before: grid[index - 1] ?? verdict, after: grid[index + 1] ?? verdict }))
    .filter(({ verdict, before, after }) => verdict.margin <= Math.min(before.margin, after.margin))
    .sort((a, b) => a.verdict.margin - b.verdict.margin)
    .slice(0, DIPS)
    .map(({ before, after }) => bottomBetween(limit, network, before.frequency, after.frequency));
  return [...grid, ...bottoms].sort(byFrequency);
}

const byFrequency = (a: Verdict, b: Verdict): number => a.frequency - b.frequency;

interface Sample {
  readonly verdict: Verdict;
  readonly terms: readonly Complex[];
}

/** Samples a band until the complex S-parameters are smooth from point to point. */
function resolve(limit: Limit, network: Network): Verdict[] {
  const verdicts: Verdict[] = [];
  const sampleAt = (frequency: number): Sample => {
    const s = network(frequency);
    const verdict = { limit, frequency, ...marginAt(limit, s) };
    verdicts.push(verdict);
    return { verdict, terms: termsOf(limit, s) };
  };
  const panelsOf = (samples: Sample[]): Sample[][] =>
    samples.flatMap((_, index) => (index % 4 === 0 && index > 0 ? [samples.slice(index - 4, index + 1)] : []));
  const queue = panelsOf(linspace(limit.from, limit.to, 4 * PANELS + 1).map(sampleAt));
  for (const panel of queue) {
    const frequencies = panel.map(({ verdict }) => verdict.frequency);
    if (verdicts.length > MOST_SAMPLES) break;
    if (frequencies[1] - frequencies[0] < RESOLUTION * limit.to || isSmooth(panel)) continue;
    const middleBefore = (index: number): Sample => sampleAt((frequencies[index - 1] + frequencies[index]) / 2);
    queue.push(...panelsOf(panel.flatMap((sample, index) => (index > 0 ? [middleBefore(index), sample] : [sample]))));
  }
  return verdicts.sort(byFrequency);
}

function isSmooth(panel: readonly Sample[]): boolean {
  return panel[0].terms.every((_, term) => {
    const values = panel.map(({ terms }) => terms[term]);
    const difference = values.reduce((total, value, index) => add(total, scale(value, FOURTH_DIFFERENCE[index])), ZERO);
    // The second part keeps the rounding noise on a perfect null from counting as roughness.
    return abs(difference) <= ROUGHNESS * largest(values.map(abs)) + 1e-12;
  });
}

/** Golden-section search for the least margin. */
function bottomBetween(limit: Limit, network: Network, from: number, to: number): Verdict {
  const golden = (3 - Math.sqrt(5)) / 2;
  let [near, far] = [from, to];
  let best = verdictAt(limit, network, lerp(near, far, golden));
  while (Math.abs(far - near) > RESOLUTION * to) {
    const next = verdictAt(limit, network, lerp(best.frequency, far, golden));
    if (next.margin < best.margin) [near, best] = [best.frequency, next];
    else [near, far] = [next.frequency, near];
  }
  return best;
}
