import { scaleLinear, scaleLog } from "d3-scale";
import type { CellRecord, TuningStep } from "../tuning/records.ts";
import { indices, largest, smallest } from "../numeric/ranges.ts";
import { ALARM, colourOf, curve, drawCharts, INK, lineEntry } from "./chart.ts";
import type { Axis } from "./chart.ts";
import { plain } from "./figures.ts";
import { markup } from "./markup.ts";
import type { Content, Markup } from "./markup.ts";

const SIZE = { width: 450, height: 200 };
/** In per cent: the foot of the logarithmic axis, where an exact hit is drawn. */
const LEAST_ERROR = 1e-3;

/** Undefined if no cell was solved. */
export function mappingPlot(cells: readonly CellRecord[]): Markup | undefined {
  const solved = cells.filter(({ errors }) => errors.length > 0);
  if (solved.length === 0) return undefined;
  const percents = solved.map(({ errors }) => errors.map((error) => Math.max(LEAST_ERROR, 100 * error)));
  const decades = percents.flat().map(Math.log10);
  const [low, high] = [Math.floor(smallest(decades) - 0.1), Math.ceil(largest(decades) + 0.1)];
  const ticks = indices(high - low + 1).map((step) => 10 ** (low + step));
  return drawCharts("Space mapping of each cell", [
    {
      ...SIZE,
      x: runAxis(largest(percents.map(({ length }) => length))),
      y: { title: "Largest error (%)", scale: scaleLog().domain([10 ** low, 10 ** high]), ticks, format: plain },
      legend: solved.map(({ name }, index) => lineEntry(name, stroke(index))),
      draw: (x, y) =>
        percents.map((errors, index) =>
          dotted(
            errors.map((error, run) => [x(run + 1), y(error)]),
            index,
          ),
        ),
    },
  ]);
}

/** Undefined if the whole board was never solved against a limit. */
export function tuningPlot(steps: readonly TuningStep[]): Markup | undefined {
  if (steps.length === 0) return undefined;
  const margins = steps.map(({ margin }) => margin);
  const [low, high] = [Math.min(0, smallest(margins)), Math.max(0, largest(margins))];
  const spare = 0.12 * (high - low) || 1;
  const scale = scaleLinear().domain([low - spare, high + spare]);
  const ring = (x: number, y: number): Markup =>
    markup`<circle cx="${x}" cy="${y}" r="7" fill="none" stroke="${INK}"/>`;
  const missed = (y: number, width: number, height: number): Markup =>
    markup`<rect y="${y}" width="${width}" height="${height}" fill="${ALARM}" fill-opacity="0.1"/>`;
  return drawCharts("Tuning of the whole board", [
    {
      ...SIZE,
      x: runAxis(steps.length),
      y: { title: "Worst margin (dB or °)", scale, ticks: scale.ticks(5), format: plain },
      legend: [
        { label: "the board written", symbol: ring(14, 0) },
        { label: "a limit is missed", symbol: missed(-7, 22, 14) },
      ],
      draw: (x, y) => [
        missed(y(0), SIZE.width, SIZE.height),
        dotted(
          margins.map((margin, run) => [x(run + 1), y(margin)]),
          0,
        ),
        steps.map(({ margin, chosen }, run) => chosen && ring(x(run + 1), y(margin))),
      ],
    },
  ]);
}

function runAxis(runs: number): Axis {
  const scale = scaleLinear().domain([0.5, runs + 0.5]);
  return { title: "Solver run", scale, ticks: scale.ticks(8).filter(Number.isInteger), format: plain };
}

const stroke = (index: number): Markup => markup`stroke="${colourOf(index)}" stroke-width="1.6"`;

function dotted(points: readonly (readonly [number, number])[], index: number): Content {
  const dots = points.map(([x, y]) => markup`<circle cx="${x}" cy="${y}" r="3" fill="${colourOf(index)}"/>`);
  return [curve(points, stroke(index)), dots];
}
