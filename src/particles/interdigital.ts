import { rectangle } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import { indices } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { step } from "./discontinuities.ts";
import { facingPlates, gapCapacitor } from "./gap.ts";
import type { SeriesCapacitor } from "./gap.ts";
import { interleavedStrips, stripPerLength } from "./grounded-strips.ts";

type Interdigital = Values<"lineWidth" | "gap" | "fingerLength" | "fingerWidth">;

/**
 * An even number of fingers from two bars as wide as a finger. The capacitance is that of parallel strips for the
 * length of the slot that winds between them; the inductance is that of one strip as broad as all of them. The fingers
 * should be under an eighth of a wavelength long.
 */
export function interdigital(fingers: number, dimensions: Interdigital, substrate: Substrate): SeriesCapacitor {
  const { lineWidth, gap, fingerLength, fingerWidth } = dimensions;
  const [pitch, between] = [fingerWidth + gap, fingerLength + gap];
  const comb = fingers * pitch - gap;
  const breadth = Math.max(comb, lineWidth);
  const copper = indices(fingers).map((index) => {
    const [x, y] = [-between / 2 + (index % 2) * gap, -comb / 2 + index * pitch];
    return rectangle([x, y, x + fingerLength, y + fingerWidth]);
  });
  const { mutual, grounded } = interleavedStrips(fingers, fingerWidth, gap, substrate);
  const [bar, entry] = [stripPerLength(breadth, substrate), step(lineWidth, comb, substrate)];
  // Beside a comb that is narrower than the line, the bars face each other as across a gap.
  const beside = gapCapacitor(breadth, between, 0, substrate).series * (1 - comb / breadth);
  return {
    copper: [...facingPlates(between, fingerWidth, breadth), ...copper],
    length: between + 2 * fingerWidth,
    breadth,
    series: mutual * (fingerLength + comb / (fingers - 1)) + beside,
    shunt: grounded * between + bar.capacitance * fingerWidth + entry.capacitance,
    inductance:
      stripPerLength(comb, substrate).inductance * between + 2 * (bar.inductance * fingerWidth + entry.inductance),
  };
}
