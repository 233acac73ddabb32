import type { Technology } from "../../../materials/technology.ts";
import { survey } from "../../../network/far-field.ts";
import { scale } from "../../../numeric/complex.ts";
import type { Complex } from "../../../numeric/complex.ts";
import { bisect, clamp, largest, linspace } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { SolvedBoard, Study, StudyPlot } from "../../../tuning/study.ts";
import { SPEED_OF_LIGHT } from "../../../units/constants.ts";
import { formatQuantity } from "../../../units/format.ts";
import { gainRange } from "../pattern-study.ts";
import { broadsideOf, DEGREES, lobesOf } from "./beams.ts";
import type { Lobe } from "./beams.ts";
import { periodOf, rowOf } from "./cell.ts";
import { exponentOf, rowsFor } from "./sections.ts";

export interface Scan {
  readonly broadside: number;
  readonly band: Range;
  readonly cells: number;
}

/** How far broadside may lie from its target, as a fraction, and the damping that counts as a stop band, in dB. */
const [OFF_BROADSIDE, DEEPEST_STOP] = [0.02, 1];
const NEPER = 20 / Math.LN10;
/** Patterns are found at so many frequencies to each side of broadside. */
const EACH_SIDE = 3;

const hertz = (frequency: number): string => formatQuantity(frequency, "Hz");
const signed = (angle: number): string => `${angle < 0 ? "−" : "+"}${Math.abs(angle).toFixed(0)}°`;

/** `relative` is γ/k₀ along the scan. */
function plotsOf(
  lobes: readonly Lobe[],
  relative: readonly (readonly [frequency: number, value: Complex])[],
): StudyPlot[] {
  const over = (value: (each: Complex) => number) =>
    relative.map(([frequency, each]) => [frequency / 1e9, value(each)] as const);
  const x = "Frequency (GHz)";
  return [
    {
      title: "Beam angle against frequency",
      x,
      y: "Angle (°)",
      curves: [
        {
          label: "the pattern's peak",
          marked: true,
          points: lobes.map(({ frequency, angle }) => [frequency / 1e9, angle]),
        },
        { label: "asin(β/k₀)", dashed: true, points: over(({ im }) => DEGREES * Math.asin(clamp(im, -1, 1))) },
      ],
    },
    {
      title: "Leakage",
      x,
      y: "α/k₀",
      yRange: [0, 1.5 * largest(relative.map(([, { re }]) => re))],
      curves: [{ label: "radiation and heat", points: over(({ re }) => re) }],
    },
    {
      title: "Along the antenna",
      x: "0° is broadside, 90° towards port 2",
      y: "Realised gain (dBi)",
      polar: true,
      yRange: gainRange(lobes.map(({ gain }) => gain)),
      curves: [0, EACH_SIDE, 2 * EACH_SIDE].map((index) => ({
        label: hertz(lobes[index].frequency),
        points: lobes[index].cut,
      })),
    },
  ];
}

export function scanStudy(
  { broadside, band: [lowest, highest], cells }: Scan,
  technology: Technology,
  board: SolvedBoard,
): Study {
  const { dimensions, band, progress, inParts } = board;
  const rows = rowsFor(cells).map((count) => board.solve(rowOf(dimensions, count, technology), band));
  const [period, exponentAt] = [periodOf(dimensions), exponentOf(rows)];
  const airPhase = (frequency: number): number => (2 * Math.PI * frequency * period) / SPEED_OF_LIGHT;
  progress("Solving its currents, for the far field");
  const currents = (inParts ? rows[1] : board).currentsAt(linspace(lowest, highest, 2 * EACH_SIDE + 1));
  const lobes = lobesOf({ dimensions, cells, technology, rows }, inParts ? rowsFor(cells)[1] : cells, currents);
  const radiated = lobes.map(
    ({ pattern, frequency }) => 100 * survey(pattern, (cells * airPhase(frequency)) / (4 * Math.PI)).mean,
  );

  const [first, middle, last] = [lobes[0], lobes[EACH_SIDE], lobes[2 * EACH_SIDE]];
  const isSteady =
    first.angle < 0 && last.angle > 0 && lobes.slice(1).every(({ angle }, before) => angle > lobes[before].angle);
  const [found, transition] = [
    broadsideOf(lobes),
    bisect((frequency) => exponentAt(frequency).im > 0, [lowest, highest]),
  ];
  const off = Math.abs(found / broadside - 1);
  const along = linspace(lowest, highest, 201).map((frequency) => [frequency, exponentAt(frequency)] as const);
  const atEnds = [lowest, highest].map((frequency) => exponentAt(frequency).re);
  const leakage = (atEnds[0] + atEnds[1]) / 2;
  const stopped = NEPER * cells * (largest(along.map(([, { re }]) => re)) - largest(atEnds));
  return {
    name: "scan",
    title: "Beam",
    summary: [
      `The beam scans from ${signed(first.angle)} at ${hertz(first.frequency)} to ${signed(last.angle)} at ${hertz(last.frequency)}. ` +
        `At ${hertz(middle.frequency)} its realised gain is ${middle.gain.toFixed(1)} dBi, with ${radiated[EACH_SIDE].toFixed(0)} % of the power radiated.`,
      `Each of the ${cells} cells loses ${(100 * (1 - Math.exp(-2 * leakage))).toFixed(1)} % of the power, so α/k₀ is ${(leakage / airPhase(broadside)).toFixed(3)}. ` +
        `β is zero at ${hertz(transition)}. Port 2 needs a 50 Ω load.`,
      "Angles are from the normal towards port 2. The pattern is that over a ground without end, in both polarisations.",
    ],
    figures: { cells, periodMm: period, broadsideHz: found, transitionHz: transition, leakageNepersPerCell: leakage },
    checks: [
      {
        holds: off <= OFF_BROADSIDE,
        text: `Broadside is at ${hertz(found)}, ${(100 * off).toFixed(2)} % from its target, of the ${100 * OFF_BROADSIDE} % allowed.`,
      },
      {
        holds: isSteady,
        text: `The beam ${isSteady ? "moves" : "does not move"} steadily from backward through broadside to forward.`,
      },
      {
        holds: stopped <= DEEPEST_STOP,
        text: `Within the scan the wave is damped by up to ${stopped.toFixed(1)} dB more than at its ends; over ${DEEPEST_STOP} dB is a stop band.`,
      },
    ],
    table: {
      columns: [
        { key: "frequencyGhz", title: "GHz", digits: 3 },
        { key: "beamAngleDeg", title: "Beam angle (°)", digits: 1 },
        { key: "realisedGainDbi", title: "Realised gain (dBi)", digits: 1 },
        { key: "radiatedPercent", title: "Radiated (%)", digits: 1 },
      ],
      rows: lobes.map(({ frequency, angle, gain }, index) => [frequency / 1e9, angle, gain, radiated[index]]),
    },
    plots: plotsOf(
      lobes,
      along.map(([frequency, exponent]) => [frequency, scale(exponent, 1 / airPhase(frequency))]),
    ),
  };
}
