import { z } from "zod";
import { hostDelay, matchedHost } from "../../cells/row.ts";
import { InputError, OutOfReachError, unlessOutOfReach } from "../../errors/errors.ts";
import { microstripWidth } from "../../lines/microstrip.ts";
import { loopGain } from "../../network/stability.ts";
import { interpolated } from "../../network/terminate.ts";
import { arg } from "../../numeric/complex.ts";
import { mapValues, toMicrometres } from "../../numeric/values.ts";
import { couplerFor, couplerLags } from "../../synthesis/dual-band-coupler.ts";
import { feedbackLine, MOST_CELLS, recursiveCircuit, requireStable } from "../../synthesis/recursive-filter.ts";
import type { Device, Specification } from "../device.ts";
import { dimensionPath, readDimensions } from "../dimensions.ts";
import { count, frequency, level } from "../fields.ts";
import { planNear, restoredPlan, sizesOf } from "./active-plan.ts";
import type { ActiveCircuit } from "./active-plan.ts";
import { BAND_RANGE, BIAS_CHIPS, BIAS_ROLES, checkPart, checkRatio, chipsKey, STOCK_KEYS } from "./keys.ts";
import { nearestIn } from "./kit.ts";
import { GAIN_BLOCK_MODEL, gainBlockKeys, gainBlockModel } from "./part-models.ts";
import { recursiveWiring, spacingOf } from "./recursive-board.ts";
import { blockOf, idealAmplifier, padChips, recursiveGains, recursiveLimits } from "./recursive-gains.ts";
import { betweenPins } from "./stability-study.ts";

const NEEDED = {
  Cend: "In series at both ends of the left-handed cells",
  Cmid: "In series between two cells",
  Lshunt: "From each cell to ground",
  Risolation: "Between each coupler's outputs",
  Lisolation: "In series with that",
  Cisolation: "In series with both",
  Cblock: "The DC block on each side of the amplifier",
  ...BIAS_ROLES,
};

const DISPENSABLE = {
  RpadSeries: "In series in the pad after the amplifier",
  RpadShunt: "Both legs of the pad",
  Ctrap: "From each coupler's common port to ground",
  Ltrap: "In series with that",
};

const schema = z
  .strictObject({
    frequencies: z
      .array(frequency("The middle of a pass band", BAND_RANGE))
      .min(2)
      .max(2)
      .describe("Both bands, from the lower"),
    gain: level(
      "The amplifier's gain with its pad; more narrows the bands, and over 6 dB is unstable",
      [0, 60],
    ).default(4),
    amplifier: gainBlockKeys.prefault({}).describe("The gain block, as a small-signal model or a Touchstone file"),
    ...STOCK_KEYS,
    chipCells: count("The feedback line's left-handed cells; by default enough for 50 deg each", [
      1,
      MOST_CELLS,
    ]).optional(),
    chips: chipsKey(NEEDED, DISPENSABLE),
  })
  .check((payload) => {
    const { frequencies, amplifier } = payload.value;
    if (frequencies.length !== 2) return;
    checkRatio(payload, ["frequencies", 1], frequencies[1] / frequencies[0], [1.3, 2.8]);
    checkPart(payload, "amplifier", amplifier, Object.keys(GAIN_BLOCK_MODEL), frequencies);
  });

export type RecursiveFilter = z.output<typeof schema>;

/** In radians of the loop's phase: about 0.3 % in frequency. */
const PHASE_UNIT = 0.02;
/** How much wider or narrower than by the closed form an arm may become, to make up for the chips' lands. */
const ARM_STRETCH = 1.5;
/** In F. */
const DC_BLOCK = 100e-12;

function idealOf(keys: RecursiveFilter) {
  return recursiveCircuit(keys.frequencies, idealAmplifier(keys), keys.chipCells);
}

function circuitFor(specification: Specification<RecursiveFilter>, cells: number): ActiveCircuit {
  const keys = specification.parameters;
  const part = gainBlockModel(keys.amplifier);
  return {
    specification,
    description: `a gain block and ${cells} left-handed cell${cells === 1 ? "" : "s"}`,
    bands: keys.frequencies,
    part,
    roles: Object.keys({ ...NEEDED, ...DISPENSABLE }),
    idealCircuit: unlessOutOfReach(() => idealOf(keys).netlist),
    choices: { chipCells: cells },
    wiring: (values, kit) => recursiveWiring(cells, values, kit),
    misses(_, copper) {
      const loop = { passive: (at: number) => betweenPins(copper(at), 2), part: interpolated(part.model) };
      return keys.frequencies.map((at) => arg(loopGain(loop, at)) / PHASE_UNIT);
    },
    gains: (network, known) => recursiveGains(keys, network, known),
    biasing: [
      "The pad north of the amplifier feeds its output. Most gain blocks take a current: put the resistor that the " +
        "data sheet asks for in the supply's lead. The input has no bias, so a bare transistor will not do.",
    ],
    remedy: "Lower gain, or take an amplifier whose gain falls outside the bands.",
  };
}

