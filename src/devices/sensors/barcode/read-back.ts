import type { Study } from "../../../tuning/study.ts";
import type { Network } from "../../../network/response.ts";
import { around, attenuationAt, notchesIn } from "../notches.ts";
import type { Barcode } from "./keys.ts";
import { changedBits, spacingsOf } from "./limits.ts";

const NAMED = { name: "code", title: "The code" };

function remarksOn(barcode: Barcode): string[] {
  const changed = changedBits(barcode).map((bit) => bit + 1);
  const shed = `The limits of require were written for ${barcode.requireFor}. Those in the band of a bit that has changed (${changed.join(", ")}) are left out.`;
  return changed.length > 0 ? [shed] : [];
}

export const unreadCode = (barcode: Barcode): Study => ({
  ...NAMED,
  summary: [`Drawn for the code ${barcode.code}. Nothing is solved, so it is not read back.`, ...remarksOn(barcode)],
  figures: { written: barcode.code },
});

/** Reads a response as a reader would that knows only the frequencies. */
export function readBack(barcode: Barcode, network: Network): Study {
  const { frequencies, code, depth, loss } = barcode;
  const [threshold, spacings] = [(depth + loss) / 2, spacingsOf(barcode)];
  const notches = frequencies.map((frequency, bit) =>
    notchesIn(network, around(frequency, spacings[bit] / 4)).find((notch) => notch.depth > threshold),
  );
  const read = notches.map((notch) => (notch ? "1" : "0")).join("");
  return {
    ...NAMED,
    summary: [
      `A bit reads 1 where the solved S21 has a notch deeper than ${threshold} dB, within a quarter of the way to the nearest bit.`,
      ...remarksOn(barcode),
    ],
    figures: { written: code, read, thresholdDb: threshold },
    checks: [{ holds: read === code, text: `The solved response reads ${read}, and the code is ${code}.` }],
    table: {
      columns: [
        { key: "bit", title: "Bit", digits: 0 },
        { key: "frequencyGhz", title: "Frequency, GHz", digits: 4 },
        { key: "written", title: "Written" },
        { key: "read", title: "Read" },
        { key: "attenuationDb", title: "Attenuation there, dB", digits: 1 },
        { key: "notchGhz", title: "Notch, GHz", digits: 4 },
        { key: "depthDb", title: "Its depth, dB", digits: 1 },
      ],
      rows: frequencies.map((frequency, bit) => {
        const notch = notches[bit];
        const found = notch ? [notch.frequency / 1e9, notch.depth] : [null, null];
        return [bit + 1, frequency / 1e9, code[bit], read[bit], attenuationAt(network, frequency), ...found];
      }),
    },
  };
}
