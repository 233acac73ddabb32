import { extentOf } from "../../geometry/drawing.ts";
import type { Layout } from "../../geometry/layout.ts";
import { freeSpacePattern, survey, totalOf } from "../../network/far-field.ts";
import type { Currents, Direction } from "../../network/far-field.ts";
import { frequenciesOf } from "../../network/response.ts";
import { abs2 } from "../../numeric/complex.ts";
import { largest, linspace, smallest } from "../../numeric/ranges.ts";
import type { SolvedBoard, Study, StudyPlot } from "../../tuning/study.ts";
import { SPEED_OF_LIGHT } from "../../units/constants.ts";
import { formatQuantity } from "../../units/format.ts";

const RADIANS = Math.PI / 180;
/** The depth of a polar plot, in dB. */
const DEPTH = 30;

export const powerDb = (ratio: number): number => 10 * Math.log10(Math.max(ratio, 1e-9));

/** The scale of a polar plot, for peaks in dBi. */
export function gainRange(peaks: readonly number[]): [number, number] {
  const top = 5 * Math.ceil(largest(peaks) / 5);
  return [top - DEPTH, top];
}

const CUTS: readonly { title: string; angle: string; towards: (angle: number) => Direction }[] = [
  {
    title: "In the board's plane",
    angle: "0° is north, 90° east",
    towards: (angle) => [Math.PI / 2, Math.PI / 2 - angle],
  },
  { title: "Across the board, west to east", angle: "0° is above the top, 90° east", towards: (angle) => [angle, 0] },
  {
    title: "Across the board, south to north",
    angle: "0° is above the top, 90° north",
    towards: (angle) => [angle, Math.PI / 2],
  },
];

/** Gains are of the accepted power. The pattern has the shape of the currents' field, and the power that the solver lost to space. */
export function radiationOf({ frequency, elements, dissipated, radiated }: Currents, layout: Layout) {
  const [x0, y0, x1, y1] = extentOf(layout);
  const pattern = freeSpacePattern(elements, frequency);
  const { mean, peak } = survey(pattern, (Math.hypot(x1 - x0, y1 - y0) * frequency) / SPEED_OF_LIGHT);
  const efficiency = radiated / (radiated + dissipated);
  return {
    frequency,
    efficiency,
    totalEfficiency: radiated,
    directivity: peak / mean,
    gain: (efficiency * peak) / mean,
    gainTowards: (direction: Direction): number => (efficiency * totalOf(pattern, direction)) / mean,
  };
}

export type Radiation = ReturnType<typeof radiationOf>;

export function radiate({ layout, currentsAt, progress }: SolvedBoard, frequencies: readonly number[]): Radiation[] {
  if (!layout.finite) throw new RangeError("A plane hides half of space: its pattern is not that of free currents.");
  progress("Solving its currents, for the far field");
  return currentsAt(frequencies).map((currents) => radiationOf(currents, layout));
}

export function patternsOf(found: readonly Radiation[], matched = true): Study {
  const plots = CUTS.map(({ title, angle, towards }): StudyPlot => ({
    title,
    x: angle,
    y: "Gain (dBi)",
    polar: true,
    yRange: gainRange(found.map(({ gain }) => powerDb(gain))),
    curves: found.map(({ frequency, gainTowards }) => ({
      label: formatQuantity(frequency, "Hz"),
      points: linspace(-180, 180, 181).map((degrees) => [degrees, powerDb(gainTowards(towards(degrees * RADIANS)))]),
    })),
  }));
  const each = found.map(
    ({ frequency, gain, efficiency }) =>
      `${powerDb(gain).toFixed(1)} dBi and ${(100 * efficiency).toFixed(0)} % at ${formatQuantity(frequency, "Hz")}`,
  );
  return {
    name: "pattern",
    title: "Far field",
    summary: [
      `Peak gain and radiation efficiency: ${each.join("; ")}.`,
      "The pattern is that of the solved currents in free space, in both polarisations. The laminate's own radiation, the cable and the surroundings are left out.",
    ],
    table: {
      columns: [
        { key: "frequencyGhz", title: "GHz", digits: 3 },
        { key: "directivityDbi", title: "Directivity (dBi)" },
        { key: "gainDbi", title: "Gain (dBi)" },
        { key: "radiationEfficiencyPercent", title: "Radiation efficiency (%)", digits: 1 },
        ...(matched ? [{ key: "totalEfficiencyPercent", title: "With mismatch (%)", digits: 1 }] : []),
      ],
      rows: found.map(({ frequency, directivity, gain, efficiency, totalEfficiency }) => [
        frequency / 1e9,
        powerDb(directivity),
        powerDb(gain),
        100 * efficiency,
        ...(matched ? [100 * totalEfficiency] : []),
      ]),
    },
    plots,
  };
}

/** The frequency of the sweep at which port 1 reflects least. */
export function bestMatched({ network, sweep }: SolvedBoard): number {
  const frequencies = frequenciesOf(sweep);
  const reflected = frequencies.map((frequency) => abs2(network(frequency)[0][0]));
  return frequencies[reflected.indexOf(smallest(reflected))];
}

export const patternStudy = (board: SolvedBoard, frequencies: readonly number[]): Study =>
  patternsOf(radiate(board, frequencies));
