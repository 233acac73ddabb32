import { z } from "zod";
import { InputError, show } from "../../../errors/errors.ts";
import { formatQuantity } from "../../../units/format.ts";
import { choice, complain, field, frequency, level } from "../../fields.ts";

const MOST_BITS = 64;
/** As a ratio. Copper's own loss makes a notch about this wide. */
const CLOSEST = 1.005;

/** YAML reads 00101 as the number 101. That is safe only because the bits are then counted against the frequencies. */
function readBits(written: unknown): string {
  const text = typeof written === "string" || Number.isSafeInteger(written) ? String(written) : "";
  const bits = text.replace(/[\s_]/g, "").replace(/^0b/i, "");
  if (/^[01]+$/.test(bits)) return bits;
  throw new InputError([], `${show(written)} is not a row of bits`, 'Write 0s and 1s in quotes, such as "0101".');
}

const bits = (description: string) => field({ description, unit: 'bits, as 0b0101 or "0101"' }, readBits);

export const schema = z
  .strictObject({
    frequencies: z.array(frequency("A bit's frequency")).min(1).max(MOST_BITS).describe("The notch of each bit"),
    code: bits("One bit for each frequency, in their order: 1 is a notch"),
    resonator: choice(["folded-sir", "spiral"], "Folded SIRs behind a CPW, or spirals beside a microstrip").default(
      "folded-sir",
    ),
    zero: choice(["absent", "shorted"], "What becomes of a 0's spiral; absent if left out").optional(),
    depth: level("The least attenuation at a 1", [1, 60]).default(6),
    loss: level("The most attenuation around a 0", [0.1, 30]).default(2),
    requireFor: bits("The code that require was written for: a bit that differs sheds its limits there").optional(),
  })
  .check((payload) => {
    const { frequencies, resonator, zero, depth, loss } = payload.value;
    for (const key of ["code", "requireFor"] as const) {
      const given = payload.value[key];
      if (given === undefined || given.length === frequencies.length) continue;
      const padded = given.padStart(frequencies.length, "0");
      const lost = padded === given ? "" : ` Leading zeros are lost unless written as "${padded}" or 0b${padded}.`;
      const problem = `${show(given)} is not one bit for each of the ${frequencies.length} frequencies`;
      complain(
        payload,
        [key],
        problem,
        `Give ${frequencies.length}${key === "code" ? "" : ", or remove the key"}.${lost}`,
      );
    }
    for (const [index, own] of frequencies.entries()) {
      const other = frequencies.slice(0, index).find((each) => Math.max(each / own, own / each) < CLOSEST);
      if (other === undefined) continue;
      const problem = `${formatQuantity(own, "Hz")} cannot be told from ${formatQuantity(other, "Hz")}`;
      complain(payload, ["frequencies", index], problem, "Keep the bits at least 0.5 % apart, and 4 % if you can.");
    }
    if (zero && resonator !== "spiral") {
      complain(payload, ["zero"], "a folded SIR is silenced by centring it", "Remove zero, or give resonator: spiral.");
    }
    if (loss >= depth) {
      const problem = `a 1 of ${depth} dB cannot be told from a 0 that may lose ${loss} dB`;
      complain(payload, ["depth"], problem, "Give a depth above the loss.");
    }
  });

export type Barcode = z.output<typeof schema>;
