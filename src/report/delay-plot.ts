import { scaleLinear } from "d3-scale";
import { largest } from "../numeric/ranges.ts";
import type { BuildResult } from "./build-result.ts";
import { colourOf, curve, drawCharts, INK, lineEntry } from "./chart.ts";
import type { Scale } from "./chart.ts";
import { plain } from "./figures.ts";
import { filterFigures } from "./filter-figures.ts";
import type { Markup } from "./markup.ts";
import { faint, frequencyAxis, solid } from "./response-plot.ts";
import { isSolved } from "./status.ts";

/** The axis reaches this factor above the longest delay in a pass band. A spurious resonance's may go off the top. */
const HEADROOM = 1.6;

/** Undefined unless the board is a filter that passes something. */
export function delayPlot(result: BuildResult): Markup | undefined {
  const [channels = [], frequencies = []] = [filterFigures(result)?.channels, result.response?.frequencies];
  const longest = largest(channels.flatMap(({ bands }) => bands.map(({ found }) => found?.delay?.[1] ?? 0)));
  if (!(longest > 0)) return undefined;
  const scale = scaleLinear().domain([0, HEADROOM * longest * 1e9]);
  const trace = (delays: readonly (number | undefined)[], style: Markup, x: Scale, y: Scale): Markup =>
    curve(
      delays.map((delay, index) => (delay === undefined ? undefined : [x(frequencies[index]), y(1e9 * delay)])),
      style,
    );
  return drawCharts(
    isSolved(result) ? "Group delay of the field solution" : "Draft: group delay of the circuit model",
    [
      {
        width: 920,
        height: 240,
        x: frequencyAxis(frequencies),
        y: { title: "Group delay (ns)", scale, ticks: scale.ticks(6), format: plain },
        legend: [
          ...channels.map(({ ports }, index) => lineEntry(`S${ports[0]}1`, solid(colourOf(index)))),
          ...(result.idealResponse ? [lineEntry("ideal circuit", faint(INK))] : []),
        ],
        draw: (x, y) =>
          channels.map(({ delays, idealDelays }, index) => [
            idealDelays && trace(idealDelays, faint(colourOf(index)), x, y),
            trace(delays, solid(colourOf(index)), x, y),
          ]),
      },
    ],
  );
}
