// Port tuning, on a schedule of three fidelities: the tapped body with circuits for its resonators, and then the board
// as it is drawn, on the coarse mesh and on its own.
import { referred } from "../network/impedance.ts";
import type { Band, Network } from "../network/response.ts";
import { casesOf, withTanks } from "../network/tanks.ts";
import { fitValues, movesFrom } from "../numeric/fit-values.ts";
import { sortedBy } from "../numeric/lists.ts";
import { memoized } from "../numeric/memoized.ts";
import { clamp, largest, smallest } from "../numeric/ranges.ts";
import { toMicrometres } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { solveTrial } from "./bench.ts";
import type { Bench } from "./bench.ts";
import { describeTrial, trialOf } from "./board-trial.ts";
import { tune } from "./engine.ts";
import type { Predictor, Trial } from "./engine.ts";
import { worstCaseOf } from "./goals/worst-case.ts";
import type { Cases } from "./goals/worst-case.ts";
import type { Plan } from "./plan.ts";
import type { TappedBody } from "./subproblem.ts";
import { through, throughLatest, withDifference } from "./surrogates/aligned.ts";
import { alignTanks, correctedTanks, tappedModel } from "./surrogates/tapped.ts";

/** In logarithms: the longest step, and how far from its own body a linear model is used. */
const [RADIUS, STALE] = [0.16, 0.1];

interface PortTrial extends Trial {
  readonly network: Network;
}

/** The best of the ways to load the scouted bodies. */
function scouted(
  { scouts }: TappedBody,
  solve: (body: Values) => Network,
  violationsOf: (cases: Cases) => number[],
): Values | undefined {
  const costsOf = (cases: Cases): number[] => violationsOf(cases).map((violation) => violation ** 2);
  const found = (scouts?.() ?? []).flatMap(({ body, choices }) => {
    const tapped = solve(body);
    return choices.map(({ scale, variables, starts, tanks, drawn }) => {
      const casesAt = (sizes: Values): Cases => casesOf((frequency) => tapped(scale * frequency), tanks(sizes));
      const nominal = (sizes: Values): number[] => costsOf(casesAt(sizes).slice(0, 1));
      const [start] = sortedBy(starts, (sizes) => Math.hypot(...nominal(sizes)));
      const sizes = fitValues(nominal, start, variables, { steps: 6, settled: 0.02 });
      const { dimensions, penalty } = drawn(sizes);
      return { dimensions, cost: Math.hypot(...costsOf(casesAt(sizes))) ** 2 * penalty };
    });
  });
  return sortedBy(found, ({ cost }) => cost).at(0)?.dimensions;
}

/** The nearest dimensions at which the corrected tanks resonate as the uncorrected ones did, on the same body. */
function withSameTanks({ variables, tanks, body }: TappedBody, wanted: Values, corrections: readonly number[]): Values {
  const [ideal, own] = [tanks(wanted), body(wanted)];
  const misfit = (at: Values): number[] => [
    ...correctedTanks(tanks(at), corrections).flatMap(({ L, C }, index) => [
      10 * Math.log((L * C) / (ideal[index].L * ideal[index].C)),
      0.3 * Math.log(L / ideal[index].L),
    ]),
    ...movesFrom(own, body(at), Object.keys(own), 5),
    ...movesFrom(wanted, at, Object.keys(variables), 0.1),
  ];
  return toMicrometres(fitValues(misfit, wanted, variables));
}

export function tunePorts(problem: TappedBody, plan: Plan, bench: Bench): Values {
  const [{ variables, limits, reference = REFERENCE_IMPEDANCE }, { progress }] = [problem, bench];
  const own = (network: Network): Network => memoized(referred(network, REFERENCE_IMPEDANCE, reference));
  const usual = (network: Network): Network => referred(network, reference, REFERENCE_IMPEDANCE);
  const seenBy = (network: Network): Network => problem.seenBy?.(usual(network)) ?? usual(network);
  const { violationsOf, goal } = worstCaseOf(problem, seenBy);
  const [lowest, highest] = [smallest(limits.map(({ from }) => from)), largest(limits.map(({ to }) => to))];
  const [wide, near] = [
    { from: lowest / 1.3, to: 1.25 * highest },
    { from: lowest / 1.1, to: 1.1 * highest },
  ];
  const solveBody = (body: Values): Network =>
    own(solveTrial(bench, problem.tapped(body), wide, { isCoarse: true }).copper);
  const solveDrawn = (band: Band, isCoarse: boolean) => (at: Values) =>
    own(solveTrial(bench, plan.layout(at), band, { isCoarse }).network);

  progress("Tuning the radiator, with circuits in place of its resonators");
  const start = toMicrometres(scouted(problem, solveBody, violationsOf) ?? plan.dimensions);
  let [model, corrections] = [tappedModel(problem, solveBody, start), [] as readonly number[]];
  /** Solves the body again once it has drifted, and lays the model on the drawn board if a band is given. */
  function refit({ dimensions, network }: PortTrial, band?: Band): void {
    if (model.drift(dimensions) > (band ? STALE : STALE / 2)) model = tappedModel(problem, solveBody, dimensions);
    if (band) corrections = alignTanks(model, dimensions, network, band, corrections);
  }
  function casesAt(at: Values, network: Network): Cases {
    const [response, [nominal, ...off]] = [memoized(network), model.casesAt(at, corrections)];
    const corrected = withDifference(response, nominal);
    return [response, ...off.map((each) => corrected(each))];
  }
  // The body stays within the trust region, so a dimension that is a small part of it may move further.
  const reachOf = (at: Values, name: string): number =>
    1 / clamp(model.drift({ ...at, [name]: 1.01 * at[name] }, at) / 0.01, 0.35, 1);

  function tunedOn(
    what: string,
    from: Values,
    solve: Predictor<Network>,
    radius: number,
    mostSteps: number,
    band?: Band,
  ): Values {
    let count = 0;
    return tune<PortTrial, Network>({
      starts: [from],
      solve(dimensions) {
        const network = solve(dimensions);
        progress(`  ${what} ${++count}: ${describeTrial(trialOf(limits, dimensions, { network: seenBy(network) }))}`);
        return { dimensions, network };
      },
      surrogate: throughLatest(
        ({ network }) => network,
        (base) => {
          refit(base, band);
          return through(model, corrections, base.dimensions, base.network);
        },
      ),
      goal: goal(variables, casesAt, reachOf),
      radius,
      mostSteps,
      progress,
    }).base.dimensions;
  }

  const ideal = tunedOn(
    "radiator",
    start,
    (at) => withTanks(solveBody(problem.body(at)), problem.tanks(at)),
    RADIUS,
    5,
  );
  progress("Tuning it with its resonators drawn");
  refit({ dimensions: ideal, network: solveDrawn(wide, true)(ideal) }, wide);
  const drawn = tunedOn(
    "coarse mesh",
    withSameTanks(problem, ideal, corrections),
    solveDrawn(wide, true),
    RADIUS / 2,
    7,
    wide,
  );
  return tunedOn("board", drawn, solveDrawn(near, false), RADIUS / 4, 3, near);
}
