import { onPorts } from "../network/judge-measured.ts";
import { drawCharts, INK, lineEntry } from "./chart.ts";
import { findingOf } from "./comparison.ts";
import type { Comparison } from "./comparison.ts";
import { dotsEntry, dotsOf, fitCharts } from "./fit-charts.ts";
import type { Markup } from "./markup.ts";
import { responseCharts, solid } from "./response-plot.ts";
import type { Backdrop } from "./response-plot.ts";

/** The measurement over the prediction and the limits, with its own worst points; then the fit, at the connectors. */
export function comparisonPlot(comparison: Comparison): Markup {
  const { name, ports, measurement, predicted, fitted, verdicts, explained } = comparison;
  const shown = { ...measurement, ...explained?.withoutFeeds };
  const measured: Backdrop = {
    legend: [lineEntry("predicted", solid(INK)), dotsEntry(explained ? "measured, less the feeds" : "measured")],
    draw(gauge, colour, x, y) {
      const own = onPorts(gauge, ports, measurement);
      return own && (explained !== undefined || own.bound.kind !== "phase") && dotsOf(own, shown, colour, x, y);
    },
  };
  const judged = verdicts.flatMap((verdict) => verdict.withoutFeeds ?? verdict.asMeasured ?? []);
  return drawCharts(`${name}: ${findingOf(comparison)}`, [
    ...responseCharts(predicted, judged, measured),
    ...(fitted
      ? fitCharts(measurement, fitted, ports, ["as measured", "best fit, solved, with connectors and feeds"])
      : []),
  ]);
}
