import type { Substrate } from "../materials/substrate.ts";
import type { Values } from "../numeric/values.ts";
import { facingPlates, gapCapacitor } from "./gap.ts";
import type { SeriesCapacitor } from "./gap.ts";
import { interleavedStrips, stripPerLength } from "./grounded-strips.ts";

type TGap = Values<"lineWidth" | "gap" | "barLength" | "barWidth">;

/** A gap between two bars across the line: the plain gap, and a pair of coupled strips where the bars overhang. */
export function tGap({ lineWidth, gap, barLength, barWidth }: TGap, substrate: Substrate): SeriesCapacitor {
  const plain = gapCapacitor(lineWidth, gap, barWidth, substrate);
  const { mutual, grounded } = interleavedStrips(2, barWidth, gap, substrate);
  const overhang = Math.max(0, barLength - lineWidth);
  return {
    copper: facingPlates(gap, barWidth, barLength),
    length: plain.length,
    breadth: barLength,
    series: plain.series + mutual * overhang,
    shunt: plain.shunt + grounded * overhang,
    // Two arms in parallel on each side, along which the current fades evenly.
    inductance: plain.inductance + (stripPerLength(barWidth, substrate).inductance * overhang) / 6,
  };
}
