import { ONE, scale } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import { addProduct, addTransposedProduct, block, rowOf, zeros } from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { indices } from "../../numeric/ranges.ts";
import { gather, scatter } from "../../numeric/sparse.ts";
import { scoped } from "../../numeric/workspace.ts";
import type { RadialTable } from "../green/hankel.ts";
import type { Kernel, Site } from "../green/kernels.ts";
import type { FaceKind } from "../green/slab.ts";
import type { Coupling } from "./couplings.ts";
import type { LocalTerm } from "./local-terms.ts";
import type { Unknowns } from "./unknowns.ts";

/** The parts of the moment matrix that hold at every frequency. */
export interface Moments {
  readonly unknowns: Unknowns;
  readonly couplings: readonly Coupling[];
  readonly localTerms: readonly LocalTerm[];
}

/** What changes with frequency. */
export interface Tone {
  readonly k0: number;
  /** The copper's surface impedance over jωμ₀: how far its surfaces seem to recede, in mm. */
  readonly recession: Complex;
  readonly remainder: (kernel: Kernel) => RadialTable;
}

/** The real and the imaginary part. */
export type Parts = readonly [re: Matrix, im: Matrix];

/** Few enough rows to stay in the cache between a product with the panel and one with its transpose. */
const PANEL_ROWS = 48;

interface Panel {
  readonly firstRow: number;
  readonly parts: Parts;
}

function panelsFor({ rowMaps, columnMaps, triangular }: Coupling): Panel[] {
  const rows = rowMaps[0].rows;
  return indices(Math.ceil(rows / PANEL_ROWS)).map((index) => {
    const firstRow = index * PANEL_ROWS;
    const height = Math.min(PANEL_ROWS, rows - firstRow);
    const width = triangular ? firstRow + height : columnMaps[0].rows;
    return { firstRow, parts: [zeros(height, width), zeros(height, width)] };
  });
}

function fillPanel({ firstRow, parts: [re, im] }: Panel, coupling: Coupling, tone: Tone): void {
  const { kernel, triangular, real, dielectricLoss, recession, positions, directions, dispersion } = coupling;
  const { re: restRe, im: restIm } = tone.remainder(kernel);
  const factor = tone.k0 ** kernel.power;
  const { re: recedeRe, im: recedeIm } = scale(tone.recession, factor);
  let pair = triangular ? (firstRow * (firstRow + 1)) / 2 : firstRow * re.columns;
  for (let row = 0; row < re.rows; row++) {
    const [outRe, outIm] = [rowOf(re, row), rowOf(im, row)];
    const end = triangular ? firstRow + row + 1 : re.columns;
    for (let column = 0; column < end; column++, pair++) {
      const at = positions[pair] | 0;
      const fraction = positions[pair] - at;
      const direction = directions ? directions[pair] : 1;
      const receded = recession ? recession[pair] : 0;
      const lost = dielectricLoss ? dielectricLoss[pair] : 0;
      outRe[column] =
        factor * real[pair] + recedeRe * receded + direction * (restRe[at] + fraction * (restRe[at + 1] - restRe[at]));
      outIm[column] =
        factor * lost + recedeIm * receded + direction * (restIm[at] + fraction * (restIm[at + 1] - restIm[at]));
    }
    if (dispersion) {
      const { inductances, lengths } = dispersion;
      const weight = (tone.k0 * lengths[end - 1]) / 6;
      // Half of a cell's own share is in its local term.
      for (let column = 0; column < end; column++) {
        outRe[column] +=
          (column === end - 1 ? weight / 2 : weight) * lengths[column] * inductances[pair - end + column];
      }
    }
    if (triangular) for (const out of [outRe, outIm]) out[end - 1] /= 2;
  }
}

/** The moment matrix at one frequency. It is kept between cells and applied through their maps, never assembled. */
export class Operator {
  private readonly moments: Moments;
  private readonly panels: readonly (readonly Panel[])[];
  private localFactors: readonly Complex[] = [];

  constructor(moments: Moments) {
    this.moments = moments;
    this.panels = moments.couplings.map(panelsFor);
  }

  tune(tone: Tone): void {
    this.moments.couplings.forEach((coupling, index) => {
      for (const panel of this.panels[index]) fillPanel(panel, coupling, tone);
    });
    this.localFactors = this.moments.localTerms.map(({ lossy, power }) =>
      scale(lossy ? tone.recession : ONE, tone.k0 ** power),
    );
  }

  /** Writes the matrix times each row of `vectors` to `out`. The vectors are real, and hold one kind of current. */
  apply(vectors: Matrix, kind: FaceKind, out: Parts): void {
    for (const part of out) for (let row = 0; row < part.rows; row++) rowOf(part, row).fill(0);
    this.moments.couplings.forEach((coupling, index) => {
      scoped(() => this.addCoupling(coupling, this.panels[index], vectors, kind, out));
    });
    this.moments.localTerms.forEach((term, index) => {
      if (term.kind === kind) scoped(() => addLocalTerm(term, this.localFactors[index], vectors, out));
    });
  }

  private addCoupling(
    { kernel, rowMaps, columnMaps }: Coupling,
    panels: readonly Panel[],
    vectors: Matrix,
    kind: FaceKind,
    out: Parts,
  ): void {
    const isDriven = (site: Site): boolean => this.moments.unknowns[site].kind === kind;
    const atRows = isDriven(kernel.sites[0]) ? gather(rowMaps, vectors) : undefined;
    const atColumns = isDriven(kernel.sites[1])
      ? kernel.sites[0] === kernel.sites[1]
        ? atRows
        : gather(columnMaps, vectors)
      : undefined;
    const count = rowMaps.length * vectors.rows;
    out.forEach((outPart, part) => {
      const toRows = atColumns && zeros(count, rowMaps[0].rows);
      const toColumns = atRows && (atRows === atColumns ? toRows : zeros(count, columnMaps[0].rows));
      for (const { firstRow, parts } of panels) {
        const panel = parts[part];
        const rowsOf = (matrix: Matrix): Matrix => block(matrix, 0, count, firstRow, panel.rows);
        const columnsOf = (matrix: Matrix): Matrix => block(matrix, 0, count, 0, panel.columns);
        if (atColumns && toRows) addTransposedProduct(rowsOf(toRows), columnsOf(atColumns), panel);
        if (atRows && toColumns) addProduct(columnsOf(toColumns), rowsOf(atRows), panel);
      }
      if (toRows) scatter(outPart, rowMaps, toRows);
      if (toColumns && toColumns !== toRows) scatter(outPart, columnMaps, toColumns);
    });
  }
}

function addLocalTerm({ map, weights }: LocalTerm, factor: Complex, vectors: Matrix, out: Parts): void {
  [factor.re, factor.im].forEach((amount, part) => {
    if (amount === 0) return;
    const values = gather([map], vectors);
    for (let row = 0; row < values.rows; row++) {
      const line = rowOf(values, row);
      for (let index = 0; index < line.length; index++) line[index] *= amount * weights[index];
    }
    scatter(out[part], [map], values);
  });
}
