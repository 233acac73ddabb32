// A notch followed from one position of its resonator to the next, with a field solution of the whole board at each.
import type { Layout } from "../../geometry/layout.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Band, Network } from "../../network/response.ts";
import type { SolvedBoard, StudyCheck, StudyCurve } from "../../tuning/study.ts";
import { formatQuantity } from "../../units/format.ts";
import type { DeviceLimit } from "../device-limits.ts";
import type { Device } from "../device.ts";
import { attenuationAt, deepestIn, notchesIn } from "./notches.ts";
import { isAmong } from "./sensor.ts";

export interface Pose {
  /** In mm or degrees; 0 is aligned. */
  readonly position: number;
  readonly network: Network;
}

export interface NotchReading {
  readonly position: number;
  /** In dB. Where there is no notch, the attenuation in the middle of its band. */
  readonly depth: number;
  readonly frequency?: number;
}

interface Motion {
  readonly unit: string;
  readonly positions: readonly number[];
  /** That of the board which is built, if it is one of a kind with these. */
  readonly own?: number;
  layoutAt(position: number): Layout;
}

export const SAME_BOARD =
  "The resonators are on the back of the line's own board, and each position is a field solution of a board drawn so. " +
  "A moving second substrate and its air gap are not solved: they would move the notches and weaken them.";

/** In dB: the least that counts as deeper, well above what the interpolation of a solution leaves. */
const LEAST_STEP = 0.05;
/** In dB: a notch that never gets this deep is hard to tell from the ripple of cables and connectors. */
const LEAST_SWING = 1;
const FREQUENCY_TOLERANCE = 0.01;

export const inDecibels = (value: number): string => `${value.toFixed(1)} dB`;

const middleOf = ({ from, to }: Band): number => Math.sqrt(from * to);

/** A sample that is drawn out of line is not transparent, whatever the resolved design of the aligned one requires. */
export const whileAligned = <Keys>(
  isAligned: (keys: Keys) => boolean,
  transparent: (keys: Keys, technology?: Technology) => readonly DeviceLimit[],
): Pick<Device<Keys>, "limits" | "applicable"> => ({
  limits: (keys, technology) => (isAligned(keys) ? transparent(keys, technology) : []),
  applicable: (keys, required, technology) =>
    required.filter((limit) => isAligned(keys) || !isAmong(limit, transparent(keys, technology))),
});

export function solvePoses(motion: Motion, board: SolvedBoard, band: Band): Pose[] {
  const isCovered = board.band.from <= band.from && band.to <= board.band.to;
  return motion.positions.map((position) => {
    if (position === motion.own && isCovered) return { position, network: board.network };
    board.progress(`Calibrating at ${position}${motion.unit}`);
    return { position, network: board.solve(motion.layoutAt(position), band).network };
  });
}

export function follow(poses: readonly Pose[], channel: Band, isSilentAligned = true): NotchReading[] {
  return poses.map(({ position, network }) => {
    const notch = position === 0 && isSilentAligned ? undefined : notchesIn(network, channel).at(0);
    return { position, ...(notch ?? { depth: attenuationAt(network, middleOf(channel)) }) };
  });
}

export const curveOf = (label: string, readings: readonly NotchReading[], of: "depth" | "frequency"): StudyCurve => ({
  label,
  marked: true,
  points: readings.flatMap(({ position, depth, frequency }): [number, number][] =>
    of === "depth" ? [[position, depth]] : frequency ? [[position, frequency / 1e9]] : [],
  ),
});

export const cellsOf = ({ depth, frequency }: NotchReading): (number | null)[] => [
  depth,
  frequency ? frequency / 1e9 : null,
];

const alignedOf = <Each extends { readonly position: number }>(all: readonly Each[]): Each =>
  all[all.findIndex(({ position }) => position === 0)];

export const lastOf = (readings: readonly NotchReading[]): NotchReading => readings[readings.length - 1];

/** The mean slope from the aligned position to the last. */
export const sensitivityOf = (readings: readonly NotchReading[]): number =>
  (lastOf(readings).depth - alignedOf(readings).depth) / lastOf(readings).position;

export function transparency(poses: readonly Pose[], band: Band, loss: number): StudyCheck & { worst: number } {
  const { depth } = deepestIn(alignedOf(poses).network, band);
  const [from, to] = [band.from, band.to].map((frequency) => formatQuantity(frequency, "Hz", 3));
  return {
    worst: depth,
    holds: depth <= loss,
    text: `Aligned, the line loses up to ${depth.toFixed(2)} dB from ${from} to ${to}, where ${loss} dB is allowed.`,
  };
}

export function deepening(notch: string, readings: readonly NotchReading[], unit: string): StudyCheck {
  const aligned = alignedOf(readings);
  const middle = readings.indexOf(aligned);
  const stall = readings.find(
    ({ depth }, index) => index !== middle && depth < readings[index - Math.sign(index - middle)].depth + LEAST_STEP,
  );
  if (stall) {
    const text = `${notch} does not deepen steadily: at ${stall.position}${unit} it is ${inDecibels(stall.depth)}, no deeper than a step nearer to alignment.`;
    return { holds: false, text };
  }
  const { depth, position } = lastOf(readings);
  const holds = depth - aligned.depth >= LEAST_SWING;
  const rise = `from ${inDecibels(aligned.depth)} to ${inDecibels(depth)} at ${position}${unit}`;
  return { holds, text: `${notch} deepens at every step, ${rise}${holds ? "" : ", which is too little to read"}.` };
}

/** For a resonator that is driven only at positive positions. */
export function telling(
  notch: string,
  readings: readonly NotchReading[],
  unit: string,
): StudyCheck & { threshold: number } {
  const threshold = Math.max(...readings.filter(({ position }) => position <= 0).map(({ depth }) => depth));
  const unclear = readings.findLastIndex(({ depth }) => depth < threshold + LEAST_SWING);
  const first = readings.at(unclear + 1);
  const found = first
    ? `${LEAST_SWING} dB deeper or more from +${first.position}${unit} on`
    : `only ${inDecibels(lastOf(readings).depth)} at the end of the range, too little to read`;
  return {
    threshold,
    holds: first !== undefined,
    text: `${notch} is at most ${inDecibels(threshold)} up to alignment, and ${found}.`,
  };
}

export function onFrequency(notch: string, readings: readonly NotchReading[], wanted: number): StudyCheck {
  const { frequency } = lastOf(readings);
  const [found, asked] = [frequency ?? 0, wanted].map((each) => formatQuantity(each, "Hz"));
  return {
    holds: frequency !== undefined && Math.abs(frequency / wanted - 1) <= FREQUENCY_TOLERANCE,
    text: `${notch} at its deepest is ${frequency ? `at ${found}` : "not found"}, and belongs within ${100 * FREQUENCY_TOLERANCE} % of ${asked}.`,
  };
}
