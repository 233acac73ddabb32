import type { Band } from "../../../network/response.ts";
import { linspace } from "../../../numeric/ranges.ts";
import type { SolvedBoard, Study } from "../../../tuning/study.ts";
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
  transparency,
} from "../calibration.ts";
import { around, attenuationAt, spanning } from "../notches.ts";
import { rotationBoard } from "./disc.ts";
import type { RotationSensor } from "./keys.ts";

/** How far the notch may move with the angle. */
const CHANNEL = 0.15;
const X = "Angle, °";

/** `expected` is about where the notch is at 90°. */
export function calibration(
  request: Specification<RotationSensor>,
  board: SolvedBoard,
  expected: number,
  passBand: Band,
): Study {
  const { angle, steps, frequency, loss } = request.parameters;
  const channel = around(expected, CHANNEL);
  const motion = {
    unit: "°",
    positions: linspace(0, 90, steps + 1).map((each) => Math.round(100 * each) / 100),
    own: angle,
    layoutAt: (degrees: number) => rotationBoard(board.dimensions, degrees, request),
  };
  const poses = solvePoses(motion, board, spanning([channel, passBand]));
  const readings = follow(poses, channel);
  const { depth, frequency: notchHz = expected } = lastOf(readings);
  const { worst, ...transparent } = transparency(poses, passBand, loss);
  const carrier = poses.map(({ position, network }) => ({ position, depth: attenuationAt(network, notchHz) }));
  const slope = sensitivityOf(readings);
  return {
    name: "calibration",
    title: "Calibration",
    summary: [
      `The notch deepens by ${slope.toFixed(3)} dB a degree on average, to ${inDecibels(depth)} at 90°. The curve is the same either way round, and repeats every 180°.`,
      SAME_BOARD,
    ],
    figures: { alignedLossDb: worst, sensitivityDbPerDegree: slope, notchHz },
    checks: [
      transparent,
      deepening("The notch", readings, "°"),
      ...(frequency ? [onFrequency("The notch", readings, frequency)] : []),
    ],
    table: {
      columns: [
        { key: "angleDegrees", title: X, digits: 1 },
        { key: "depthDb", title: "Depth, dB", digits: 2 },
        { key: "notchGhz", title: "at, GHz", digits: 4 },
        { key: "carrierDb", title: "Attenuation where the notch of 90° is, dB", digits: 2 },
      ],
      rows: readings.map((reading, row) => [reading.position, ...cellsOf(reading), carrier[row].depth]),
    },
    plots: [
      {
        title: "Notch depth",
        x: X,
        y: "Depth, dB",
        curves: [curveOf("notch", readings, "depth"), curveOf("at a fixed frequency", carrier, "depth")],
      },
      { title: "Notch frequency", x: X, y: "Frequency, GHz", curves: [curveOf("notch", readings, "frequency")] },
    ],
  };
}
