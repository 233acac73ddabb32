import { impedanceOf, powerWaveOf } from "../../../network/impedance.ts";
import { frequencyTolerance } from "../../../network/judge.ts";
import { decibels, holds } from "../../../network/limits.ts";
import { frequenciesOf } from "../../../network/response.ts";
import { abs2 } from "../../../numeric/complex.ts";
import type { Complex } from "../../../numeric/complex.ts";
import type { SolvedBoard, Study } from "../../../tuning/study.ts";
import { SPEED_OF_LIGHT } from "../../../units/constants.ts";
import { formatQuantity } from "../../../units/format.ts";
import type { Radiation } from "../pattern-study.ts";
import { chipOf, matchLimits } from "./keys.ts";
import type { Tag } from "./keys.ts";

/** In metres, by (4.65), for a reader that faces the tag's peak in its polarisation. */
export const readRange = (
  at: number,
  eirp: number,
  gain: number,
  transmission: number,
  sensitivityDbm: number,
): number =>
  (SPEED_OF_LIGHT / 1000 / at / (4 * Math.PI)) *
  Math.sqrt((eirp * gain * transmission) / 10 ** (sensitivityDbm / 10 - 3));

export function matchStudy(
  tag: Tag,
  { network, sweep, loadedVerdicts }: SolvedBoard,
  found: readonly Radiation[],
): Study {
  const chipAt = chipOf(tag);
  const antennaAt = (at: number): Complex => impedanceOf(network(at)[0][0]);
  const reflectionAt = (at: number): Complex => powerWaveOf(antennaAt(at), chipAt(at));
  const bands = found.map(({ frequency: at, gain }, band) => {
    const [eirp, transmission] = [tag.eirp?.[band] ?? (at < 9e8 ? 3.3 : 4), 1 - abs2(reflectionAt(at))];
    const name = formatQuantity(at, "Hz");
    return {
      at,
      name,
      eirp,
      transmission,
      match: decibels(reflectionAt(at)),
      range: readRange(at, eirp, gain, transmission, tag.sensitivity),
    };
  });
  const room = frequencyTolerance(matchLimits(tag), (at) => [[reflectionAt(at)]], 0.05)?.map((shift) =>
    Math.abs(100 * shift).toFixed(1),
  );
  const over = (label: string, value: (at: number) => number, dashed = false) => ({
    label,
    dashed,
    points: frequenciesOf(sweep).map((at) => [at / 1e6, value(at)] as const),
  });
  return {
    name: "tag",
    title: "Match to the chip, and read range",
    summary: [
      `Read range: ${bands.map(({ name, range }) => `${range.toFixed(1)} m at ${name}`).join("; ")}, in free space, with the polarisations matched.`,
      ...(room
        ? [
            `The match holds with the response up to ${room[0]} % lower or ${room[1]} % higher. What the tag is fixed to, and the chip's own tolerance, can move it by more.`,
          ]
        : []),
      "The Touchstone file holds the antenna's S11 against 50 Ω, with no chip.",
    ],
    checks: loadedVerdicts.map((verdict, band) => ({
      holds: holds(verdict),
      text: `Against the chip, the return loss at ${bands[band].name} is ${(-verdict.value).toFixed(1)} dB, of the ${tag.returnLoss} dB wanted. The mesh's error is ${verdict.meshError?.toFixed(1) ?? "an unknown number of"} dB.`,
    })),
    table: {
      columns: [
        { key: "frequencyMhz", title: "MHz", digits: 1 },
        { key: "resistanceOhm", title: "Antenna's R (Ω)", digits: 1 },
        { key: "reactanceOhm", title: "X (Ω)", digits: 1 },
        { key: "reflectionDb", title: "Reflection (dB)", digits: 1 },
        { key: "transmission", title: "τ" },
        { key: "eirpW", title: "EIRP (W)", digits: 1 },
        { key: "readRangeM", title: "Read range (m)", digits: 1 },
      ],
      rows: bands.map(({ at, match, transmission, eirp, range }) => [
        at / 1e6,
        antennaAt(at).re,
        antennaAt(at).im,
        match,
        transmission,
        eirp,
        range,
      ]),
    },
    plots: [
      {
        title: "Reflection of power waves at the chip",
        x: "Frequency (MHz)",
        y: "Reflection (dB)",
        yRange: [-30, 0],
        curves: [over("solved", (at) => decibels(reflectionAt(at))), over("limit", () => -tag.returnLoss, true)],
      },
      {
        title: "The antenna's impedance",
        x: "Frequency (MHz)",
        y: "Ω",
        yRange: [0, 100 * Math.ceil(-tag.chipReactance / 60)],
        curves: [
          over("resistance", (at) => antennaAt(at).re),
          over("reactance", (at) => antennaAt(at).im),
          over("the chip's, conjugated", (at) => -chipAt(at).im, true),
        ],
      },
    ],
  };
}
