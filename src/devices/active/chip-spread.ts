// What the chips' tolerances do to the peaks, which are tuned with every chip at its nominal value.
import { CHIP_TYPES } from "../../materials/chips.ts";
import { largest } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Study } from "../../tuning/study.ts";
import { kindOfRole } from "./kit.ts";

function atTolerance(chips: Values, side: number): Values {
  return mapValues(chips, (value, role) => {
    const [share, least] = CHIP_TYPES[kindOfRole(role)].tolerance;
    return value + side * Math.min(value / 2, Math.max(share * value, least));
  });
}

/** Adds to a study of gains how far its peaks move. `gainsWith` is the same study of the circuit with other chips. */
export function withChipSpread(study: Study, chips: Values, gainsWith: (chips: Values) => Study): Study {
  const [low, nominal, high] = [-1, 0, 1].map((side) =>
    Object.entries(gainsWith(atTolerance(chips, side)).figures ?? {}).flatMap(([name, value]) =>
      name.endsWith("PeakHz") ? Number(value) : [],
    ),
  );
  const shift =
    100 * largest([low, high].flatMap((peaks) => peaks.map((peak, band) => Math.abs(peak / nominal[band] - 1))));
  const sentence = `With all the chips at one end of their tolerances, the closed-form circuit's peaks move by up to ${shift.toFixed(1)} %.`;
  return { ...study, summary: [...study.summary, sentence], figures: { ...study.figures, chipShiftPercent: shift } };
}
