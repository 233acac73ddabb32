import { scaleLinear, scaleLog } from "d3-scale";
import { decibels, entryName } from "../network/limits.ts";
import type { Response } from "../network/response.ts";
import { clamp, indices, largest, linspace, smallest } from "../numeric/ranges.ts";
import { ALARM, colourOf, cross, curve, drawCharts, lineEntry } from "./chart.ts";
import type { Axis, Chart } from "./chart.ts";
import { plain } from "./figures.ts";
import { markup } from "./markup.ts";
import type { Markup } from "./markup.ts";
import { faint, frequencyAxis, solid } from "./response-plot.ts";
import { BOARD_AREA, deepestHeading } from "./sweep-figures.ts";
import { describePoint, headingOf, worstMargin } from "./sweep-result.ts";
import type { PointRecord, SweepResult, SweepRow, Variable } from "./sweep-result.ts";

/** As many as there are colours. */
const MOST_CURVES = 9;
const MOST_DOTS = 60;
const WIDTH = 920;

const SOURCES = {
  draft: "drafts by the circuit model, not verified",
  simulate: "field solutions of the layout as given",
  build: "field solutions of the tuned boards",
};

interface Series {
  readonly label: string;
  readonly rows: readonly SweepRow[];
  readonly valueOf: (record: PointRecord) => number | undefined;
}

const clipped = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** Evenly spread, with both ends. */
const someOf = <Item>(items: readonly Item[], most = MOST_CURVES): Item[] =>
  linspace(0, items.length - 1, Math.min(most, items.length)).map((index) => items[Math.round(index)]);

function paddedAxis(title: string, values: readonly number[], ticks: number): Axis {
  const [least, most] = [smallest(values), largest(values)];
  const spare = 0.06 * (most - least) || 0.05 * Math.abs(most) || 1;
  const scale = scaleLinear().domain([least - spare, most + spare]);
  return { title, scale, ticks: scale.ticks(ticks), format: plain };
}

function variableAxis(variable: Variable): Axis {
  const { texts, scale: sizes } = variable;
  const title = headingOf(variable);
  if (!sizes) {
    const ticks = someOf(indices(texts.length));
    const format = (index: number): string => clipped(texts[index], Math.floor(110 / ticks.length));
    return { title, scale: scaleLinear().domain([-0.5, texts.length - 0.5]), ticks, format };
  }
  const { numbers } = sizes;
  const [least, most] = [smallest(numbers), largest(numbers)];
  const isGeometric = numbers.length > 2 && Math.abs((numbers[0] * numbers[2]) / numbers[1] ** 2 - 1) < 1e-6;
  if (isGeometric && least > 0 && most >= 10 * least) {
    const format = (value: number): string => String(Number(value.toPrecision(3)));
    return { title, scale: scaleLog().domain([least / 1.2, most * 1.2]), ticks: someOf(numbers), format };
  }
  const axis = paddedAxis(title, numbers, 10);
  return numbers.every(Number.isInteger) ? { ...axis, ticks: axis.ticks.filter(Number.isInteger) } : axis;
}

/** Figures against the first variable, if any point has one. */
function figureChart({ variables }: SweepResult, title: string, all: readonly Series[], bar?: number): Chart[] {
  const shown = someOf(all);
  const values = shown.flatMap(({ rows, valueOf }) => rows.flatMap(({ record }) => valueOf(record) ?? []));
  if (values.length === 0) return [];
  const placeOf = ({ choices }: SweepRow): number => variables[0].scale?.numbers[choices[0]] ?? choices[0];
  const lost = shown.flatMap(({ rows }) => rows.filter(({ record }) => /failed|reach/.test(record.status)));
  const draw: Chart["draw"] = (x, y) => [
    bar !== undefined && markup`<path d="M0 ${y(bar)}H${WIDTH}" ${faint(ALARM)}/>`,
    shown.map(({ rows, valueOf }, index) => {
      const points = rows
        .toSorted((a, b) => placeOf(a) - placeOf(b))
        .map((row) => {
          const value = valueOf(row.record);
          return value === undefined ? undefined : ([x(placeOf(row)), y(value)] as const);
        });
      const radius = points.length > MOST_DOTS ? 1.5 : 3.5;
      const dots = points.map((at) => at && markup`<circle cx="${at[0]}" cy="${at[1]}" r="${radius}"/>`);
      return markup`${curve(points, solid(colourOf(index)))}<g fill="${colourOf(index)}">${dots}</g>`;
    }),
    [...new Set(lost.map(placeOf))].map((place) => cross(x(place), y.range()[0] - 9)),
  ];
  const legend = [
    ...shown.flatMap(({ label }, index) => (label ? [lineEntry(clipped(label, 100), solid(colourOf(index)))] : [])),
    ...(bar === undefined ? [] : [lineEntry("missed below", faint(ALARM))]),
    ...(lost.length > 0 ? [{ label: "no result", symbol: cross(15, 0) }] : []),
    ...(shown.length < all.length ? [{ label: `${shown.length} of ${all.length} curves`, symbol: markup`` }] : []),
  ];
  const y = paddedAxis(title, bar === undefined ? values : [...values, bar], 6);
  return [{ width: WIDTH, height: 220, x: variableAxis(variables[0]), y, legend, draw }];
}

