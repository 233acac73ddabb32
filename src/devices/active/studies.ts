// What is reported of an active circuit beyond its S-parameters.
import type { Layout } from "../../geometry/layout.ts";
import { minus, plus } from "../../geometry/vectors.ts";
import { entryName } from "../../network/limits.ts";
import type { Entry } from "../../network/limits.ts";
import { peakOf } from "../../network/peak.ts";
import type { Network } from "../../network/response.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Study, StudyCheck } from "../../tuning/study.ts";
import { formatQuantity } from "../../units/format.ts";
import type { PartModel } from "./part-models.ts";
import type { Wiring } from "./pen.ts";

/** Where a gain should be highest. */
export interface WantedPeak {
  /** Begins the names of its figures. */
  readonly name: string;
  readonly s: Entry;
  readonly frequency: number;
  /** Where it is looked for. */
  readonly band: Range;
}

/** The share of its frequency by which a peak may be off: the tolerance of the chips. */
const PEAK_TOLERANCE = 0.02;

/** Each peak of a network that is known over `known`, as checks and figures. */
export function peakFindings(
  wanted: readonly WantedPeak[],
  network: Network,
  known: Range,
): Pick<Study, "checks" | "figures"> {
  const peaks = wanted.map((each) => {
    const band: Range = [Math.max(each.band[0], known[0]), Math.min(each.band[1], known[1])];
    return { ...each, found: peakOf(network, each.s, band) };
  });
  return {
    checks: peaks.map(({ s, frequency, found }): StudyCheck => {
      const off = Math.abs(found.frequency / frequency - 1);
      const [at, aim] = [found.frequency, frequency].map((each) => formatQuantity(each, "Hz"));
      return {
        holds: off <= PEAK_TOLERANCE,
        text: `${entryName(s)} peaks with ${found.level.toFixed(1)} dB at ${at}, ${(100 * off).toFixed(1)} % from ${aim}; ${100 * PEAK_TOLERANCE} % is allowed.`,
      };
    }),
    figures: Object.fromEntries(
      peaks.flatMap(({ name, found }) => [
        [`${name}PeakHz`, found.frequency],
        [`${name}PeakDb`, found.level],
      ]),
    ),
  };
}

/** `placed` is the wiring's own layout as it lies on the board. A draft has none, and gives no places. */
export function biasStudy(
  part: PartModel,
  advice: readonly string[],
  wiring: Wiring,
  drawn: Layout,
  placed?: Layout,
): Study {
  const { name, inputPin } = part.housing;
  const shift = placed && minus(placed.ports[0].at, drawn.ports[0].at);
  return {
    name: "bias",
    title: "Bias, and what you must supply",
    summary: [
      `The lands are for a ${name} with its input on lead ${inputPin}, its output on lead ${((inputPin + 1) % 4) + 1} and the other two grounded, ` +
        "counted anticlockwise from above. Check that against the part's drawing. The lands fit it either way round: " +
        "the red dot in top.svg and the fab notes give lead 1.",
      ...advice,
      "Each supply returns through a connector's body. Check the chips' ratings against its voltage and current.",
      "The operating point, noise, compression and heat are not simulated.",
    ],
    table: shift && {
      columns: [
        { key: "supply", title: "Supply pad" },
        { key: "xMm", title: "x, mm", digits: 2 },
        { key: "yMm", title: "y, mm", digits: 2 },
      ],
      rows: wiring.supplies.map((supply) => [supply.name, ...plus(supply.at, shift)]),
    },
  };
}
