import type { Response } from "../../../network/response.ts";
import { abs } from "../../../numeric/complex.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { formatQuantity } from "../../../units/format.ts";

/** A dip of S21 counts as a transmission zero if it lies this factor, 4 dB, under the level at this factor in frequency to each side. */
const [DEEPER, BESIDE] = [1.6, 1.03];

/** Where tuning has left the transmission zeros within a band. */
export function zerosNote({ frequencies, s }: Response, [from, to]: Range): string[] {
  const sizes = s.map((matrix) => abs(matrix[1][0]));
  const isZero = (at: number, index: number): boolean => {
    const beside = [
      frequencies.findLastIndex((each) => each < at / BESIDE),
      frequencies.findIndex((each) => each > at * BESIDE),
    ];
    return sizes[index] < Math.min(sizes[index - 1], sizes[index + 1], ...beside.map((other) => sizes[other] / DEEPER));
  };
  const zeros = frequencies
    .filter((at, index) => at >= from && at <= to && isZero(at, index))
    .map((at) => formatQuantity(at, "Hz", 3));
  if (zeros.length === 0) return [];
  return [`Tuning has placed the transmission ${zeros.length > 1 ? "zeros" : "zero"} at ${zeros.join(", ")}.`];
}
