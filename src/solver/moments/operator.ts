import { ONE, scale } from "../../numeric/complex.ts";
import { block, product, transposed, transposedProduct, zeros } from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { memoized } from "../../numeric/memoized.ts";
import { indices, sum } from "../../numeric/ranges.ts";
import { sparse, sparseProduct, transposedSparseProduct } from "../../numeric/sparse.ts";
import type { Sparse, SparseRow } from "../../numeric/sparse.ts";
import { runJobs, threadCount } from "../../numeric/threads.ts";
import type { Job } from "../../numeric/threads.ts";
import { run, scoped } from "../../numeric/workspace.ts";
import type { Call } from "../../numeric/workspace.ts";
import type { FaceKind } from "../green/slab.ts";
import type { Maps } from "./couplings.ts";
import type { LocalTerm } from "./local-terms.ts";
import type { PanelledCoupling, Parts, FrequencyPoint } from "./panels.ts";
import type { Sector } from "./symmetry.ts";
import type { Unknowns } from "./unknowns.ts";

/** One end of a coupling: its rows or its columns. */
export interface End {
  readonly kind: FaceKind;
  readonly maps: readonly Sparse[];
  readonly cells: number;
}

/** The moment matrix of one sector. It is kept between cells and applied through their maps, never assembled. */
export interface Operator extends Pick<Sector, "count" | "spans"> {
  readonly couplings: readonly (PanelledCoupling & { readonly ends: readonly [rows: End, columns: End] })[];
  readonly localTerms: readonly (Omit<LocalTerm, "driven" | "observed"> & Record<"driven" | "observed", Sparse>)[];
}

export function operatorOf(
  couplings: readonly PanelledCoupling[],
  localTerms: readonly LocalTerm[],
  unknowns: Unknowns,
  { count, spans, fold }: Sector,
): Operator {
  // A term and its transpose share their rows.
  const folded = memoized((rows: readonly SparseRow[]) => sparse(rows.map(fold)));
  return {
    count,
    spans,
    couplings: couplings.map((coupling) => {
      const { kernel, rowMaps, columnMaps } = coupling;
      const endOf = (maps: Maps, end: number): End => ({
        kind: unknowns[kernel.sites[end]].kind,
        maps: maps.map((map) => sparse(map.map(fold))),
        cells: maps[0].length,
      });
      const rows = endOf(rowMaps, 0);
      return { ...coupling, ends: [rows, columnMaps === rowMaps ? rows : endOf(columnMaps, 1)] };
    }),
    localTerms: localTerms.map((term) => ({
      ...term,
      driven: folded(term.driven),
      observed: folded(term.observed),
    })),
  };
}

/** What a step of `apply` leaves to do: its products, and the calls that add them to each part of the result. */
interface Work {
  readonly jobs: readonly Job[];
  readonly operations: number;
  readonly scatter: readonly (readonly Call[])[];
}

/** A column for each vector under each map, side by side. */
const underMap = (matrix: Matrix, map: number, width: number): Matrix =>
  block(matrix, 0, matrix.rows, map * width, width);

function couplingWork(
  { ends, panels, real }: Operator["couplings"][number],
  vectors: Matrix,
  kind: FaceKind,
  out: Parts,
): Work {
  const [rows, columns] = ends;
  const width = vectors.columns * rows.maps.length;
  const gather = (end: End): Matrix | undefined => {
    if (end.kind !== kind) return undefined;
    const held = zeros(end.cells, width);
    end.maps.forEach((map, index) => run(sparseProduct(underMap(held, index, vectors.columns), map, vectors)));
    return held;
  };
  const atRows = gather(rows);
  const atColumns = rows === columns ? atRows : gather(columns);
  // With more threads than large couplings and parts, the vectors are shared out too.
  const share = 4 * Math.ceil(width / 4 / Math.ceil(threadCount() / 4));

  const parts = out.map((outPart, part) => {
    const toRows = atColumns && zeros(rows.cells, width);
    const toColumns = atRows && (rows === columns ? toRows : zeros(columns.cells, width));
    const jobs = indices(Math.ceil(width / share)).map((job) =>
      panels.flatMap(({ firstRow, parts: { [part]: panel } }) => {
        const cut = (matrix: Matrix, first: number, count: number): Matrix =>
          block(matrix, first, count, job * share, Math.min(share, width - job * share));
        return [
          ...(atColumns && toRows
            ? [product(cut(toRows, firstRow, panel.rows), panel, cut(atColumns, 0, panel.columns))]
            : []),
          ...(atRows && toColumns
            ? [transposedProduct(cut(toColumns, 0, panel.columns), panel, cut(atRows, firstRow, panel.rows))]
            : []),
        ];
      }),
    );
    const scatter = ({ maps }: End, sums: Matrix | undefined): Call[] =>
      sums
        ? maps.map((map, index) => transposedSparseProduct(outPart, map, underMap(sums, index, vectors.columns)))
        : [];
    return { jobs, scatter: [...scatter(rows, toRows), ...(rows === columns ? [] : scatter(columns, toColumns))] };
  });
  const directions = Number(atRows !== undefined) + Number(atColumns !== undefined);
  return {
    jobs: parts.flatMap(({ jobs }) => jobs),
    operations: 4 * directions * width * real.length,
    scatter: parts.map(({ scatter }) => scatter),
  };
}

function localWork(
  { driven, observed, power, lossy }: Operator["localTerms"][number],
  frequencyPoint: FrequencyPoint,
  vectors: Matrix,
  out: Parts,
): Work {
  const held = zeros(driven.starts.length - 1, vectors.columns);
  const { re, im } = scale(lossy ? frequencyPoint.recession : ONE, frequencyPoint.k0 ** power);
  const scatter = [re, im].map((factor, part) =>
    factor === 0 ? [] : [transposedSparseProduct(out[part], observed, held, factor)],
  );
  return { jobs: [[sparseProduct(held, driven, vectors)]], operations: 0, scatter };
}

/** Vectors at a time: more would only spill out of the cache. */
const BATCH = 48;

/**
 * Writes the matrix times each row of `vectors` to `out`, at the frequency that its panels are filled for. The vectors are
 * real, and hold one kind of current.
 */
export function apply(
  operator: Operator,
  frequencyPoint: FrequencyPoint,
  vectors: Matrix,
  kind: FaceKind,
  out: Parts,
): void {
  for (let first = 0; first < vectors.rows; first += BATCH) {
    const count = Math.min(BATCH, vectors.rows - first);
    scoped(() => {
      // The kernel wants a column for each vector, in fours.
      const [columns, ...sums] = indices(3).map(() => zeros(operator.count, 4 * Math.ceil(count / 4)));
      const parts = [sums[0], sums[1]] as const;
      transposed(block(vectors, first, count), columns);
      const work = [
        ...operator.couplings
          .filter(({ ends }) => ends.some((end) => end.kind === kind))
          .map((coupling) => couplingWork(coupling, columns, kind, parts)),
        ...operator.localTerms
          .filter((term) => term.kind === kind)
          .map((term) => localWork(term, frequencyPoint, columns, parts)),
      ];
      const operations = sum(work.map((step) => step.operations));
      runJobs(
        work.toSorted((a, b) => b.operations - a.operations).flatMap(({ jobs }) => jobs),
        operations,
      );
      runJobs(
        parts.map((_, part) => work.flatMap(({ scatter }) => scatter[part])),
        200 * operator.count * count,
      );
      parts.forEach((sum, part) => transposed(block(sum, 0, sum.rows, 0, count), block(out[part], first, count)));
    });
  }
}
