// Within { } and [ ], YAML ends a value at any comma, also at that of 2,4 GHz.
import { isScalar } from "yaml";
import type { Pair, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { findUnit, KINDS } from "../units/table.ts";

type Plain = Scalar & Required<Pick<Scalar, "source">> & { range: NonNullable<Scalar["range"]> };

const isPlain = (node: unknown): node is Plain => isScalar(node) && node.type === "PLAIN";

/** The two as they were written, if nothing parts them but a comma between digits. */
function joined(left: unknown, right: unknown): string | undefined {
  if (!isPlain(left) || !isPlain(right) || left.range[1] + 1 !== right.range[0]) return undefined;
  return /\d/.test(left.source.slice(-1)) && /^\d/.test(right.source) ? `${left.source},${right.source}` : undefined;
}

/** In a map the second half is left as a key with no value, which can mean nothing else, and so is put back. */
export function mendDecimalCommas(map: YAMLMap): void {
  const kept: Pair[] = [];
  for (const pair of map.items) {
    const value = kept.at(-1)?.value;
    const text = pair.value === null ? joined(value, pair.key) : undefined;
    if (text === undefined || !isPlain(value) || !isPlain(pair.key)) kept.push(pair);
    else Object.assign(value, { value: text, source: text, range: [value.range[0], ...pair.key.range.slice(1)] });
  }
  map.items = kept;
}

/** In a list, 900,1800 MHz may as well be two values. Lengths are not in doubt: there a bare number is millimetres. */
export function doubtfulComma({ items }: YAMLSeq): string | undefined {
  return items
    .map((item, index) => joined(item, items[index + 1]))
    .find((text) => {
      const symbol = /^[+-]?\d+,\d+ ?(\p{L}+)$/u.exec(text ?? "")?.[1];
      return symbol !== undefined && !findUnit(KINDS.length, symbol);
    });
}
