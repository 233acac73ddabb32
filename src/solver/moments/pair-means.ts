import { gaussLegendre } from "../../numeric/gauss-legendre.ts";
import { indices, lerp } from "../../numeric/ranges.ts";
import { runJobs } from "../../numeric/threads.ts";
import { reserve, scoped, upload, uploadRecord } from "../../numeric/workspace.ts";
import type { Call } from "../../numeric/workspace.ts";
import { PATCH_SIZE, uploadPatches } from "./patch.ts";
import type { CellPatch } from "./patch.ts";

/** A real function of distance: `singular` / ρ + the table. */
export interface KernelChannel {
  readonly singular: number;
  readonly table: Float64Array;
}

export interface Integrand {
  readonly channels: readonly KernelChannel[];
  readonly density: number;
  /** How far off the plane the tables' nearest singularity lies: the other face, or the first image. */
  readonly depth: number;
  /** Whether each channel is wanted times the x and the y part of the direction from the column to the row. */
  readonly directed: boolean;
  /** Whether near patches too long for Gauss rules are integrated by fans, which need tables that are bounded and not directed. */
  readonly fans?: boolean;
}

/** Each row with every column, with the columns up to its own, or with its own alone. */
export type Pairing = "all" | "triangle" | "diagonal";

/** One number for each pair, row by row, in the workspace. */
export interface PairMeans {
  /** By channel and then, if directed, by axis. */
  readonly means: readonly (readonly Float64Array[])[];
  /** Where the rms distance lies in the tables. */
  readonly positions: Float64Array;
  readonly directions: readonly Float64Array[];
}

const TOLERANCE = 3e-4;
const HIGHEST_ORDER = 14;
const ROWS_PER_JOB = 48;
const OPERATIONS_PER_PAIR = 1000;

const ORDERS = indices(HIGHEST_ORDER).map((index) => index + 1);
/** A Gauss rule of n points converges as exp(−2n asinh(2d/l)) on a span l that lies d from a singularity. */
const SPANS = ORDERS.map((order) => 2 / Math.sinh(Math.log(1 / TOLERANCE) / (2 * order)));
const RULES = ORDERS.flatMap(gaussLegendre).flatMap(({ at, weight }) => [at, weight]);

/** A table's mean over the disc of each entry's radius. Entry i lies at ρ ∝ i², so its disc has an area ∝ i⁴. */
function discMeansOf(table: Float64Array): Float64Array {
  let total = 0;
  return table.map((value, index) => {
    if (index === 0) return value;
    for (const { at, weight } of gaussLegendre(3)) {
      total += weight * 4 * (index - 1 + at) ** 3 * lerp(table[index - 1], value, at);
    }
    return total / index ** 4;
  });
}

function uploadInterleaved(tables: readonly Float64Array[]): Float64Array {
  const all = reserve(tables.length * tables[0].length);
  tables.forEach((table, channel) => {
    for (let index = 0; index < table.length; index++) all[index * tables.length + channel] = table[index];
  });
  return all;
}

/** An integrand of kernel/pair-means.ts. */
function uploadIntegrand({ channels, density, depth, directed, fans }: Integrand): number {
  const tables = uploadInterleaved(channels.map(({ table }) => table));
  const discMeans = fans ? uploadInterleaved(channels.map(({ table }) => discMeansOf(table))).byteOffset : 0;
  const singular = channels.map((channel) => channel.singular);
  const addresses = [upload(singular), tables, upload(RULES), upload(SPANS)].map(({ byteOffset }) => byteOffset);
  const staggered = singular.every((multiple) => multiple === 0);
  return uploadRecord(
    [channels.length, Number(directed), ...addresses, HIGHEST_ORDER, Number(staggered), discMeans],
    [density, depth],
  );
}

/** The pairs that come before a row. */
export function pairsBefore(row: number, columns: number, pairing: Pairing): number {
  return { all: row * columns, triangle: (row * (row + 1)) / 2, diagonal: row }[pairing];
}

/** Averages functions of distance over pairs of patches, sharing the points between them. */
export function pairMeans(
  rows: readonly CellPatch[],
  columns: readonly CellPatch[],
  pairing: Pairing,
  integrand: Integrand,
): PairMeans {
  const count = pairsBefore(rows.length, columns.length, pairing);
  const axes = integrand.directed ? 2 : 1;
  const meanCount = axes * integrand.channels.length;
  const all = reserve(count * (meanCount + 2 * axes - 1));
  const plane = (index: number): Float64Array => all.subarray(index * count, (index + 1) * count);
  scoped(() => {
    const [record, firstRow, firstColumn] = [uploadIntegrand(integrand), uploadPatches(rows), uploadPatches(columns)];
    const jobs = indices(Math.ceil(rows.length / ROWS_PER_JOB)).map((job): Call[] => {
      const row = job * ROWS_PER_JOB;
      const [before, offset] = [pairsBefore(row, columns.length, pairing), 8 * PATCH_SIZE * row];
      const scratch = reserve(6 * HIGHEST_ORDER ** 2).byteOffset;
      const ownColumns = [
        firstColumn + (pairing === "diagonal" ? offset : 0),
        pairsBefore(row + 1, columns.length, pairing) - before,
      ];
      const onward = [Number(pairing === "triangle"), Number(pairing === "diagonal")];
      const ownRows = [firstRow + offset, Math.min(ROWS_PER_JOB, rows.length - row)];
      return [
        [
          "integratePairs",
          all.byteOffset + 8 * before,
          8 * count,
          ...ownRows,
          ...ownColumns,
          ...onward,
          record,
          scratch,
        ],
      ];
    });
    runJobs(jobs.reverse(), OPERATIONS_PER_PAIR * count);
  });
  return {
    means: integrand.channels.map((_, channel) => indices(axes).map((axis) => plane(axes * channel + axis))),
    positions: plane(meanCount),
    directions: integrand.directed ? [plane(meanCount + 1), plane(meanCount + 2)] : [],
  };
}
