import { layoutOf } from "../../assembly/assembly.ts";
import { cellBench } from "../../assembly/row.ts";
import type { Cell } from "../../cells/cell.ts";
import { leadStage } from "../../cells/row.ts";
import type { Aim, CellResponse } from "../../cells/sizing/aim.ts";
import type { Layout } from "../../geometry/layout.ts";
import { chainOf } from "../../network/bloch.ts";
import { ladder } from "../../network/ladder.ts";
import type { Band, Network } from "../../network/response.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { solveLayout } from "../../solver/solve.ts";
import type { SolveOptions } from "../../solver/solve.ts";
import { fitCell } from "./fit-cell.ts";

/** The factor by which the solved band reaches beyond the expected one, and by which the fitted one may stick out. */
const SPARE = 1.16;

/** A band that is set by what the cell is for does not move with its values. */
const spareOf = (cell: Cell): number => (cell.trusted ? 1 : SPARE);

export interface Extracted extends Required<CellResponse> {
  /** The root mean square by which the circuit's S-parameters differ from the solved ones, in its band. */
  readonly misfit: number;
}

export const benchLayout = (cell: Cell, dimensions: Values): Layout => layoutOf(cellBench(cell, dimensions));

/**
 * A cell's element values and response, from `solve`, which gives the field solution of its `benchLayout` over at least
 * the band that it is asked for. A cell that lies far from `guess` is solved again, around where it was found.
 */
export function readCell<Solved extends { readonly network: Network; readonly band: Band }>(
  cell: Cell,
  dimensions: Values,
  guess: Values,
  solve: (band: Band) => Solved,
): Solved & Extracted {
  const [host, { technology }] = [cell.host(dimensions), cell];
  const short = cell.shortened?.(dimensions);
  const leadFor = (name: string, frequency: number) =>
    short?.lead(name) ?? leadStage(name, host, technology, frequency);
  const leadAt = (frequency: number) => simulateNetlist(ladder([leadFor("lead", frequency)]));
  const readAround = (expected: Values) => {
    const [lowest, highest] = cell.band(expected);
    const solved = solve({ from: lowest / spareOf(cell), to: highest * spareOf(cell) });
    const { network, band } = solved;
    const lead = (name: string) => leadFor(name, Math.sqrt(lowest * highest));
    const [first, last] = [lead("lead1"), lead("lead2")];
    const embed = (values: Values): Network => simulateNetlist(ladder([first, cell.stage("cell", values), last]));
    const chain = (frequency: number) => chainOf(network(frequency), leadAt(frequency)(frequency));
    return {
      ...solved,
      ...fitCell(cell, { guess: expected, modelled: cell.model(dimensions) }, embed, network, [band.from, band.to]),
      chain,
    };
  };
  const reading = readAround(guess);
  const [lowest, highest] = cell.band(reading.values);
  const covered = lowest * SPARE >= reading.band.from && highest / SPARE <= reading.band.to;
  return covered ? reading : readAround(reading.values);
}

/** The band that also holds these frequencies. */
export const including = ({ from, to }: Band, ...frequencies: readonly number[]): Band => ({
  from: Math.min(from, ...frequencies),
  to: Math.max(to, ...frequencies),
});

/** Solves a cell alone. Its response is also known around the bands of a Bloch aim. */
export function extract(
  cell: Cell,
  dimensions: Values,
  guess: Values,
  options: SolveOptions,
  { bloch = [] }: Pick<Aim, "bloch"> = {},
): Extracted {
  return readCell(cell, dimensions, guess, (wanted) => {
    const band = including(
      wanted,
      ...bloch.flatMap(({ frequency }) => [frequency / spareOf(cell), frequency * spareOf(cell)]),
    );
    const { network } = solveLayout(benchLayout(cell, dimensions), cell.technology.substrate, band, options);
    return { network, band };
  });
}
