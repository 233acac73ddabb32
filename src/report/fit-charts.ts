// Measured points, and the curves that were fitted to them.
import { scaleLinear } from "d3-scale";
import { decibels, entryName } from "../network/limits.ts";
import type { Limit } from "../network/limits.ts";
import { thinned } from "../network/measurement.ts";
import type { Measurement } from "../network/measurement.ts";
import type { Response } from "../network/response.ts";
import { clamp, largest, smallest } from "../numeric/ranges.ts";
import { colourOf, INK, lineEntry } from "./chart.ts";
import type { Axis, Chart, LegendEntry, Scale } from "./chart.ts";
import { plain } from "./figures.ts";
import { markup } from "./markup.ts";
import type { Content, Markup } from "./markup.ts";
import { frequencyAxis, solid, traceCurve, valuesOf } from "./response-plot.ts";

const MOST_DOTS = 300;

const dot = (x: number, y: number, colour: string): Markup =>
  markup`<circle cx="${x}" cy="${y}" r="2.2" fill="${colour}" fill-opacity="0.55"/>`;

export const dotsEntry = (label: string): LegendEntry => ({
  label,
  symbol: markup`${[4, 11, 18].map((x) => dot(x, 0, INK))}`,
});

export function dotsOf(gauge: Limit, measurement: Measurement, colour: string, x: Scale, y: Scale): Content {
  const shown = thinned(measurement, MOST_DOTS);
  return valuesOf(gauge, shown).map((value, index) => dot(x(shown.frequencies[index]), y(value), colour));
}

/** A chart of magnitudes and one of phases. `ports` names the measurement's, and `labels` the dots and the curves. */
export function fitCharts(
  measurement: Measurement,
  fitted: Response,
  ports: readonly number[],
  labels: readonly [dots: string, curves: string],
): Chart[] {
  // What the first driven port drives, and the other port's reflection if there are two.
  const [[, driven]] = measurement.entries;
  const entries = measurement.entries.filter(([to, from]) => from === driven || (to === from && ports.length === 2));
  const colourFor = (index: number): string => colourOf(entries.length > 1 && index < 2 ? 1 - index : index);
  const levels = entries.flatMap(([to, from]) => measurement.s.map((s) => decibels(s[to][from])));
  const bottom = 10 * Math.floor(clamp(smallest(levels), -70, -10) / 10);
  const magnitudes = scaleLinear().domain([bottom, Math.max(0, largest(levels)) - 0.04 * bottom]);
  const chart = (y: Axis, bound: Limit["bound"], height: number): Chart => ({
    width: 920,
    height,
    x: frequencyAxis(measurement.frequencies),
    y,
    legend: [
      ...entries.map(([to, from], index) => lineEntry(entryName([ports[to], ports[from]]), solid(colourFor(index)))),
      dotsEntry(labels[0]),
      lineEntry(labels[1], solid(INK)),
    ],
    draw: (xScale, yScale) =>
      entries.map(([to, from], index) => {
        const [gauge, colour] = [{ s: [to + 1, from + 1], from: 0, to: 0, bound } as const, colourFor(index)];
        const thin = markup`stroke="${colour}" stroke-width="1.3"`;
        return [dotsOf(gauge, measurement, colour, xScale, yScale), traceCurve(gauge, fitted, thin, xScale, yScale)];
      }),
  });
  const phases = { title: "Phase (°)", scale: scaleLinear().domain([-185, 185]), ticks: [-180, -90, 0, 90, 180] };
  return [
    chart(
      { title: "Magnitude (dB)", scale: magnitudes, ticks: magnitudes.ticks(7), format: plain },
      { kind: "below", level: 0 },
      320,
    ),
    chart({ ...phases, format: plain }, { kind: "phase", phase: 0, within: 180 }, 200),
  ];
}
