// A whole circuit, with the parasitics of its cells, brought back to its ideal response and then within its limits.
import { quasiStatic } from "../../cells/cell.ts";
import type { CellModel } from "../../cells/cell.ts";
import { transmitted } from "../../network/channels.ts";
import { checkpointsOf, GUARD, guardFor, peakPointsOf, violationAt, worstViolation } from "../../network/goal.ts";
import type { Checkpoint } from "../../network/goal.ts";
import type { Network } from "../../network/response.ts";
import { abs, scale } from "../../numeric/complex.ts";
import { fitValues, movesFrom } from "../../numeric/fit-values.ts";
import { dot, sortedBy } from "../../numeric/lists.ts";
import { smallest } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import type { Predictor } from "../engine.ts";
import type { Plan } from "../plan.ts";
import type { Mark, ShapeFit } from "../subproblem.ts";

type Points = Readonly<Record<"needed" | "soft", readonly Checkpoint[]>>;

/** Below this ratio an error counts as it is, and above it by its share. */
const KNEE = 0.15;
/** The same for S21 at a transmission zero. */
const STOPPED = 0.02;
/** The violation to aim at: a little within the goal, as the circuit leaves out the coupling between cells. */
const AIM = 0.85;
/** The weights of the marks against the limits, in turn, and of a soft limit. */
const [SHAPE_WEIGHTS, SOFT] = [[0.4, 0.12, 0.06], 0.15];
/** What it costs to move a dimension by a factor of e, on the closed forms and from where a cell was solved. */
const STRAYING = { modelled: 0.15, solved: 0.25 };
/** What it costs to grow longer by a factor of e. */
const GROWTH = 1;

/** At a reflection zero the complex value is used, since its size has a kink there. */
function markMisses(marks: readonly Mark[], network: Network): number[] {
  return marks.flatMap(({ frequency, ports, ratio, weight }) => {
    const s = network(frequency);
    if (ratio === Infinity) {
      const through = s[ports[0] - 1][0];
      const { re, im } = scale(through, (weight * Math.asinh(abs(through) / STOPPED)) / Math.max(1e-12, abs(through)));
      return [re, im];
    }
    const found = Math.max(1e-12, abs(s[0][0]) / Math.sqrt(Math.max(1e-24, transmitted(s, ports))));
    const miss = weight * (Math.asinh(found / KNEE) - Math.asinh(ratio / KNEE));
    if (ratio > 0) return [miss];
    const { re, im } = scale(s[0][0], miss / Math.max(1e-12, abs(s[0][0])));
    return [re, im];
  });
}

/** The dimensions near a plan's own at which its circuit, by `model`, best has the ideal shape and keeps the limits. */
export function fitShape(
  { marks, limits, softLimits, strayed }: ShapeFit,
  { dimensions: start, variables = {}, size }: Plan,
  networkAt: Predictor<Network>,
  model: CellModel,
): Values {
  const [names, straying] = [Object.keys(variables), STRAYING[model === quasiStatic ? "modelled" : "solved"]];
  const lengthAt = (at: Values): number => size?.(at)[0] ?? 1;
  // Lengths are sums of dimensions, so their slopes hardly change.
  const lengthening = names.map(
    (name) => Math.log(lengthAt({ ...start, [name]: start[name] * Math.exp(0.01) }) / lengthAt(start)) / 0.01,
  );
  const pointsAt = (at: Values, guard: number): Points => {
    const network = networkAt(at);
    return {
      needed: [...checkpointsOf(limits, guard), ...peakPointsOf(limits, network)],
      soft: [...checkpointsOf(softLimits, 0), ...peakPointsOf(softLimits, network)],
    };
  };
  function costsAt(at: Values, shape: number, { needed, soft }: Points): number[] {
    const [network, moves] = [networkAt(at), movesFrom(start, at, names, 1)];
    const excess = (point: Checkpoint): number => Math.max(0, violationAt(point, network) / AIM - 1);
    return [
      ...markMisses(marks, network).map((miss) => shape * miss),
      ...needed.map(excess),
      ...soft.map((point) => SOFT * excess(point)),
      ...strayed(at, model),
      ...moves.map((move) => straying * move),
      GROWTH * Math.max(0, dot(lengthening, moves.map(Math.expm1))),
    ];
  }
  const refit = (from: Values, shape: number, points: Points, steps: number): Values =>
    fitValues((at) => costsAt(at, shape, points), from, variables, { steps, settled: 0.003 });
  const isWithin = (at: Values, guard: number): boolean =>
    worstViolation(pointsAt(at, guard).needed, networkAt(at)) <= 1;
  const limited = (from: Values, weights: readonly number[], guard: number): Values =>
    weights.reduce(
      (at, shape, turn) => (turn > 0 && isWithin(at, guard) ? at : refit(at, shape, pointsAt(at, guard), 12)),
      from,
    );
  const ideal = refit(start, 1, { needed: [], soft: [] }, 40);
  function guarded(guard: number): Values {
    const shaped = limited(ideal, SHAPE_WEIGHTS, guard);
    if (isWithin(shaped, guard)) return shaped;
    // Where the ideal shape is out of reach, the way to it may lead astray.
    return sortedBy([shaped, limited(start, SHAPE_WEIGHTS.slice(1), guard)], (at) =>
      Math.hypot(...costsAt(at, smallest(SHAPE_WEIGHTS), pointsAt(at, guard))),
    )[0];
  }

  // A narrow band that is widened too far loses its skirts, or a resonator, so it gives up guard band for its limits.
  const widest = guardFor(limits);
  if (widest === GUARD) return guarded(GUARD);
  return [0.5, 0.25].reduce((at, share) => (isWithin(at, 0) ? at : guarded(share * widest)), guarded(widest));
}
