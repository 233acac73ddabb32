// Two filters of alternate cells at a tee (Martín, Artificial Transmission Lines, §4.2.3.3).
import { z } from "zod";
import { lineStage } from "../../network/ladder.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { complain } from "../fields.ts";
import { clearanceOf } from "../components/arms.ts";
import { degreesOf } from "../plain-lines.ts";
import { line, route } from "../../assembly/routes.ts";
import { arlh, arlhRow, arlhStage } from "./bandpass/arlh.ts";
import { bandMask, passBandOf } from "./bandpass/band-keys.ts";
import type { FilterSpec } from "./shared/filter.ts";
import { bandwidthKey, COPPER_KEYS, hertz, rippleKey } from "./shared/keys.ts";
import { ceiling } from "./shared/masks.ts";
import type { Mask } from "./shared/masks.ts";

export const ARLH_KEYS = {
  bandwidth: bandwidthKey("For arlh: of each filter, as a share of its centre; by default 8 %", [0.04, 0.2]).optional(),
  ripple: rippleKey.describe("For arlh: the ripple of each pass band; by default 0.1 dB"),
  finest: COPPER_KEYS.finest.describe("For arlh: the narrowest trace or gap to draw"),
};

export interface ArlhDiplexer extends z.output<z.ZodObject<typeof ARLH_KEYS>> {
  readonly transmit: readonly number[];
  readonly receive: readonly number[];
  readonly forms?: Readonly<Record<string, string>>;
}

const [USUAL_BANDWIDTH, ORDER] = [0.08, 3];
/** The centres lie at least so many bandwidths apart, and no more than this factor. */
const [LEAST_APART, MOST_APART] = [2, 1.5];
/** In dB: in each band, from the common port to the other channel, and between the two. */
const ISOLATION = -25;
/** In degrees: the line from the tee to each filter, which turns the short behind its inductor into an open. */
const LINK = 37;

const PORTS = { transmit: 2, receive: 3 };

export function checkArlh(
  payload: z.core.ParsePayload,
  { transmit, receive, bandwidth = USUAL_BANDWIDTH }: ArlhDiplexer,
): void {
  for (const [key, given] of Object.entries({ transmit, receive }).filter(([, list]) => list.length !== 1)) {
    complain(
      payload,
      [key],
      `arlh has one band each way, not ${given.length}`,
      "Give one frequency, or topology: hybrids.",
    );
  }
  const [apart, least] = [Math.exp(Math.abs(Math.log(receive[0] / transmit[0]))), 1 + LEAST_APART * bandwidth];
  if (apart >= least && apart <= MOST_APART) return;
  const problem = `${hertz(receive[0])} and transmit's ${hertz(transmit[0])} are a factor of ${apart.toFixed(2)} apart`;
  complain(
    payload,
    ["receive", 0],
    problem,
    `Give from ${least.toFixed(2)} to ${MOST_APART}, or a smaller bandwidth for less.`,
  );
}

export function arlhSpec({ transmit, receive, bandwidth = USUAL_BANDWIDTH, ripple }: ArlhDiplexer): FilterSpec {
  const shape = { response: "chebyshev", ripple } as const;
  const [lower, upper] = [transmit[0], receive[0]].sort((a, b) => a - b);
  // A spurious band follows each upper zero, so the lower filter's must not lie below the upper band.
  const transmissionZero = upper * (1 + bandwidth / 2);
  const bands = mapValues({ transmit: transmit[0], receive: receive[0] }, (center) =>
    passBandOf({ ...shape, center, bandwidth, transmissionZero }, arlh, ORDER),
  );
  const masks = (["transmit", "receive"] as const).map((way): Mask => {
    const [port, other] = [PORTS[way], PORTS[way === "transmit" ? "receive" : "transmit"]];
    const mask = bandMask(bands[way], shape, arlh.reach(bands[way]), [port]);
    const [region]: readonly Range[] = mask.passBands;
    const isolated = [ceiling([other, 1], region, ISOLATION), ceiling([3, 2], region, ISOLATION)];
    return {
      ...mask,
      // On its skirts, S11 is the other channel's too.
      marks: mask.marks.filter(({ ratio }) => ratio < 2),
      limits: (tanDelta) => [...mask.limits(tanDelta).filter(({ side }) => !side), ...isolated],
    };
  });

  const frequency = Math.sqrt(lower * upper);
  return {
    description: "two filters of alternate cells",
    line: "microstrip",
    frequency,
    masks,
    sweep: [0.6 * lower, 1.3 * upper],
    choices: {},
    ideal() {
      const elements = Object.entries(bands).flatMap(([way, band]) => [
        ...lineStage(`${way}.link`, REFERENCE_IMPEDANCE, LINK / 360 / frequency)("common", `${way}.start`),
        ...arlhStage(band, `${way}.`)(`${way}.start`, way),
      ]);
      return { elements, ports: ["common", "transmit", "receive"] };
    },
    blueprint(setting) {
      const { feed } = setting;
      const [tx, rx] = [arlhRow(bands.transmit, setting, "tx-", false), arlhRow(bands.receive, setting, "rx-", false)];
      const shortest = feed.width / 2 + clearanceOf(setting) / 2;
      // A thin line is most of that quarter wave already.
      const link = {
        start: 1.2 * shortest,
        range: [shortest, shortest + (2 * LINK) / degreesOf(1, feed, setting)],
      } as const;
      return {
        parts: { ...tx.parts, ...rx.parts },
        extras: { ...tx.extras, ...rx.extras, "tx-link.length": link, "rx-link.length": link },
        routing(parts, at) {
          const west = route([0, 0], "west", [line("tx-link", feed, at["tx-link.length"]), ...tx.steps(parts, at)]);
          const east = route([0, 0], "east", [line("rx-link", feed, at["rx-link.length"]), ...rx.steps(parts, at)]);
          return {
            routes: [west, east],
            exits: [
              { at: [0, 0], side: "south" },
              { at: west.end, side: "west" },
              { at: east.end, side: "east" },
            ],
          };
        },
      };
    },
  };
}
