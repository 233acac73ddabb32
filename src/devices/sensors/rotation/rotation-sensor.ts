import { wavelength } from "../../../cells/ranges.ts";
import { matchedHost } from "../../../cells/row.ts";
import { InputError } from "../../../errors/errors.ts";
import { cpwGap } from "../../../lines/cpw.ts";
import type { Technology } from "../../../materials/technology.ts";
import type { Band } from "../../../network/response.ts";
import type { Ranges, Values } from "../../../numeric/values.ts";
import { roundElc } from "../../../particles/round-elc.ts";
import type { Plan } from "../../../tuning/plan.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import type { Device, Specification } from "../../device.ts";
import { feedDimensions, readRouted } from "../../extras.ts";
import { whileAligned } from "../calibration.ts";
import { CLEARANCE, feedOf, resonanceOf } from "../loaded-line.ts";
import { around } from "../notches.ts";
import { notchAlone, searchBand, sized, targetsAlone, targetsTogether } from "../resonator.ts";
import type { Resonator } from "../resonator.ts";
import { requireAtLeast, roundedBand, roundedLength, sweepOver, towardsRequire, transmission } from "../sensor.ts";
import { DIAMETER, DISC_GAP, elcOf, rotationBoard, smallestDiameter, SPACING, TRACE } from "./disc.ts";
import { schema } from "./keys.ts";
import type { RotationSensor } from "./keys.ts";
import { calibration } from "./study.ts";

/** The diameter in wavelengths, before it is sized; and its trace and spacing in diameters. */
const [USUAL_DIAMETER, USUAL_TRACE] = [1 / 6, 1 / 30];

function firstElc({ diameter: given, frequency = 0 }: RotationSensor, technology: Technology): Values {
  const diameter = given ?? USUAL_DIAMETER * wavelength(technology, frequency);
  const { trace, gap } = technology.fab;
  // A slanted edge is rounded to the grid of the files, which must not take it under the rules.
  const [traceWidth, spacing] = [trace, gap].map((least) => roundedLength(USUAL_TRACE * diameter, least + 0.01));
  return { [DIAMETER]: diameter, [TRACE]: traceWidth, [SPACING]: spacing };
}

const estimateOf = (at: Values, technology: Technology): number => resonanceOf(roundElc(elcOf(at)), technology);

const frequencyOf = (parameters: RotationSensor, technology?: Technology): number | undefined =>
  parameters.frequency ?? (technology && estimateOf(firstElc(parameters, technology), technology));

const passBandAt = (frequency: number): Band => roundedBand(around(frequency, 0.1), 3);

const resonatorOf = (request: Specification<RotationSensor>, start: Values): Resonator => ({
  name: "ELC",
  frequency: frequencyOf(request.parameters, request) ?? estimateOf(start, request),
  size: DIAMETER,
  smallest: smallestDiameter(start),
  isGiven: request.parameters.diameter !== undefined,
  estimate: (at) => estimateOf(at, request),
  alone: (at) => rotationBoard(at, 90, request),
});

function planAt(request: Specification<RotationSensor>, dimensions: Values): Plan {
  const elc = resonatorOf(request, dimensions);
  return {
    description: `an ELC at ${request.parameters.angle}°`,
    dimensions,
    layout: (at) => rotationBoard(at, request.parameters.angle, request),
    studies(board) {
      const notch = notchAlone(
        elc,
        board.solve(elc.alone(board.dimensions), searchBand(elc.estimate(board.dimensions)), true),
      );
      return [
        calibration(request, board, notch.frequency, passBandAt(request.parameters.frequency ?? notch.frequency)),
      ];
    },
  };
}

function plan(request: Specification<RotationSensor>): Plan {
  const { parameters, substrate, fab } = request;
  const first = firstElc(parameters, request);
  const feed = matchedHost("cpw", request, parameters.frequency ?? 0);
  const unsized = {
    ...feedDimensions(feed),
    [CLEARANCE]: roundedLength(substrate.height, 3 * fab.gap),
    ...first,
    [DISC_GAP]: roundedLength(cpwGap(REFERENCE_IMPEDANCE, 0.9 * first[DIAMETER], substrate), feed.gap),
  };
  const elc = resonatorOf(request, unsized);
  if (parameters.diameter && parameters.diameter < elc.smallest) {
    const problem = `${parameters.diameter} mm leaves no room for the ELC's capacitor, or for a disc broader than the feed`;
    throw new InputError(["diameter"], problem, `Give at least ${Math.ceil(11 * elc.smallest) / 10} mm.`);
  }
  const start = sized(elc, unsized);
  const together = elc.isGiven ? [] : [targetsTogether([elc], (at) => elc.alone(at))];
  const disc: Ranges = { [DISC_GAP]: [fab.gap, Infinity], [CLEARANCE]: [start[CLEARANCE], Infinity] };
  return {
    ...planAt(request, start),
    subproblems: [...targetsAlone([elc]), ...together],
    around: ({ dimensions }) => ({
      ...planAt(request, dimensions),
      ...towardsRequire(request, dimensions, disc),
      kept: together,
    }),
  };
}

function restore(request: Specification<RotationSensor>, written: Values): Plan {
  const { dimensions } = readRouted(written, [CLEARANCE, DIAMETER, TRACE, SPACING, DISC_GAP], feedOf("cpw", written));
  requireAtLeast(dimensions, DIAMETER, smallestDiameter(dimensions));
  return planAt(request, dimensions);
}

/** An ELC that a round CPW drives as it turns: Martín, Artificial Transmission Lines, §4.3.2.2. */
export const rotationSensor: Device<RotationSensor> = {
  name: "rotation-sensor",
  summary: "A round ELC behind a round CPW, whose notch deepens as it turns from 0° to 90°",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  defaultSweep: (parameters, _, technology) => sweepOver(around(frequencyOf(parameters, technology) ?? 1e9, 0.35)),
  ...whileAligned<RotationSensor>(
    ({ angle }) => angle % 180 === 0,
    (parameters, technology) => {
      const frequency = frequencyOf(parameters, technology);
      return frequency ? [transmission(passBandAt(frequency), "above", parameters.loss)] : [];
    },
  ),
  sizingKeys: ({ diameter }) => [{ key: ["diameter"], fixes: { dimension: DIAMETER, size: diameter } }],
  plan,
  restore,
};
