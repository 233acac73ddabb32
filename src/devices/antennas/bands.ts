import { z } from "zod";
import type { Range } from "../../numeric/ranges.ts";
import { formatQuantity } from "../../units/format.ts";
import type { DeviceLimit } from "../device-limits.ts";
import { complain, frequency, level } from "../fields.ts";

/** Bands nearer than this ratio are one wide band to a trap. */
const NEAREST = 1.1;

/** Bands as [lower edge, upper edge], rising. */
export function bandsField(most: number) {
  const edge = frequency("An edge of a band");
  return z
    .array(z.tuple([edge, edge]))
    .check((payload) => {
      const bands = payload.value;
      if (bands.length < 1 || bands.length > most) {
        complain(
          payload,
          [],
          `there are ${bands.length} bands`,
          `Give 1 to ${most}, each as [lower edge, upper edge].`,
        );
      }
      bands.forEach(([from, to], index) => {
        const [lower, upper] = [from, to].map((each) => formatQuantity(each, "Hz"));
        if (to < from) complain(payload, [index], `${upper} is below ${lower}`, "Give the lower edge first.");
        else if (index > 0 && from < NEAREST * bands[index - 1][1]) {
          const fix = "List the bands from the lowest up, and give two that are so near as one.";
          complain(payload, [index], `${lower} is less than 10 % above the band before`, fix);
        }
      });
    })
    .meta({ description: "The bands, from the lowest up", unit: "list of [GHz, GHz]" });
}

/** An edge of a band or a sweep, without the last digits of its arithmetic. */
export const tidy = (edge: number): number => Number(edge.toPrecision(6));

/** In dB. */
const USUAL_RETURN_LOSS = 10;

export const returnLossField = (where: string) =>
  level(`The least return loss ${where}; ${USUAL_RETURN_LOSS} dB if left out`, [3, 30]).optional();

export const matchOver = (bands: readonly Range[], returnLoss?: number): DeviceLimit[] =>
  bands.map(([from, to]) => ({
    s: [1, 1],
    from,
    to,
    bound: { kind: "below", level: -(returnLoss ?? USUAL_RETURN_LOSS) },
    isStated: returnLoss !== undefined,
  }));
