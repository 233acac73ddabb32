// The report's charts of levels and phases, with a marker.
import { scaleLinear } from "d3-scale";
import { marginAt } from "../../network/limits.ts";
import type { Response } from "../../network/response.ts";
import { drawCharts, inFrame, INK } from "../../report/chart.ts";
import type { Axis, Chart } from "../../report/chart.ts";
import { plain } from "../../report/figures.ts";
import { markup } from "../../report/markup.ts";
import type { Markup } from "../../report/markup.ts";
import { chartOf, dashedBackdrop } from "../../report/response-plot.ts";
import type { Backdrop } from "../../report/response-plot.ts";
import type { Series } from "./traces.ts";

export interface Plotted {
  readonly title: string;
  readonly series: readonly Series[];
  readonly response: Response;
  readonly ideal?: Response;
  /** The index of the marker's frequency. */
  readonly marker: number;
  readonly width: number;
}

const WHOLE_TURN: Axis = {
  title: "Phase (°)",
  scale: scaleLinear().domain([-190, 190]),
  ticks: [-180, -135, -90, -45, 0, 45, 90, 135, 180],
  format: plain,
};

function markedChart(series: readonly Series[], { response, ideal, marker, width }: Plotted, height: number): Chart {
  const frequency = response.frequencies[marker];
  const dashed = ideal && dashedBackdrop("ideal circuit", ideal);
  const backdrop: Backdrop = {
    legend: dashed?.legend ?? [],
    draw: (gauge, colour, x, y) => [
      dashed?.draw(gauge, colour, x, y),
      markup`<path d="M${x(frequency)} ${inFrame(y, marginAt(gauge, response.s[marker]).value)}m-5 -10h10l-5 9z"
        fill="${colour}"/>`,
    ],
  };
  const chart = chartOf(series, response, backdrop, height);
  const isPlainPhase = series[0].gauge.bound.kind === "phase" && series[0].verdicts.length === 0;
  return {
    ...chart,
    width,
    x: { ...chart.x, ticks: chart.x.scale.ticks(width / 80) },
    y: isPlainPhase ? WHOLE_TURN : chart.y,
    draw: (x, y) => [
      markup`<path d="M${x(frequency)} 0v${height}" stroke="${INK}" stroke-opacity="0.35"/>`,
      chart.draw(x, y),
      markup`<rect class="frame" width="${x.range()[1]}" height="${height}" fill="transparent"/>`,
    ],
  };
}

export function frequencyPlot(plotted: Plotted): Markup {
  const { title, series } = plotted;
  const names = [...new Set(series.map(({ chart }) => chart))];
  const charts = names.map((name, index) => {
    const own = series.filter(({ chart }) => chart === name);
    return markedChart(own, plotted, names.length === 1 ? 330 : index === 0 ? 240 : 120);
  });
  return drawCharts(title, charts);
}
