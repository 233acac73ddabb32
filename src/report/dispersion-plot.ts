import { scaleLinear } from "d3-scale";
import { dispersionOf } from "../network/dispersion.ts";
import type { Dispersion } from "../network/dispersion.ts";
import { linspace } from "../numeric/ranges.ts";
import type { BuildResult } from "./build-result.ts";
import { colourOf, cross, curve, drawCharts, INK, lineEntry } from "./chart.ts";
import type { Axis, Chart } from "./chart.ts";
import { plain } from "./figures.ts";
import { markup } from "./markup.ts";
import type { Markup } from "./markup.ts";
import { frequencyAxis } from "./response-plot.ts";
import { isSolved } from "./status.ts";

const BOARD = markup`stroke="${colourOf(0)}" stroke-width="2"`;
const IDEAL = markup`stroke="${INK}" stroke-opacity="0.5" stroke-dasharray="5 3"`;

/** Undefined unless the board is a row of equal cells. */
export function dispersionPlot(result: BuildResult): Markup | undefined {
  const { period, response, idealResponse } = result;
  if (!period || !response) return undefined;
  const { frequencies } = response;
  const [found, ideal] = [dispersionOf(response, period), idealResponse && dispersionOf(idealResponse, period)];
  const chart = (key: keyof Dispersion, target: number, axis: Omit<Axis, "format">): Chart => ({
    width: 920,
    height: 240,
    x: frequencyAxis(frequencies),
    y: { ...axis, format: plain },
    legend: [
      lineEntry(isSolved(result) ? "field solution" : "circuit model", BOARD),
      ...(ideal ? [lineEntry("ideal circuit", IDEAL)] : []),
      { label: "target", symbol: cross(15, 0) },
    ],
    draw: (x, y) => {
      const trace = (dispersion: Dispersion, style: Markup): Markup =>
        curve(
          dispersion[key].map((value, index) => (value === undefined ? undefined : [x(frequencies[index]), y(value)])),
          style,
        );
      return [ideal && trace(ideal, IDEAL), trace(found, BOARD), cross(x(period.frequency), y(target))];
    },
  });
  const ohms = scaleLinear().domain([0, 2.5 * period.impedance]);
  return drawCharts("Dispersion and Bloch impedance of a cell, from the whole line", [
    chart("phases", period.phase, {
      title: "βl (°)",
      scale: scaleLinear().domain([-180, 180]),
      ticks: linspace(-180, 180, 9),
    }),
    chart("impedances", period.impedance, { title: "Bloch impedance (Ω)", scale: ohms, ticks: ohms.ticks(6) }),
  ]);
}
