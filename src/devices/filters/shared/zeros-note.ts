import type { Response } from "../../../network/response.ts";
import { abs } from "../../../numeric/complex.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { formatQuantity } from "../../../units/format.ts";

/** A dip of S21 counts as a transmission zero below this size, −35 dB. */
const DEEP = 0.018;

/** Where tuning has left the transmission zeros within a band. */
export function zerosNote({ frequencies, s }: Response, [from, to]: Range): string[] {
  const sizes = s.map((matrix) => abs(matrix[1][0]));
  const zeros = frequencies
    .filter((at, index) => at >= from && at <= to && sizes[index] < Math.min(DEEP, sizes[index - 1], sizes[index + 1]))
    .map((at) => formatQuantity(at, "Hz", 3));
  if (zeros.length === 0) return [];
  return [`Tuning has placed the transmission ${zeros.length > 1 ? "zeros" : "zero"} at ${zeros.join(", ")}.`];
}
