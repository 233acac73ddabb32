import { z } from "zod";
import { matchedHost } from "../../cells/row.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import { CHIP_TYPES } from "../../materials/chips.ts";
import { GUARD } from "../../network/goal.ts";
import { decibels } from "../../network/limits.ts";
import type { Network } from "../../network/response.ts";
import { largest, smallest } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { amplifierCircuit, LINES, synthesizeLines } from "../../synthesis/distributed-amplifier.ts";
import { formatQuantity } from "../../units/format.ts";
import type { Device, Specification } from "../device.ts";
import { readDimensions } from "../dimensions.ts";
import { count, frequency } from "../fields.ts";
import { heldChips, planNear, restoredPlan, sizesOf } from "./active-plan.ts";
import type { ActiveCircuit } from "./active-plan.ts";
import { amplifierWiring, firstChips } from "./amplifier-board.ts";
import { aimOf, amplifierGains, amplifierLimits, linesIfAny } from "./amplifier-gains.ts";
import { BAND_RANGE, BIAS_CHIPS, BIAS_ROLES, checkPart, checkRatio, chipsKey, STOCK_KEYS } from "./keys.ts";
import { kindOfRole } from "./kit.ts";
import { TRANSISTOR_MODEL, transistorKeys, transistorModel } from "./part-models.ts";

const onEachLine = (roles: Readonly<Record<string, string>>): Record<string, string> =>
  Object.fromEntries(
    LINES.flatMap((line) =>
      Object.entries(roles).map(([role, text]) => [role.replace("_", line), text.replace("_", `the ${line} line`)]),
    ),
  );

const NEEDED = {
  ...onEachLine({
    C_End: "In series at both ends of _",
    C_Mid: "In series between two cells of _",
    L_Shunt: "From each cell of _ to its bias rail",
  }),
  Rload: "The gate line's termination",
  ...BIAS_ROLES,
};

const DISPENSABLE = {
  ...onEachLine({
    L_End: "In series at both ends of _",
    L_Mid: "In series between two cells of _",
    C_Shunt: "From each cell of _ to ground",
  }),
  Rstopper: "In series with each gate, against oscillation far above the bands",
};

const FIXED_CHIPS = { ...BIAS_CHIPS, Rload: 51, Rstopper: 10 };

const schema = z
  .strictObject({
    forward: frequency("Where the gain to port 2 is highest", BAND_RANGE),
    reverse: frequency("Where the gain to port 3 is highest", BAND_RANGE),
    stages: count("The number of transistors", [3, 6]).default(4),
    transistor: transistorKeys.prefault({}).describe("The transistor, as a small-signal model or a Touchstone file"),
    ...STOCK_KEYS,
    chips: chipsKey(NEEDED, DISPENSABLE),
  })
  .check((payload) => {
    const { forward, reverse, transistor } = payload.value;
    checkRatio(payload, ["reverse"], Math.max(forward / reverse, reverse / forward), [1.1, 2.5]);
    checkPart(payload, "transistor", transistor, Object.keys(TRANSISTOR_MODEL), [forward, reverse]);
  });

export type DistributedAmplifier = z.output<typeof schema>;

/** The share of its frequency by which a peak is off when that begins to matter. */
const PEAK_UNIT = 0.008;
/** In dB over the guard band. A gain that bends less has no peak nearby, and its slope alone leads to one. */
const LEAST_BEND = 0.02;

/** The top of the parabola through a gain at a frequency and at the guard band to each side, as a share of that frequency. */
function peakOffset(network: Network, port: number, middle: number): number {
  const [below, at, above] = [-1, 0, 1].map((side) => decibels(network(middle * (1 + side * GUARD))[port - 1][0]));
  return (GUARD * (above - below)) / (2 * Math.max(LEAST_BEND, 2 * at - below - above));
}

function circuitFor(specification: Specification<DistributedAmplifier>): ActiveCircuit {
  const { forward, reverse, stages, transistor } = specification.parameters;
  const aim = aimOf(specification.parameters);
  const lines = linesIfAny(aim);
  return {
    specification,
    description: `${stages} transistors`,
    bands: [forward, reverse],
    part: transistorModel(transistor),
    roles: Object.keys({ ...NEEDED, ...DISPENSABLE }),
    idealCircuit: lines && amplifierCircuit(lines, aim),
    wiring: (_, kit) => amplifierWiring(stages, kit),
    misses: (network) => [forward, reverse].map((middle, band) => peakOffset(network, band + 2, middle) / PEAK_UNIT),
    gains: (network, known) => amplifierGains(aim, lines, network, known),
    biasing: [
      "The pad south of the lines takes the gates' voltage, and the pad north of them the drains'. All the transistors " +
        "share both, so they should be alike. A depletion FET needs its negative gate voltage first; a bipolar " +
        "transistor needs a circuit that holds its current. The drains' choke carries the current of them all.",
    ],
    remedy: "Raise chips.Rstopper, or take fewer stages or a transistor of less gain or feedback.",
  };
}

/** A chip a little beyond its stock is left to the fit, which has the others to make up with. */
const STRETCH = 1.5;

function inStock(chips: Values): Values {
  return mapValues(chips, (value, role) => {
    const { values, unit } = CHIP_TYPES[kindOfRole(role)];
    if (value === 0 || (value > 0 && value < values[1] * STRETCH))
      return value && Math.min(values[1], Math.max(values[0], value));
    const [wanted, least, most] = [value, ...values].map((each) => formatQuantity(each, unit, 3));
    throw new OutOfReachError(
      `With its copper taken off, ${role} would be ${wanted}, and such chips run from ${least} to ${most}. ` +
        (value > 0 ? "Give higher bands." : "Give lower bands, bands further apart, or a thinner laminate."),
    );
  });
}

/** Transistors between a CRLH gate line and a CRLH drain line: Martín, Artificial Transmission Lines, §4.2.5.1. */
export const distributedAmplifier: Device<DistributedAmplifier> = {
  name: "distributed-amplifier",
  summary: "A distributed amplifier on CRLH lines of chips, which sends each of two bands to an output of its own",
  guide: { ports: ["in", "forward output", "reverse output"] },
  schema,
  portCount: () => 3,
  defaultSweep: ({ forward, reverse }) => ({
    from: 0.5 * smallest([forward, reverse]),
    to: 2 * largest([forward, reverse]),
    points: 801,
  }),
  isActive: true,
  sizingKeys: () => [{ key: ["chipSeries"] }],
  limits: amplifierLimits,
  synthesize({ parameters }) {
    const aim = aimOf(parameters);
    const lines = synthesizeLines(aim);
    return { ...amplifierCircuit(lines, aim), cells: { "the gate line": lines.gate, "the drain line": lines.drain } };
  },
  plan(specification) {
    const [active, aim] = [circuitFor(specification), aimOf(specification.parameters)];
    const feedWidth = matchedHost("microstrip", specification, aim.forward).width;
    const chips = firstChips(synthesizeLines(aim), aim, sizesOf(specification, active.part, active.bands, feedWidth));
    const first = { ...inStock({ ...chips, ...FIXED_CHIPS, ...heldChips(specification.parameters) }), feedWidth };
    return planNear(active, first, Object.keys(chips));
  },
  restore: (specification, dimensions) =>
    restoredPlan(circuitFor(specification), readDimensions(dimensions, ["feedWidth"])),
};