/** A curve for each choice of the other variables. */
function overGrid({ variables, rows }: SweepResult, valueOf: Series["valueOf"]): Series[] {
  const count = variables[0].texts.length;
  return indices(rows.length / count).map((line) => ({
    label: describePoint(variables.slice(1), rows[line * count].choices.slice(1)),
    rows: rows.slice(line * count, (line + 1) * count),
    valueOf,
  }));
}

function marginChart(result: SweepResult): Chart[] {
  const { variables, rows } = result;
  const limits = rows.map(({ record }) => record.limits);
  const units = [...new Set(limits.flat().map(({ unit }) => (unit === "deg" ? "°" : unit)))].join(" or ");
  const count = largest(limits.map(({ length }) => length));
  if (variables.length > 1 || count > MOST_CURVES) {
    return figureChart(result, `Worst margin (${units})`, overGrid(result, worstMargin), 0);
  }
  const series = indices(count).map((index): Series => {
    const [first, ...others] = limits.flatMap((each) => each.at(index) ?? []);
    const isFixed = others.every(({ description }) => description === first.description);
    const label = isFixed ? first.description : `limit ${index + 1}, on ${first.subject}`;
    return { label, rows, valueOf: (record) => record.limits.at(index)?.margin };
  });
  return figureChart(result, `Margin (${units})`, series, 0);
}

function responseCharts({ variables, rows }: SweepResult, responseOf: (row: SweepRow) => Response): Chart[] {
  const solved = rows.filter(({ record }) => record.touchstone !== undefined);
  const shown = someOf(solved).map((row) => ({ label: describePoint(variables, row.choices), ...responseOf(row) }));
  const ports = shown.length > 0 ? Math.min(4, ...shown.map(({ s }) => s[0].length)) : 0;
  const legend = [
    ...shown.map(({ label }, index) => lineEntry(clipped(label, 100), solid(colourOf(index)))),
    ...(shown.length < solved.length
      ? [{ label: `${shown.length} of ${solved.length} points`, symbol: markup`` }]
      : []),
  ];
  // S11 comes last.
  return indices(ports).map((order) => {
    const port = (order + 1) % ports;
    const levels = shown.map(({ s }) => s.map((matrix) => decibels(matrix[port][0])));
    const bottom = clamp(10 * Math.floor(smallest(levels.flat()) / 10), -70, -10);
    const scale = scaleLinear().domain([bottom, -0.04 * bottom]);
    return {
      width: WIDTH,
      height: order === 0 ? 260 : 180,
      x: frequencyAxis(shown.flatMap(({ frequencies }) => frequencies)),
      y: { title: `${entryName([port + 1, 1])} (dB)`, scale, ticks: scale.ticks(6), format: plain },
      legend: order === 0 ? legend : [],
      draw: (x, y) =>
        shown.map(({ frequencies }, index) => {
          const points = frequencies.map((frequency, at) => [x(frequency), y(levels[index][at])] as const);
          return curve(points, solid(colourOf(index)));
        }),
    };
  });
}

/** Margins and size against the first variable, and some of the responses. Undefined while no point has a result. */
export function sweepPlot(result: SweepResult, responseOf: (row: SweepRow) => Response): Markup | undefined {
  const figure = (title: string, heading: string, unit = 1): Chart[] => {
    const valueOf: Series["valueOf"] = ({ figures }) => (heading in figures ? figures[heading] / unit : undefined);
    return figureChart(result, title, overGrid(result, valueOf));
  };
  const margins = marginChart(result);
  const curves = [
    ...(margins.length > 0 ? margins : figure("Deepest S21 at (GHz)", deepestHeading(2), 1e9)),
    ...responseCharts(result, responseOf),
  ];
  const areas = new Set(result.rows.flatMap(({ record }) => record.figures[BOARD_AREA] ?? []));
  const charts = [...curves, ...(areas.size > 1 || curves.length === 0 ? figure("Board area (mm²)", BOARD_AREA) : [])];
  return charts.length > 0 ? drawCharts(`${clipped(result.name, 50)}: ${SOURCES[result.mode]}`, charts) : undefined;
}
