// Fitting a cell's circuit to its field solution.
import type { Cell } from "../../cells/cell.ts";
import { sample } from "../../network/response.ts";
import type { Network, Response } from "../../network/response.ts";
import { abs } from "../../numeric/complex.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { geomspace, sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { logsOf, mapValues, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";

/** A transmission below this says little. */
const QUIET = 1e-3;
const FIT_POINTS = 100;
/** The factors in frequency by which a cell may lie from where its model puts it, and still be found. */
const SLIDES = geomspace(1 / 2, 2, 71);
/** How many of the slid guesses are fitted. */
const STARTS = 3;
/** A fitted value stays within this factor of its guess. */
const FURTHEST = 30;
/** Holds a value that the response does not fix at its guess, and is too weak to move one that it does. */
const TETHER = 0.001;
/** For the cell of a filter: the same towards its closed form, and the transmission down to which its fit sharpens. */
const [FIRM_TETHER, DEEP] = [0.02, 0.02];
/** A fit within this rms has found the cell. */
const FITTING = 0.03;
/** Where a frequency counts for less, a difference beyond this grows only as its logarithm. */
const OUTLIER = 0.02;

/** The real and imaginary differences between a network and a response, on and below the diagonal. */
export function differences(network: Network, { frequencies, s }: Response, weights?: readonly number[]): number[] {
  const found: number[] = [];
  frequencies.forEach((frequency, index) => {
    const weight = weights?.[index] ?? 1;
    network(frequency).forEach((row, i) => {
      for (let j = 0; j <= i; j++)
        found.push(weight * (row[j].re - s[index][i][j].re), weight * (row[j].im - s[index][i][j].im));
    });
  });
  return found;
}

/** Fits a cell's circuit, as `embed` connects it, to a network that is known over `known`. */
export function fitCell(
  cell: Cell,
  { guess, modelled }: Record<"guess" | "modelled", Values>,
  embed: (values: Values) => Network,
  network: Network,
  known: Range,
): { readonly values: Values; readonly misfit: number } {
  const names = Object.keys(guess).filter((name) => !cell.given?.includes(name));
  const guessed = logsOf(guess, names);
  const [tether, anchor] = cell.weightAt ? [FIRM_TETHER, logsOf(modelled, names)] : [TETHER, guessed];
  const ranges = guessed.map((log): Range => [log - Math.log(FURTHEST), log + Math.log(FURTHEST)]);
  const responseFor = (values: Values): Response => {
    const [from, to] = cell.band(values);
    const band: Range = from < known[1] && to > known[0] ? [Math.max(from, known[0]), Math.min(to, known[1])] : known;
    return sample(network, geomspace(...band, FIT_POINTS));
  };
  function residualsAbout(start: Values): (logs: readonly number[]) => number[] {
    const response = responseFor(start);
    const counted = response.frequencies.map((frequency) => cell.weightAt?.(frequency) ?? 1);
    const weights = counted.map((weight, index) =>
      cell.weightAt ? weight / Math.sqrt(DEEP + abs(response.s[index][1][0])) : 1,
    );
    return (logs) => {
      const parts = differences(embed(withLogs(start, names, logs)), response, weights);
      const isMinor = (index: number): boolean => counted[Math.floor((index * counted.length) / parts.length)] < 1;
      return [
        ...parts.map((part, index) => (isMinor(index) ? OUTLIER * Math.asinh(part / OUTLIER) : part)),
        ...logs.map((log, index) => tether * (log - anchor[index])),
      ];
    };
  }
  const refit = (start: Values, steps: number): Values =>
    withLogs(start, names, leastSquares(residualsAbout(start), logsOf(start, names), { ranges, steps, settled: 1e-6 }));
  const misfitOf = (values: Values): number => {
    const parts = differences(embed(values), responseFor(values));
    return Math.hypot(...parts) / Math.sqrt(parts.length / 2);
  };

  const costOf = (values: Values): number => Math.hypot(...residualsAbout(values)(logsOf(values, names)));
  const cheapest = (starts: readonly Values[]): Values =>
    starts.map((start) => refit(start, 40)).sort((a, b) => costOf(a) - costOf(b))[0];
  // The band of a filter's cell holds resonances that its circuit lacks, so it is slid along only where it must be.
  const direct = cell.weightAt && cheapest([guess, modelled]);
  if (direct && misfitOf(direct) < FITTING) return { values: direct, misfit: misfitOf(direct) };

  const whole = sample(network, geomspace(...known, FIT_POINTS));
  const bestFirst = (candidates: readonly Values[]): Values[] =>
    candidates
      .map((values) => ({ values, misfit: sum(differences(embed(values), whole).map((part) => part ** 2)) }))
      .sort((a, b) => a.misfit - b.misfit)
      .map(({ values }) => values);
  // A resonance that is more than its width away exerts no pull on the fit, so the guess is first slid along: as a
  // whole, and by each reactance alone, which leaves the host line as it is.
  const reactive = names.filter((name) => cell.units[name] !== "Ω");
  const slid = (moved: readonly string[], power: number): Values =>
    bestFirst(
      SLIDES.map((factor) =>
        mapValues(guess, (value, name) => (moved.includes(name) ? value * factor ** power : value)),
      ),
    )[0];
  // In decibels even a narrow resonance pulls from afar.
  const levelOf = (s: Response["s"][number]): number => Math.log(QUIET + Math.hypot(s[1][0].re, s[1][0].im));
  const levelMisses = (logs: readonly number[]): number[] => {
    const circuit = embed(withLogs(guess, names, logs));
    const misses = whole.frequencies.map((frequency, index) => levelOf(circuit(frequency)) - levelOf(whole.s[index]));
    return [...misses, ...logs.map((log, index) => (log - guessed[index]) / 10)];
  };
  const levelled = withLogs(guess, names, leastSquares(levelMisses, guessed, { ranges, steps: 20, settled: 1e-3 }));
  const starts = [
    levelled,
    slid(reactive, 1),
    ...bestFirst(reactive.map((name) => slid([name], 2))).slice(0, STARTS - 1),
  ];
  // The band follows the values, so the last fits are repeated.
  const values = direct
    ? cheapest([direct, ...starts])
    : refit(refit(bestFirst(starts.map((start) => refit(start, 12)))[0], 40), 40);
  return { values, misfit: misfitOf(values) };
}
