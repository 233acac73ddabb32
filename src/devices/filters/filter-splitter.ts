import { z } from "zod";
import { centredSection } from "../../cells/microstrip/parts.ts";
import { hostStage, padSize } from "../../cells/row.ts";
import { upTo } from "../../cells/ranges.ts";
import { rectangle } from "../../geometry/shapes.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { capacitor, inductor } from "../../synthesis/branches.ts";
import { prototypeOf } from "../../synthesis/prototype.ts";
import { armsOf, bandPass, ladderOfArms } from "../../synthesis/transforms.ts";
import type { Synthesis } from "../device.ts";
import { splitAmong, stated } from "../device-limits.ts";
import { complain, count, frequency, level } from "../fields.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { line, part, route } from "../../assembly/routes.ts";
import type { Stretch } from "../../assembly/routes.ts";
import { balancedRow, hybridArms } from "./bandpass/balanced-hybrid.ts";
import type { PassBand } from "./bandpass/topology.ts";
import { filterDevice } from "./shared/filter.ts";
import type { Blueprint, FilterSpec } from "./shared/filter.ts";
import { checkOrder, COPPER_KEYS, hertz, rippleKey, USUAL_RIPPLE } from "./shared/keys.ts";
import { ceiling, floor, marksOf, stopLimits } from "./shared/masks.ts";

const OUTPUTS = [2, 3];
/** The upper edge as a multiple of the lower. Any wider, and the harmonic band adjoins the pass band. */
const [NARROWEST, WIDEST] = [1.1, 1.6];
/** In dB, as the chapter's: the match and each output's level. */
const [MATCH, LEVEL] = [-10, -5];
/** The first ring's notch lies this share of the way into the harmonic band, and the others spread over the rest. */
const INTO_BAND = 0.15;
/** The ladder's own edges, as shares of the band's. Nothing needs stopping just below, and wider arms are easier to make. */
const WIDENED = [0.6, 1.12];
/** The share of the last resonator's inductance that lies below the tap (4.47). */
const TAP = Math.SQRT1_2;

const keys = z.strictObject({
  from: frequency("The lower edge of the pass band"),
  to: frequency("The upper edge of the pass band"),
  rejection: level("The least attenuation to each output over the second harmonic of that band", [5, 60]).default(20),
  ripple: rippleKey,
  order: count("The number of resonators, of which the last is the transformer: 5 or 7", [5, 7]).default(5),
  ...COPPER_KEYS,
});

type Splitter = z.output<typeof keys>;

const schema = keys.check((payload) => {
  const { from, to, order } = payload.value;
  checkOrder(payload, order, [5, 7], "a filter-splitter");
  if (to >= NARROWEST * from && to <= WIDEST * from) return;
  const [least, most] = [NARROWEST, WIDEST].map((ratio) => hertz(ratio * from));
  complain(
    payload,
    ["to"],
    `${hertz(to)} is not ${NARROWEST} to ${WIDEST} times from`,
    `Give from ${least} to ${most}.`,
  );
});

/**
 * The ladder that ends on a shunt, whose inductor is tapped for the two outputs in parallel: (1 + L1/L2)² 25 Ω = 50 Ω and
 * L1 + L2 is the whole (4.47, 4.48). The two are not coupled, so this holds only while ωL1 is well under the load.
 */
function idealOf(band: PassBand, zero: number): Synthesis {
  const [arms, { order }] = [hybridArms(band, zero), band];
  const [{ Lp, Cp }, { elements, ports }] = [arms[order - 1].values, ladderOfArms(arms.slice(0, -1))];
  const [L2, end] = [Lp * TAP, ports[1]];
  return {
    elements: [
      ...elements,
      ...capacitor("C", Cp)("transformer", end, GROUND),
      ...inductor("L1", Lp - L2)("transformer", end, "tap"),
      ...inductor("L2", L2)("transformer", "tap", GROUND),
    ],
    ports: [ports[0], "tap", "tap"],
  };
}

