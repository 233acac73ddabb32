import type { Cell } from "../cells/cell.ts";
import { leadSection, leadStage, rowLayout } from "../cells/row.ts";
import { ladder } from "../network/ladder.ts";
import { sample } from "../network/response.ts";
import type { Network, Response } from "../network/response.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import { geomspace, smallest, sum } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { logsOf, mapValues, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { solveLayout } from "../solver/solve.ts";
import type { SolveOptions } from "../solver/solve.ts";

const FIT_POINTS = 120;
/** The factor in frequency by which a cell may lie from where its model puts it, and still be found. */
const SEARCH = 1.35;
/** A fitted value stays within this factor of its start. */
const FURTHEST = 30;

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

/** Element values whose response is the same but for a factor in frequency. */
const movedBy = (cell: Cell, values: Values, factor: number): Values =>
  mapValues(values, (value, name) => (cell.units[name] === "Ω" ? value : value / factor));

/** Fits a cell's circuit, as `embed` connects it, to a network that is known over `known`. */
export function fitCell(
  cell: Cell,
  guess: Values,
  embed: (values: Values) => Network,
  network: Network,
  known: Range,
): Values {
  const names = Object.keys(guess);
  const responseFor = (values: Values): Response => {
    const [from, to] = cell.band(values);
    return sample(network, geomspace(Math.max(from, known[0]), Math.min(to, known[1]), FIT_POINTS));
  };
  const refit = (start: Values): Values => {
    const [response, logs] = [responseFor(start), logsOf(start, names)];
    const ranges = logsOf(guess, names).map((log): Range => [log - Math.log(FURTHEST), log + Math.log(FURTHEST)]);
    return withLogs(
      start,
      names,
      leastSquares((point) => differences(embed(withLogs(start, names, point)), response), logs, { ranges }),
    );
  };
  // A resonance that is more than its width away exerts no pull on the fit, so the guess is first slid along.
  const whole = sample(network, geomspace(...known, 2 * FIT_POINTS));
  const slid = geomspace(1 / SEARCH, SEARCH, 61).map((factor) => movedBy(cell, guess, factor));
  const misfits = slid.map((values) => sum(differences(embed(values), whole).map((difference) => difference ** 2)));
  return refit(refit(slid[misfits.indexOf(smallest(misfits))]));
}

/** A cell's element values, from the field solution of the cell between two short leads. */
export function extract(cell: Cell, dimensions: Values, guess: Values, options: SolveOptions): Values {
  const { substrate } = cell.technology;
  const host = cell.host(dimensions);
  const lead = leadSection(host, cell.technology);
  const [lowest, highest] = cell.band(guess);
  const band = { from: lowest / Math.sqrt(SEARCH), to: highest * Math.sqrt(SEARCH) };
  const layout = rowLayout([lead, cell.draw(dimensions), lead], host, lead.length);
  const { network } = solveLayout(layout, substrate, band, options);
  const middle = Math.sqrt(lowest * highest);
  const [first, last] = ["lead1", "lead2"].map((name) => leadStage(name, host, cell.technology, middle));
  const embed = (values: Values): Network => simulateNetlist(ladder([first, cell.stage("cell", values), last]));
  return fitCell(cell, guess, embed, network, [band.from, band.to]);
}
