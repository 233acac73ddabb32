import { z } from "zod";
import { either, readName } from "../../../errors/names.ts";
import { clamp, smallest } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { KINDS } from "../../../units/table.ts";
import { choice, complain, field, flag, frequency, quantity } from "../../fields.ts";
import { filterDevice } from "../shared/filter.ts";
import type { FilterSpec } from "../shared/filter.ts";
import { bandwidthKey, COPPER_KEYS, hertz, USUAL_BANDWIDTHS } from "../shared/keys.ts";
import { arlh } from "./arlh.ts";
import { balancedHybrid } from "./balanced-hybrid.ts";
import { bandMask, checkBand, orderOf, passBandOf, SHAPE_KEYS } from "./band-keys.ts";
import { coupledLine } from "./coupled-line.ts";
import { coupledRings } from "./coupled-rings.ts";
import { hybrid } from "./hybrid.ts";
import { ocsrrInverters, osrrInverters } from "./inverter-coupled.ts";
import { openRings } from "./open-rings.ts";
import type { Topology } from "./topology.ts";

const TOPOLOGIES = [hybrid, openRings, osrrInverters, ocsrrInverters, arlh, coupledLine, coupledRings];
const NAMES = TOPOLOGIES.map(({ name }) => name);

const bandwidthsOf = ({ bandwidths = USUAL_BANDWIDTHS }: Topology): Range => bandwidths;

const OPTION_KEYS = {
  transmissionZero: frequency("Where a hybrid cell's zero starts out; by default at twice the centre").optional(),
  balanced: flag("Whether hybrid cells are balanced, for a wide band; by default from 40 %").optional(),
  first: choice(["ocsrr", "osrr"], "The ring at port 1 of osrr-ocsrr; by default ocsrr").optional(),
  inductance: quantity(
    KINDS.inductance,
    "That of each ring between inverters, to start from",
    [1e-11, 1e-6],
  ).optional(),
};

const keys = z.strictObject({
  topology: field(
    { description: "The kind of filter", unit: either(NAMES) },
    (written): Topology => TOPOLOGIES[NAMES.indexOf(readName(written, NAMES, "a topology"))],
    ({ name }) => name,
  ).default(hybrid),
  center: frequency("The geometric mean of the pass band's edges"),
  bandwidth: bandwidthKey(
    "Between those edges, as a share of the centre: of equal ripple for chebyshev, and else at 3 dB",
    [Math.min(...TOPOLOGIES.map((each) => bandwidthsOf(each)[0])), USUAL_BANDWIDTHS[1]],
  ),
  ...SHAPE_KEYS,
  ...OPTION_KEYS,
  ...COPPER_KEYS,
});

type Bandpass = z.output<typeof keys>;

/** From this bandwidth on, hybrid cells are balanced unless the design says otherwise. */
const WIDE = 0.4;

const topologyOf = ({ topology, balanced, bandwidth }: Bandpass): Topology =>
  topology === hybrid && (balanced ?? bandwidth >= WIDE) ? balancedHybrid : topology;

const schema = keys.check((payload) => {
  const { value } = payload;
  const [topology, { transmissionZero, center, bandwidth }] = [topologyOf(value), value];
  checkBand(payload, value, topology);
  const suits = (each: Topology): boolean => clamp(bandwidth, ...bandwidthsOf(each)) === bandwidth;
  if (!suits(topology)) {
    const [asked, least, most] = [bandwidth, ...bandwidthsOf(topology)].map(
      (share) => `${Number((100 * share).toPrecision(6))} %`,
    );
    const able = either(TOPOLOGIES.filter(suits).map(({ name }) => name));
    complain(
      payload,
      ["bandwidth"],
      `${asked} is out of range for ${topology.name}`,
      `Give ${least} to ${most}, or topology: ${able}.`,
    );
  }
  for (const key of ["transmissionZero", "balanced", "first", "inductance"] as const) {
    if (value[key] === undefined || topology.options.includes(key)) continue;
    const able = TOPOLOGIES.filter(({ options }) => options.includes(key)).map(({ name }) => name);
    complain(payload, [key], `${topology.name} has no such key`, `Remove it, or give topology: ${either(able)}.`);
  }
  const least = center * (1 + bandwidth);
  if (transmissionZero !== undefined && transmissionZero <= least) {
    const problem = `${hertz(transmissionZero)} is not well above the pass band`;
    complain(payload, ["transmissionZero"], problem, `Give more than ${hertz(least)}.`);
  }
});

function specOf(filter: Bandpass, order: number): FilterSpec {
  const [topology, { center }] = [topologyOf(filter), filter];
  const band = passBandOf(filter, topology, order);
  const reach = topology.reach(band);
  const mask = bandMask(band, filter, reach);
  const mayGrow = filter.order === undefined && filter.rejection !== undefined && topology.orders.includes(order + 1);
  return {
    description: `${order} ${topology.cells}`,
    line: topology.line,
    frequency: center,
    sizedAt: center * (topology.sizedAt ?? 1),
    masks: [mask],
    sweep: [0.75 * smallest(mask.limits(0).map(({ from }) => from)), 1.15 * reach * center],
    choices: { order },
    ideal: () => topology.ideal(band),
    blueprint: (setting) => topology.blueprint(band, setting),
    stronger: () => (mayGrow ? specOf(filter, order + 1) : undefined),
  };
}

export const bandpass = filterDevice<Bandpass>({
  name: "bandpass",
  summary: "A band-pass filter of hybrid, alternate or open-ring cells, or of coupled lines or rings",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  spec: (filter) => specOf(filter, orderOf(filter, topologyOf(filter)) ?? filter.topology.orders[0]),
});
