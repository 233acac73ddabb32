import type { Board } from "../../src/board/board.ts";
import { intersect } from "../../src/geometry/booleans.ts";
import { boxesOf, fillBoxes } from "../../src/geometry/boxes.ts";
import { FACES } from "../../src/geometry/layout.ts";
import { indices, sum } from "../../src/numeric/ranges.ts";

/** A conductor from `from` to `to` and its mirror image, at 1 V or grounded. */
export interface Strip {
  from: number;
  to: number;
  face: "top" | "bottom";
  volts: 0 | 1;
}

const PANELS = 24;
const IMAGES = 30;

function solve(rows: number[][]): number[] {
  rows.forEach((_, column) => {
    const pivot = indices(rows.length)
      .slice(column)
      .reduce((a, b) => (Math.abs(rows[b][column]) > Math.abs(rows[a][column]) ? b : a));
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    const lead = rows[column].map((value) => value / rows[column][column]);
    rows = rows.map((row, index) => (index === column ? lead : row.map((value, k) => value - row[column] * lead[k])));
  });
  return rows.map((row) => row[rows.length]);
}

/** In units of ε0, by the method of moments with the slab's series of image charges. */
function capacitance(strips: Strip[], height: number, er: number): number {
  const panels = strips.flatMap((strip) => {
    const at = (index: number) => strip.from + (strip.to - strip.from) * Math.sin((Math.PI * index) / 2 / PANELS) ** 3;
    return indices(PANELS).map((index) => ({ ...strip, from: at(index), to: at(index + 1) }));
  });
  const k = (er - 1) / (er + 1);
  const integralOfLog = (u: number, z: number) => (u * Math.log(u * u + z * z)) / 2 - u + z * Math.atan(u / z);
  const potential = (x: number, { from, to }: Strip, sameFace: boolean) => {
    const image = (z: number) => sum([x, -x].map((at) => integralOfLog(to - at, z) - integralOfLog(from - at, z)));
    const orders = indices(IMAGES).map((n) => 2 * n + (sameFace ? 0 : 1));
    const total = sum(orders.map((m) => (m === 0 ? 1 : (1 + k) * k ** (m - 1)) * image(m * height)));
    return -total / (Math.PI * (1 + er));
  };
  const widths = panels.map(({ from, to }) => to - from);
  const charges = solve([
    ...panels.map(({ from, to, face, volts }) => [
      ...panels.map((source) => potential((from + to) / 2, source, source.face === face)),
      1,
      volts,
    ]),
    [...widths, 0, 0],
  ]);
  return 2 * sum(panels.map(({ volts }, index) => volts * charges[index] * widths[index]));
}

/** The quasi-static impedance of a symmetric line of no thickness. It shares nothing with the closed forms. */
export const solvedImpedance = (strips: Strip[], height: number, er: number): number =>
  376.73 / Math.sqrt(capacitance(strips, height, er) * capacitance(strips, height, 1));

/** Of the final copper, cut across the west launch at `x`. */
export function impedanceAt(board: Board, x: number, er: number, height: number): number {
  const y = board.ports[0].at[1];
  const strips = FACES.flatMap((face) =>
    boxesOf(intersect(board.copper[face], fillBoxes([x, y, x + 0.01, 100]))).map(([, from, , to]): Strip => ({
      from: from - y,
      to: to - y,
      face,
      volts: face === "top" && from - y < 1e-6 ? 1 : 0,
    })),
  );
  return solvedImpedance(strips, height, er);
}
