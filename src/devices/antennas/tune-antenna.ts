// From an antenna's closed forms to dimensions that meet its limits: first on the tapped radiator, then as drawn.
import type { Layout } from "../../geometry/layout.ts";
import { logRange } from "../../mapping/inverse.ts";
import { toMicrometres } from "../../mapping/plan.ts";
import type { Progress } from "../../mapping/records.ts";
import { throughSecond } from "../../mapping/surrogate.ts";
import { describeTrial, trialOf } from "../../mapping/trial.ts";
import type { Substrate } from "../../materials/substrate.ts";
import type { Limit } from "../../network/limits.ts";
import { relieve } from "../../network/optimise.ts";
import type { Network } from "../../network/response.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { memoized } from "../../numeric/memoized.ts";
import { clamp, largest, smallest } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { logsOf, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Band } from "../../solver/adaptive-sweep.ts";
import { solveLayout } from "../../solver/solve.ts";
import type { SolveOptions } from "../../solver/solve.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { aimsOf } from "./aims.ts";
import type { Cases } from "./aims.ts";
import type { Antenna } from "./antenna.ts";
import { referred } from "./impedance.ts";
import { align, casesAround, correctedTanks, linearised, NO_CORRECTIONS, through } from "./tapped-model.ts";
import type { BodyModel, Corrections } from "./tapped-model.ts";
import { withTanks } from "./taps.ts";

export interface Task {
  readonly antenna: Antenna;
  readonly substrate: Substrate;
  readonly limits: readonly Limit[];
  /** How far the response should be free to fall and to rise. */
  readonly guard: readonly [down: number, up: number];
  /** What the finished board is solved with. */
  readonly options: SolveOptions;
  readonly progress: Progress;
}

/** The most rounds on the tapped radiator, solutions of the drawn one on the coarse mesh and on its own, and failed steps in each. */
const MOST = { rounds: 6, coarse: 8, final: 4, failures: 3 };
/** In logarithms: the longest step, and how far from its own body a linear model is used. */
const [RADIUS, STALE] = [0.16, 0.1];
/** Tuning ends at this strain, or when a step promises less than this share of it. */
const [AIM, LEAST_GAIN] = [0.88, 0.01];

