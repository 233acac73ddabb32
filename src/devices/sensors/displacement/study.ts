import type { Band } from "../../../network/response.ts";
import { largest, linspace } from "../../../numeric/ranges.ts";
import type { SolvedBoard, Study, StudyCheck } from "../../../tuning/study.ts";
import type { Specification } from "../../device.ts";
import {
  cellsOf,
  curveOf,
  deepening,
  follow,
  inDecibels,
  lastOf,
  onFrequency,
  SAME_BOARD,
  sensitivityOf,
  solvePoses,
  telling,
  transparency,
} from "../calibration.ts";
import { around, channelsOf, spanning } from "../notches.ts";
import { notchAlone, searchBand } from "../resonator.ts";
import type { DisplacementSensor } from "./keys.ts";
import { describeRing, ringsOf, sensorBoard, straightBoard } from "./rings.ts";
import { resonatorsOf } from "./sizing.ts";

const UNIT = " mm";
/** How far a notch may move from where its ring alone has it. */
const WIDEST_CHANNEL = 0.1;
/** The aligned sensor must be transparent this far around each notch, even where the closed forms misplace that. */
const BESIDE_NOTCH = 0.02;

/** Where each ring has its notch on a line of its own, at the end of the range. */
function drivenNotches(request: Specification<DisplacementSensor>, { dimensions, solve }: SolvedBoard): number[] {
  const rings = ringsOf(request.parameters);
  return resonatorsOf(request, dimensions).map((resonator, index) => {
    const alone = straightBoard(request, [rings[index]], dimensions, request.parameters.range);
    return notchAlone(resonator, solve(alone, searchBand(resonator.estimate(dimensions)), true)).frequency;
  });
}

/** For two axes: what a move along each alone does to the ring of the other. */
function crosstalk(
  request: Specification<DisplacementSensor>,
  board: SolvedBoard,
  channels: readonly Band[],
  band: Band,
): (StudyCheck & { idle: number })[] {
  const { range, loss } = request.parameters;
  return (["y", "x"] as const).map((axis, index) => {
    const motion = {
      unit: `${UNIT} in ${axis} alone`,
      positions: [range],
      layoutAt: () => sensorBoard(request, board.dimensions, axis === "x" ? [range, 0] : [0, range]),
    };
    const poses = solvePoses(motion, board, band);
    const [own, idle] = [index, 1 - index].map((ring) => follow(poses, channels[ring])[0].depth);
    return {
      idle,
      holds: idle <= loss && own > idle,
      text: `At ${range}${motion.unit}, its notch is ${inDecibels(own)} and that of the other axis ${inDecibels(idle)}, where ${loss} dB is allowed.`,
    };
  });
}

export function calibration(request: Specification<DisplacementSensor>, board: SolvedBoard, passBand: Band): Study {
  const { parameters } = request;
  const { axes, range, steps, direction, position = [0], frequency, loss } = parameters;
  const { dimensions } = board;
  const alone = drivenNotches(request, board);
  const clear = spanning([passBand, ...alone.map((notch) => around(notch, BESIDE_NOTCH))]);
  const channels = channelsOf(alone, WIDEST_CHANNEL);
  const isMirrored = axes === 1 && !direction;
  const positions = linspace(-range, range, 2 * steps + 1)
    .map((each) => Math.round(1e4 * each) / 1e4 + 0)
    .slice(isMirrored ? steps : 0);
  const motion = {
    unit: UNIT,
    positions,
    own: new Set(position).size === 1 ? position[0] : undefined,
    layoutAt: (each: number) => sensorBoard(request, dimensions, [each, each]),
  };
  const band = spanning([...channels, clear]);
  const poses = solvePoses(motion, board, band);
  const rings = ringsOf(parameters).map((ring, index) => ({
    ...ring,
    label: describeRing(ring),
    notch: `The notch of the ${describeRing(ring)}`,
    readings: follow(poses, channels[index], !ring.isDirection),
  }));
  const measuring = rings.filter(({ isDirection }) => !isDirection);
  const signs = rings
    .filter(({ isDirection }) => isDirection)
    .map(({ name, notch, readings }) => ({ name, ...telling(notch, readings, UNIT) }));
  const { worst, ...transparent } = transparency(poses, clear, loss);
  const crossings = axes === 2 ? crosstalk(request, board, channels, band) : [];
  const x = axes === 1 ? "Displacement in y, mm" : "Displacement in both x and y, mm";
  return {
    name: "calibration",
    title: "Calibration",
    summary: [
      ...measuring.map(
        ({ notch, readings }) =>
          `${notch} deepens by ${sensitivityOf(readings).toFixed(1)} dB/mm, on average from 0 to +${range} mm.`,
      ),
      ...(axes === 2 ? ["The rings move along the diagonal, x = y."] : []),
      ...(isMirrored ? ["The board is its own mirror image, so a negative displacement gives the same notch."] : []),
      SAME_BOARD,
    ],
    figures: {
      alignedLossDb: worst,
      ...(axes === 2 && { crosstalkDb: largest(crossings.map(({ idle }) => idle)) }),
      ...Object.fromEntries([
        ...measuring.map(({ name, readings }): [string, number] => [
          `${name}SensitivityDbPerMm`,
          sensitivityOf(readings),
        ]),
        ...rings.map(({ name, readings }, index): [string, number] => [
          `${name}NotchHz`,
          lastOf(readings).frequency ?? alone[index],
        ]),
        ...signs.map(({ name, threshold }): [string, number] => [`${name}ThresholdDb`, threshold]),
      ]),
    },
    checks: [
      transparent,
      ...measuring.map(({ notch, readings }) => deepening(notch, readings, UNIT)),
      ...[...signs, ...crossings].map(({ holds, text }) => ({ holds, text })),
      ...(frequency ? [onFrequency(rings[0].notch, rings[0].readings, frequency)] : []),
    ],
    table: {
      columns: [
        { key: "positionMm", title: axes === 1 ? "y, mm" : "x = y, mm", digits: 3 },
        ...rings.flatMap(({ name, axis, isDirection }) => [
          { key: `${name}DepthDb`, title: `${isDirection ? "Sign of" : "Notch for"} ${axis}, dB`, digits: 2 },
          { key: `${name}NotchGhz`, title: "at, GHz", digits: 3 },
        ]),
      ],
      rows: positions.map((each, row) => [each, ...rings.flatMap(({ readings }) => cellsOf(readings[row]))]),
    },
    plots: [
      {
        title: "Notch depth",
        x,
        y: "Depth, dB",
        curves: rings.map(({ label, readings }) => curveOf(label, readings, "depth")),
      },
      {
        title: "Notch frequency",
        x,
        y: "Frequency, GHz",
        curves: rings.map(({ label, readings }) => curveOf(label, readings, "frequency")),
      },
    ],
  };
}
