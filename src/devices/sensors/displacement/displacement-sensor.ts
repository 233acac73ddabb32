import { unlessAtFault } from "../../../errors/errors.ts";
import type { Technology } from "../../../materials/technology.ts";
import type { Band } from "../../../network/response.ts";
import { largest, smallest } from "../../../numeric/ranges.ts";
import type { Ranges, Values } from "../../../numeric/values.ts";
import type { Plan } from "../../../tuning/plan.ts";
import type { Device, SizingKey, Specification } from "../../device.ts";
import { readRouted } from "../../extras.ts";
import { whileAligned } from "../calibration.ts";
import { CLEARANCE, feedOf } from "../loaded-line.ts";
import { couplerRanges, sized, targetsAlone, targetsTogether } from "../resonator.ts";
import { requireAtLeast, roundedBand, sweepOver, towardsRequire, transmission } from "../sensor.ts";
import { schema } from "./keys.ts";
import type { DisplacementSensor } from "./keys.ts";
import { BREADTH, lengthName, ringsOf, sensorBoard, setbackName, SPLIT, TRACE } from "./rings.ts";
import { notchFrequencies, resonatorsOf, smallestRing, unsizedDimensions } from "./sizing.ts";
import { calibration } from "./study.ts";

/** The band of all the notches, in which the aligned sensor must be transparent. */
function passBandOf(parameters: DisplacementSensor, technology: Technology): Band {
  const sensor = { ...technology, parameters };
  const frequencies = notchFrequencies(sensor, unsizedDimensions(sensor));
  return roundedBand({ from: 0.9 * smallest(frequencies), to: 1.03 * largest(frequencies) }, 3);
}

/** While a design is read, there is none for a sensor that cannot be drawn. Planning it says why. */
const knownPassBand = (parameters: DisplacementSensor, technology?: Technology): Band | undefined =>
  technology && unlessAtFault(() => passBandOf(parameters, technology));

function planAt(request: Specification<DisplacementSensor>, dimensions: Values): Plan {
  const { parameters } = request;
  const { position = [0] } = parameters;
  const count = ringsOf(parameters).length;
  return {
    description: count === 1 ? "1 ring" : `${count} rings`,
    dimensions,
    layout: (at) => sensorBoard(request, at, [position[0], position[position.length - 1]]),
    studies: (board) => [calibration(request, board, passBandOf(parameters, request))],
    advice: "A thinner laminate, or one of lower tan δ, may help.",
  };
}

function plan(request: Specification<DisplacementSensor>): Plan {
  const { parameters } = request;
  const unsized = unsizedDimensions(request);
  const resonators = resonatorsOf(request, unsized);
  const start = resonators.reduce((at, each) => sized(each, at), unsized);
  const layout = (at: Values) => sensorBoard(request, at, [parameters.range, parameters.range]);
  const together = parameters.frequency === undefined ? [] : [targetsTogether(resonators, layout)];
  const held = sizingKeys(parameters).flatMap(({ fixes }) => (fixes?.size === undefined ? [] : fixes.dimension));
  const clearance: Ranges = { [CLEARANCE]: [start[CLEARANCE], Infinity] };
  return {
    ...planAt(request, start),
    subproblems: [...targetsAlone(resonators), ...together],
    around: ({ dimensions }) => ({
      ...planAt(request, dimensions),
      ...towardsRequire(request, dimensions, { ...clearance, ...couplerRanges(resonators) }, held),
      kept: together,
    }),
  };
}

function restore(request: Specification<DisplacementSensor>, written: Values): Plan {
  const rings = ringsOf(request.parameters);
  const sizes = [BREADTH, ...rings.map(lengthName)];
  const setbacks = rings.filter(({ isDirection }) => isDirection).map(setbackName);
  const { dimensions } = readRouted(written, [CLEARANCE, TRACE, SPLIT, ...sizes, ...setbacks], feedOf("cpw", written));
  for (const name of sizes) requireAtLeast(dimensions, name, smallestRing(dimensions));
  return planAt(request, dimensions);
}

function sizingKeys(parameters: DisplacementSensor): SizingKey[] {
  const { axes } = parameters;
  const named = { ringBreadth: BREADTH, traceWidth: TRACE, lineWidth: "feed.width", lineGap: "feed.gap" };
  return [
    ...(Object.keys(named) as (keyof typeof named)[]).map((key) => ({
      key: [key],
      fixes: { dimension: named[key], size: parameters[key] },
    })),
    ...ringsOf(parameters).map((ring) => ({
      key: [ring.isDirection ? "directionLength" : "ringLength", ring.axis === "x" ? 0 : axes - 1],
      fixes: { dimension: lengthName(ring), size: ring.given },
    })),
  ];
}

/** Split rings that a CPW drives only when they leave its axis: Martín, Artificial Transmission Lines, §4.3.2.2. */
export const displacementSensor: Device<DisplacementSensor> = {
  name: "displacement-sensor",
  summary: "Split rings behind a CPW, whose notches deepen as they leave its axis, in one direction or two",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  defaultSweep(parameters, _, technology) {
    const { from, to } = knownPassBand(parameters, technology) ?? { from: 1e9, to: 4e9 };
    return sweepOver({ from: 0.8 * from, to: 1.1 * to });
  },
  ...whileAligned<DisplacementSensor>(
    ({ position = [] }) => position.every((each) => each === 0),
    (parameters, technology) => {
      const band = knownPassBand(parameters, technology);
      return band ? [transmission(band, "above", parameters.loss)] : [];
    },
  ),
  sizingKeys,
  plan,
  restore,
};
