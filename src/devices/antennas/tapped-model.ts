// An antenna's surrogate: the field solution of its tapped radiator, linear in the body's numbers, and its tanks.
import type { Network } from "../../network/response.ts";
import { add, complex, sub } from "../../numeric/complex.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { dot } from "../../numeric/lists.ts";
import { memoized } from "../../numeric/memoized.ts";
import { geomspace, indices, linspace, smallest } from "../../numeric/ranges.ts";
import { logsOf, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Band } from "../../solver/adaptive-sweep.ts";
import type { Antenna, Tank } from "./antenna.ts";
import { casesOf } from "./taps.ts";

/** The tapped radiator near one body. */
export interface BodyModel {
  readonly body: Values;
  /** Those of its numbers that it follows. */
  readonly names: readonly string[];
  at(body: Values): Network;
}

/** In logarithms: how the drawn antenna differs from the model. Each tank has its resonance, its L/C and its loss. */
export interface Corrections {
  readonly tanks: readonly number[];
  readonly body: readonly number[];
}

export const NO_CORRECTIONS: Corrections = { tanks: [], body: [] };

/** In logarithms: a finite difference well above the mesh's noise. */
const PROBE = 0.04;
/** What a factor of e costs in the fit, against the sum of squares over its points, for a tank and for the body. */
const STIFFNESS = { tanks: 0.15, body: 2.5 };
const FIT_POINTS = 120;

export function linearised(solve: (body: Values) => Network, body: Values, names: readonly string[]): BodyModel {
  const base = solve(body);
  const probes = names.map((name) => solve({ ...body, [name]: body[name] * Math.exp(PROBE) }));
  return {
    body,
    names,
    at(moved) {
      const shares = names.map((name) => Math.log(moved[name] / body[name]) / PROBE);
      return (frequency) => {
        const others = probes.map((probe) => probe(frequency));
        return base(frequency).map((row, i) =>
          row.map((value, j) => {
            let { re, im } = value;
            others.forEach((other, which) => {
              re += shares[which] * (other[i][j].re - value.re);
              im += shares[which] * (other[i][j].im - value.im);
            });
            return complex(re, im);
          }),
        );
      };
    },
  };
}

export function correctedTanks(antenna: Antenna, dimensions: Values, { tanks }: Corrections): Tank[] {
  return antenna.tanks(dimensions).map(({ L, C, R }, index) => {
    const [resonance, level, loss] = indices(3).map((part) => Math.exp(tanks.at(3 * index + part) ?? 0));
    return { L: (L * level) / resonance, C: C / level / resonance, R: (R * level) / loss };
  });
}

function predictedCases(antenna: Antenna, model: BodyModel, corrections: Corrections, dimensions: Values): Network[] {
  const body = antenna.body(dimensions);
  const logs = logsOf(body, model.names).map((log, index) => log + (corrections.body.at(index) ?? 0));
  return casesOf(
    memoized(model.at(withLogs(body, model.names, logs))),
    correctedTanks(antenna, dimensions, corrections),
  );
}

const predicted = (...at: Parameters<typeof predictedCases>): Network => predictedCases(...at)[0];

/** A response, and then what the model says that each error of the tanks would make of it. */
export function casesAround(response: Network, ...at: Parameters<typeof predictedCases>): Network[] {
  const [nominal, ...off] = predictedCases(...at);
  const rest = memoized((frequency: number) => [[sub(response(frequency)[0][0], nominal(frequency)[0][0])]]);
  return [
    response,
    ...off.map((each): Network => (frequency) => [[add(each(frequency)[0][0], rest(frequency)[0][0])]]),
  ];
}

/** The corrections that lay the model on a solution of the drawn antenna. Without `known` ones, each tank is sought afar. */
export function align(
  antenna: Antenna,
  model: BodyModel,
  dimensions: Values,
  solved: Network,
  { from, to }: Band,
  known?: Corrections,
): Corrections {
  const count = 3 * antenna.tanks(dimensions).length;
  const [frequencies, wanted] = [geomspace(from, to, FIT_POINTS), memoized(solved)];
  const split = (logs: readonly number[]): Corrections => ({ tanks: logs.slice(0, count), body: logs.slice(count) });
  const misfit = (logs: readonly number[]): number[] => {
    const network = predicted(antenna, model, split(logs), dimensions);
    const errors = frequencies.map((frequency) => sub(network(frequency)[0][0], wanted(frequency)[0][0]));
    const costs = logs.map((log, index) => log * (index < count ? STIFFNESS.tanks : STIFFNESS.body));
    return [...errors.flatMap(({ re, im }) => [re, im]), ...costs];
  };
  let logs = known ? [...known.tanks, ...known.body] : indices(count + model.names.length).map(() => 0);
  // A narrow resonance gives no slope to follow from afar.
  for (const tank of known ? [] : [...indices(count / 3), ...indices(count / 3)]) {
    const trials = linspace(-0.4, 0.4, 81).map((log) => logs.with(3 * tank, log));
    const costs = trials.map(misfit).map((each) => dot(each, each));
    logs = trials[costs.indexOf(smallest(costs))];
  }
  return split(leastSquares(misfit, logs, { steps: 25, settled: 1e-3 }));
}

/** The aligned model, with what still differs added, so that it equals the solution at its dimensions. */
export function through(
  antenna: Antenna,
  model: BodyModel,
  corrections: Corrections,
  dimensions: Values,
  solved: Network,
) {
  const here = predicted(antenna, model, corrections, dimensions);
  const rest = memoized((frequency: number) => [[sub(solved(frequency)[0][0], here(frequency)[0][0])]]);
  return (moved: Values): Network => {
    const network = predicted(antenna, model, corrections, moved);
    return (frequency) => [[add(network(frequency)[0][0], rest(frequency)[0][0])]];
  };
}