export function tuneAntenna(task: Task): Values {
  const { antenna, substrate, limits, options, progress } = task;
  const { ranges, reference = REFERENCE_IMPEDANCE } = antenna;
  const own = (network: Network): Network => memoized(referred(network, REFERENCE_IMPEDANCE, reference));
  const usual = (network: Network): Network => referred(network, reference, REFERENCE_IMPEDANCE);
  const seenBy = (network: Network): Network => antenna.seenBy?.(usual(network)) ?? usual(network);
  const [names, aims] = [Object.keys(ranges), aimsOf(limits, task.guard, seenBy)];
  const [lowest, highest] = [smallest(limits.map(({ from }) => from)), largest(limits.map(({ to }) => to))];
  const band: Band = { from: lowest / 1.3, to: 1.25 * highest };
  const rough = { mesh: "coarse", rough: true } as const;
  const solve = (layout: Layout, how: SolveOptions, over = band) => solveLayout(layout, substrate, over, how);
  const solveBody = (body: Values): Network => own(solve(antenna.tapped(body), rough).copper);
  const casesAt = (at: Values, network: Network): Cases =>
    casesAround(memoized(network), antenna, model, corrections, at);
  const strainOf = (at: Values, network: Network): number => aims.strainOf(casesAt(at, network));
  const report = (what: string, at: Values, network: Network): void =>
    progress(`  ${what}: ${describeTrial(trialOf(limits, at, { network: seenBy(network) }))}`);

  const modelAt = (at: Values): BodyModel => {
    const body = antenna.body(at);
    const moved = antenna.body(
      withLogs(
        at,
        names,
        logsOf(at, names).map((log) => log + 0.01),
      ),
    );
    return linearised(
      solveBody,
      body,
      Object.keys(body).filter((name) => moved[name] !== body[name]),
    );
  };
  const driftOf = ({ body, names: followed }: BodyModel, at: Values): number =>
    largest(followed.map((name) => Math.abs(Math.log(antenna.body(at)[name] / body[name]))));

  /** The best dimensions by a surrogate, near those in hand. The body stays within `radius`; a short run may move more. */
  function stepFrom(at: Values, networkOf: (moved: Values) => Network, model: BodyModel, radius: number) {
    const [from, casesOf] = [logsOf(at, names), (moved: Values): Cases => casesAt(moved, networkOf(moved))];
    const family = {
      networkOf: (logs: readonly number[]) => aims.stacked(casesOf(withLogs(at, names, logs))),
      ranges: names.map((name, index): Range => {
        const share = driftOf({ ...model, body: antenna.body(at) }, { ...at, [name]: at[name] * 1.01 }) / 0.01;
        const reach = radius / clamp(share, 0.35, 1);
        return [from[index] - reach, from[index] + reach].map((log) => clamp(log, ...logRange(ranges[name]))) as [
          number,
          number,
        ];
      }),
      trust: { center: from, doubt: 0.02 / radius },
    };
    const { parameters, strain } = relieve(family, aims.checkpointsFor(casesOf(at)), from);
    return { moved: toMicrometres(withLogs(at, names, parameters)), strain };
  }

  /** Trust-region descent on `solveAt`. `surrogateAt` gives a model that equals a solution at its dimensions. */
  function descend(
    what: string,
    start: Values,
    most: number,
    firstRadius: number,
    solveAt: (at: Values) => Network,
    surrogateAt: (at: Values, solved: Network) => (moved: Values) => Network,
  ): Values {
    let [at, solved, radius] = [start, solveAt(start), firstRadius];
    let other: readonly [Values, Network] | undefined;
    report(`${what} 1`, at, solved);
    for (
      let count = 2;
      count <= most && strainOf(at, solved) > AIM && radius > firstRadius / 2 ** MOST.failures;
      count++
    ) {
      const aligned = surrogateAt(at, solved);
      const { moved, strain } = stepFrom(at, other ? throughSecond(aligned, at, ...other) : aligned, model, radius);
      if (strain > (1 - LEAST_GAIN) * strainOf(at, solved)) break;
      const next = solveAt(moved);
      report(`${what} ${count}`, moved, next);
      if (strainOf(moved, next) < strainOf(at, solved)) [other, at, solved] = [[at, solved], moved, next];
      else [other, radius] = [[moved, next], radius / 2];
    }
    return at;
  }

  progress("Tuning the radiator, with circuits in place of its resonators");

  const start = toMicrometres(antenna.search?.((body) => usual(solveBody(body)), aims.costOf) ?? antenna.start);
  let [model, corrections] = [modelAt(start), NO_CORRECTIONS];
  const fresh = (at: Values, stale: number): BodyModel => (driftOf(model, at) > stale ? (model = modelAt(at)) : model);
  const lumped = (at: Values): Network => withTanks(solveBody(antenna.body(at)), antenna.tanks(at));
  const ideal = descend("radiator", start, MOST.rounds, RADIUS, lumped, (at, solved) =>
    through(antenna, fresh(at, STALE / 2), NO_CORRECTIONS, at, solved),
  );

  progress("Tuning it with its resonators drawn");
  const drawn = (how: SolveOptions, over?: Band) => (at: Values) => own(solve(antenna.layout(at), how, over).network);
  const first = drawn(rough)(ideal);
  corrections = align(antenna, fresh(ideal, STALE), ideal, first, band);
  const surrogateAt = (over: Band) => (at: Values, solved: Network) => {
    corrections = align(antenna, fresh(at, STALE), at, solved, over, corrections);
    return through(antenna, model, corrections, at, solved);
  };
  const scouted = descend(
    "coarse mesh",
    withTanksOf(antenna, ideal, corrections),
    MOST.coarse,
    RADIUS / 2,
    drawn(rough),
    surrogateAt(band),
  );
  const near = { from: lowest / 1.1, to: 1.1 * highest };
  return descend(
    "board",
    scouted,
    MOST.final,
    RADIUS / 4,
    drawn({ ...options, through: [], rough: true }, near),
    surrogateAt(near),
  );
}

/** The nearest dimensions at which the corrected tanks resonate as the uncorrected ones did, on the same body. */
function withTanksOf(antenna: Antenna, wanted: Values, corrections: Corrections): Values {
  const names = Object.keys(antenna.ranges);
  const [from, tanks, body] = [logsOf(wanted, names), antenna.tanks(wanted), antenna.body(wanted)];
  const misfit = (logs: readonly number[]): number[] => {
    const at = withLogs(wanted, names, logs);
    return [
      ...correctedTanks(antenna, at, corrections).flatMap(({ L, C }, index) => [
        10 * Math.log((L * C) / (tanks[index].L * tanks[index].C)),
        0.3 * Math.log(L / tanks[index].L),
      ]),
      ...Object.entries(antenna.body(at)).map(([name, value]) => 5 * Math.log(value / body[name])),
      ...logs.map((log, index) => 0.1 * (log - from[index])),
    ];
  };
  const ranges = names.map((name) => logRange(antenna.ranges[name]));
  return toMicrometres(withLogs(wanted, names, leastSquares(misfit, from, { ranges })));
}