/** A trace that ends on a via. */
function shortedTrace(name: string, width: number, length: number, setting: Setting): Stretch {
  const { substrate, fab, frequency } = setting;
  const [host, pad] = [{ line: "microstrip", width } as const, Math.max(width, padSize(fab))];
  const half = (length + pad) / 2;
  const copper = [rectangle([-half, -width / 2, half, width / 2]), rectangle([half - pad, -pad / 2, half, pad / 2])];
  const section = centredSection(2 * half, copper, [], [{ at: [half - pad / 2, 0], drill: fab.drill }]);
  return part(name, host, section, () => (from) => [
    ...hostStage(name, host, length + pad / 2 - setting.feed.width / 3, substrate, frequency)(from, `${name}.via`),
    ...inductor("L", viaInductance(fab.drill, substrate))(name, `${name}.via`, GROUND),
  ]);
}

function blueprintOf(band: PassBand, { from, to }: Splitter, setting: Setting): Blueprint {
  const [{ order, prototype, transform }, { feed, substrate, fab }] = [band, setting];
  const row = balancedRow(
    band,
    setting,
    (place) => 2 * from * (to / from) ** (INTO_BAND + ((1 - INTO_BAND) * place) / order),
    true,
  );
  const inductance = armsOf(prototype, transform)[order - 1].values.Lp;
  const width = 2 * fab.trace;
  const clear = feed.width / 2 + fab.gap;
  const lengthFor = (share: number) => {
    const start = clear + (share * inductance) / stripPerLength(width, substrate).inductance;
    return { start, range: upTo(clear, 4 * start) };
  };
  const widths = { start: width, range: upTo(fab.trace, feed.width) };
  return {
    parts: row.parts,
    extras: {
      ...row.extras,
      "L1.length": lengthFor(1 - TAP),
      "L1.width": widths,
      "L2.length": lengthFor(TAP),
      "L2.width": widths,
    },
    routing(parts, at: Values) {
      const filter = route([0, 0], "east", [
        ...row.steps(parts, at),
        line("L1", { ...feed, width: at["L1.width"] }, at["L1.length"]),
      ]);
      return {
        routes: [filter, route(filter.end, "east", [shortedTrace("L2", at["L2.width"], at["L2.length"], setting)])],
        exits: [
          { at: [0, 0], side: "west" },
          { at: filter.end, side: "north" },
          { at: filter.end, side: "south" },
        ],
      };
    },
  };
}

function specOf(splitter: Splitter): FilterSpec {
  const { from, to, rejection, ripple = USUAL_RIPPLE, order } = splitter;
  const [lower, upper] = [WIDENED[0] * from, WIDENED[1] * to];
  const center = Math.sqrt(lower * upper);
  const share = (upper - lower) / center;
  const prototype = prototypeOf({ response: "chebyshev", ripple, order, equalLoads: true });
  const band = { center, share, order, prototype, transform: bandPass(center, share) };
  const region = [from, to] as const;
  return {
    description: `${(order - 1) / 2} hybrid cells and a transformer`,
    line: "microstrip",
    frequency: center,
    sizedAt: 2 * from,
    masks: [
      {
        ports: OUTPUTS,
        passBands: [region],
        marks: marksOf(prototype, band.transform, OUTPUTS),
        limits: () => [
          ...OUTPUTS.map((port) => stated(ceiling([port, 1], [2 * from, 2 * to], -rejection))),
          ceiling([1, 1], region, MATCH),
          ...OUTPUTS.map((port) => splitAmong(OUTPUTS.length, floor([port, 1], region, LEVEL))),
          ...stopLimits([0.2 * from, 0.3 * from], -20, [0, from], OUTPUTS),
        ],
      },
    ],
    sweep: [0.15 * from, 2.2 * to],
    choices: {},
    ideal: () => idealOf(band, 2 * Math.sqrt(from * to)),
    blueprint: (setting) => blueprintOf(band, splitter, setting),
  };
}

/** Martín, Artificial Transmission Lines, §4.2.3.4. */
export const filterSplitter = filterDevice<Splitter>({
  name: "filter-splitter",
  summary: "A wide band-pass filter that splits its output in two and stops the second harmonic",
  guide: { ports: ["in", "out", "out"] },
  schema,
  portCount: () => 3,
  spec: specOf,
});