/** (4.62) with the board's own lines: the feedback line's length and chips. */
function planFilter(specification: Specification<RecursiveFilter>) {
  const { parameters: keys, substrate, fab } = specification;
  const { frequencies: bands } = keys;
  requireStable(keys.gain);
  const feedWidth = matchedHost("microstrip", specification, bands[0]).width;
  const kit = sizesOf(specification, gainBlockModel(keys.amplifier), bands, feedWidth);
  const coupler = couplerFor(bands);
  const wanted = microstripWidth(coupler.impedance, substrate, kit.frequency);
  if (ARM_STRETCH * wanted < fab.trace) {
    throw new OutOfReachError(
      `The couplers' ${coupler.impedance.toFixed(0)} Ω arms are ${wanted.toFixed(2)} mm wide here, under the fab's ${fab.trace} mm. Use a higher substrate.`,
    );
  }
  const armWidth = Math.max(wanted, fab.trace);
  const [perLine, perArm] = [feedWidth, armWidth].map((width) =>
    hostDelay({ line: "microstrip", width }, substrate, kit.frequency),
  );
  const { amplifierPath, shortestLine } = spacingOf(kit);
  const block = blockOf(keys);
  const lags = couplerLags(bands).map(
    (lag, band) => lag + block.lags[band] + 2 * Math.PI * bands[band] * amplifierPath * perLine,
  );
  const { delay, cells, CL, LL } = feedbackLine(
    bands,
    lags,
    keys.chipCells,
    (number) => shortestLine(number) * perLine,
  );
  const { R, L, C } = coupler.isolation;
  const tuned = {
    Lshunt: LL,
    Cend: 2 * CL,
    ...(cells > 1 && { Cmid: CL }),
    Lisolation: L,
    Cisolation: C,
    Ltrap: coupler.trap?.L ?? 0,
    Ctrap: coupler.trap?.C ?? 0,
  };
  const fixed = mapValues(
    { ...padChips(keys), Cmid: CL, Risolation: R },
    (value, role) => value && nearestIn(keys.chipSeries, role, value),
  );
  const dimensions = toMicrometres({
    feedWidth,
    armWidth,
    armLength: coupler.delay / perArm,
    lineLength: delay / perLine,
  });
  const first = { ...BIAS_CHIPS, Cblock: DC_BLOCK, ...fixed, ...tuned, ...dimensions };
  return planNear(circuitFor(specification, cells), first, Object.keys(tuned), {
    lineLength: [shortestLine(cells) + 0.001, 2 * dimensions.lineLength],
    armWidth: [Math.max(fab.trace, wanted / ARM_STRETCH), wanted * ARM_STRETCH],
  });
}

/** A first-order recursive active filter with a CRLH feedback line: Martín, Artificial Transmission Lines, §4.2.5.2. */
export const recursiveFilter: Device<RecursiveFilter> = {
  name: "recursive-filter",
  summary: "A dual-band active filter: a gain block whose output is fed back through a CRLH line",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  defaultSweep: ({ frequencies: [low, high] }) => ({ from: 0.4 * low, to: 1.35 * high, points: 801 }),
  isActive: true,
  sizingKeys: () => [{ key: ["chipSeries"] }],
  limits: recursiveLimits,
  synthesize({ parameters }) {
    const { netlist, line } = idealOf(parameters);
    return { ...netlist, cells: { "the feedback line": { CL: line.CL, LL: line.LL, delay: line.delay } } };
  },
  plan: planFilter,
  restore(specification, written) {
    const { chipCells, frequencies, amplifier } = specification.parameters;
    const dimensions = readDimensions(written, ["feedWidth", "armWidth", "armLength", "lineLength"]);
    if (chipCells === undefined)
      throw new InputError(["chipCells"], "this key is missing", "Give it beside dimensions.");
    const spacing = spacingOf(sizesOf(specification, gainBlockModel(amplifier), frequencies, dimensions.feedWidth));
    for (const [name, least] of Object.entries({
      lineLength: spacing.shortestLine(chipCells),
      armLength: spacing.shortestArm,
    })) {
      if (dimensions[name] >= least) continue;
      throw new InputError(
        dimensionPath(name),
        `${dimensions[name]} mm cannot be drawn`,
        `Give ${least.toFixed(2)} mm or more.`,
      );
    }
    return restoredPlan(circuitFor(specification, chipCells), dimensions);
  },
};
