// A whole circuit, with the parasitics of its cells, brought back to its ideal response and then within its limits.
import { transmitted } from "../network/channels.ts";
import { checkpointsOf, GUARD, peakPointsOf, strainAt, worstStrain } from "../network/goal.ts";
import type { Checkpoint, Goal } from "../network/goal.ts";
import type { Network } from "../network/response.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { abs, scale } from "../numeric/complex.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import { dot } from "../numeric/lists.ts";
import { logsOf, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { logRange } from "./inverse.ts";
import { toMicrometres } from "./plan.ts";
import type { CellModel, Plan } from "./plan.ts";

/** The characteristic function |S11/S21| that the ideal response has at one frequency, towards these ports. */
export interface Mark {
  readonly frequency: number;
  readonly ports: readonly number[];
  /** 0 at a reflection zero, and infinite at a transmission zero. */
  readonly ratio: number;
  readonly weight: number;
}

export interface Wanted {
  readonly marks: readonly Mark[];
  readonly limits: readonly Goal[];
  /** Limits that steer the circuit, and that the board is not judged by. */
  readonly wishes: readonly Goal[];
  /** How far some cells' figures have strayed from where they are meant to stay, weighted. */
  strayed(dimensions: Values, model: CellModel): readonly number[];
}

type Points = Readonly<Record<"needed" | "wished", readonly Checkpoint[]>>;

/** Below this ratio an error counts as it is, and above it by its share. */
const KNEE = 0.15;
/** The same for S21 at a transmission zero. */
const STOPPED = 0.02;
/** The strain to aim at: a little within the goal, as the circuit leaves out the coupling between cells. */
const AIM = 0.85;
/** The weights of the marks against the limits, in turn. */
const SHAPE_WEIGHTS = [0.4, 0.12, 0.06];
const WISH = 0.15;
/** What it costs to move a dimension by a factor of e, on the closed forms and from where a cell was solved. */
const STRAYING = { modelled: 0.15, solved: 0.25 };
/** What it costs to grow longer by a factor of e. */
const GROWTH = 1;
/** The miss of dimensions for which a closed form has no value. */
const HOPELESS = 1e3;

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

/** The dimensions near `start` at which a plan's circuit, by `model`, best has the ideal shape and keeps the limits. */
export function retune(
  { tunable, circuit, confine, size }: Plan & Required<Pick<Plan, "circuit" | "confine" | "size">>,
  wanted: Wanted,
  start: Values,
  model: CellModel,
  known: keyof typeof STRAYING,
): Values {
  const [{ marks, limits, wishes }, names] = [wanted, Object.keys(tunable)];
  const [from, ranges] = [logsOf(start, names), names.map((name) => logRange(tunable[name]))];
  const networkAt = (logs: readonly number[]) => simulateNetlist(circuit(withLogs(start, names, logs), model));
  const lengthAt = (logs: readonly number[]): number => size(withLogs(start, names, logs))[0];
  // Lengths are sums of dimensions, so their slopes hardly change.
  const lengthening = from.map(
    (log, index) => Math.log(lengthAt(from.with(index, log + 0.01)) / lengthAt(from)) / 0.01,
  );
  const pointsAt = (logs: readonly number[]): Points => {
    const network = networkAt(logs);
    return {
      needed: [...checkpointsOf(limits, GUARD), ...peakPointsOf(limits, network)],
      wished: [...checkpointsOf(wishes, 0), ...peakPointsOf(wishes, network)],
    };
  };
  function costsAt(logs: readonly number[], shape: number, { needed, wished }: Points): number[] {
    const [network, moves] = [networkAt(logs), logs.map((log, index) => log - from[index])];
    const excess = (point: Checkpoint): number => Math.max(0, strainAt(point, network) / AIM - 1);
    return [
      ...markMisses(marks, network).map((miss) => shape * miss),
      ...needed.map(excess),
      ...wished.map((point) => WISH * excess(point)),
      ...wanted.strayed(withLogs(start, names, logs), model),
      ...moves.map((move) => STRAYING[known] * move),
      GROWTH * Math.max(0, dot(lengthening, moves.map(Math.expm1))),
    ];
  }
  function descend(point: readonly number[], shape: number, points: Points, steps: number): number[] {
    const hopeless = costsAt(point, shape, points).map(() => HOPELESS);
    const costs = (logs: readonly number[]): number[] => {
      try {
        return costsAt(logs, shape, points);
      } catch (error) {
        if (error instanceof RangeError) return hopeless;
        throw error;
      }
    };
    return leastSquares(costs, point, { ranges, steps, settled: 0.003 });
  }
  const isWithin = (logs: readonly number[]): boolean => worstStrain(pointsAt(logs).needed, networkAt(logs)) <= 1;
  const limited = (point: readonly number[], weights: readonly number[]): readonly number[] =>
    weights.reduce(
      (logs, shape, turn) => (turn > 0 && isWithin(logs) ? logs : descend(logs, shape, pointsAt(logs), 12)),
      point,
    );
  const costOf = (logs: readonly number[]): number =>
    Math.hypot(...costsAt(logs, Math.min(...SHAPE_WEIGHTS), pointsAt(logs)));

  const shaped = limited(descend(from, 1, { needed: [], wished: [] }, 40), SHAPE_WEIGHTS);
  // Where the ideal shape is out of reach, the way to it may lead astray.
  const ways = isWithin(shaped) ? [shaped] : [shaped, limited(from, SHAPE_WEIGHTS.slice(1))];
  const [best] = ways.sort((a, b) => costOf(a) - costOf(b));
  return confine(toMicrometres(withLogs(start, names, best)));
}
