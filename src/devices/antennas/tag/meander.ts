// What both kinds of tag are drawn with: a meandered dipole along the x axis, whose middle is at the origin.
import { strips } from "../../../geometry/drawing.ts";
import type { Layout, Part } from "../../../geometry/layout.ts";
import type { Point, Polygon } from "../../../geometry/shapes.ts";
import type { Technology } from "../../../materials/technology.ts";
import { impedanceOf, powerWaveOf } from "../../../network/impedance.ts";
import type { Network } from "../../../network/response.ts";
import type { Complex } from "../../../numeric/complex.ts";
import { indices } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { drawTrace, traceThrough } from "../../../particles/trace.ts";
import { SPEED_OF_LIGHT } from "../../../units/constants.ts";
import type { Antenna } from "../antenna-plan.ts";
import { onBoard } from "../outline.ts";

export interface TagKeys {
  readonly frequencies: readonly number[];
  readonly chipAt: (frequency: number) => Complex;
  /** Between the chip's pads, in mm. */
  readonly chipGap: number;
}

/** The uprights of each arm. */
const LEGS = 3;
/** The share of a meander's length that is left after its legs have coupled. */
const WORKING_SHARE = 0.72;

/** The eastern arm from its first corner on. Its legs go south and north in turn. */
export const legsOf = (at: Values): Point[] =>
  indices(LEGS).flatMap((leg): Point[] => {
    const [x, y] = [at["arm.middle"] / 2 + leg * at["arm.pitch"], (leg % 2 === 0 ? -1 : 1) * (at["arm.height"] / 2)];
    return [
      [x, leg === 0 ? 0 : -y],
      [x, y],
    ];
  });

/** Traces in the east, and their mirror images. */
export function bothSides(paths: readonly (readonly Point[])[], width: number): Polygon[] {
  const east = paths.flatMap((points) => drawTrace(traceThrough(points, width)));
  return [...east, ...east.map((polygon): Polygon => polygon.map(([x, y]) => [-x, y]))];
}

/** What follows from the bands and the chip, whichever way they are matched. */
export function tagSetting({ frequencies, chipAt }: TagKeys, { fab, substrate }: Technology) {
  const [lowest, highest] = [frequencies[0], frequencies[frequencies.length - 1]];
  const centre = (lowest + highest) / 2;
  const [wavelength, chip] = [SPEED_OF_LIGHT / centre, chipAt(centre)];
  return {
    lowest,
    highest,
    centre,
    wavelength,
    chip,
    /** The height of legs that make an arm so many wavelengths long. A thin slab holds little of a wide strip's field. */
    heightFor: (wavelengths: number, at: Values): number => {
      const slowing = Math.sqrt(1 + ((substrate.er - 1) * Math.tanh(substrate.height / (8 * at["arm.width"]))) / 2);
      const length = (wavelengths * wavelength) / (WORKING_SHARE * slowing);
      return Math.max(
        6 * at["arm.width"],
        (length - at["arm.middle"] / 2 - (LEGS - 1) * at["arm.pitch"]) / (LEGS - 0.5),
      );
    },
    /** The chip lies at the origin. */
    placed: (copper: readonly Polygon[], parts?: readonly Part[]): Layout =>
      onBoard(
        { top: strips(copper), bottom: strips([]), vias: [], parts },
        "gap",
        Math.max(4, Math.round(wavelength / 50)),
        fab,
      ),
    against: {
      reference: Math.max(50, -chip.im),
      seenBy:
        (network: Network): Network =>
        (frequency) => [[powerWaveOf(impedanceOf(network(frequency)[0][0]), chipAt(frequency))]],
    } satisfies Partial<Antenna>,
  };
}
