import { scaleLinear } from "d3-scale";
import { holds, marginAt, subjectOf } from "../network/limits.ts";
import type { Limit, Verdict } from "../network/limits.ts";
import type { Response } from "../network/response.ts";
import { clamp, indices, largest, smallest } from "../numeric/ranges.ts";
import type { BuildResult } from "./build-result.ts";
import { ALARM, colourOf, curve, drawCharts, inFrame, INK, lineEntry } from "./chart.ts";
import type { Axis, Chart, LegendEntry, Scale } from "./chart.ts";
import { plain } from "./figures.ts";
import { markup } from "./markup.ts";
import type { Content, Markup } from "./markup.ts";
import { isSolved } from "./status.ts";

/** One curve and the limits on it. `gauge` reads it, as a level or as a phase, off an S-matrix. */
interface Trace {
  readonly gauge: Limit;
  readonly verdicts: Verdict[];
}

/** What is drawn behind each curve, in its colour. */
export interface Backdrop {
  readonly legend: readonly LegendEntry[];
  readonly draw: (gauge: Limit, colour: string, x: Scale, y: Scale) => Content;
}

export const dashedBackdrop = (label: string, response: Response): Backdrop => ({
  legend: [lineEntry(label, faint(INK))],
  draw: (gauge, colour, x, y) => traceCurve(gauge, response, faint(colour), x, y),
});

/** A response against its limits: a chart of levels for each driven port, and one for each ratio and phase. */
export function responseCharts(response: Response, verdicts: readonly Verdict[], backdrop?: Backdrop): Chart[] {
  return panelsOf(response.s[0].length, verdicts).map((traces, index) =>
    chartOf(traces, response, backdrop, index === 0 ? 380 : 220),
  );
}

export function responsePlot(result: BuildResult, response: Response): Markup {
  const title = isSolved(result)
    ? "Field solution of the final copper"
    : result.solution
      ? "Cascade of solved parts, not verified whole"
      : "Draft: circuit model, not verified";
  const ideal = result.idealResponse && dashedBackdrop("ideal circuit", result.idealResponse);
  return drawCharts(title, responseCharts(response, result.verdicts, ideal));
}

/** All that port 1 drives, and whatever else has a limit. */
function panelsOf(ports: number, verdicts: readonly Verdict[]): Trace[][] {
  const panels = new Map<string, Map<string, Trace>>();
  const traceOf = (gauge: Limit): Trace => {
    const { s, over, bound } = gauge;
    const name = subjectOf(gauge);
    const key = bound.kind === "phase" ? `${name} about ${bound.phase}` : over ? "ratios" : `from ${s[1]}`;
    const panel = panels.get(key) ?? new Map<string, Trace>();
    const trace = panel.get(name) ?? { gauge, verdicts: [] };
    panels.set(key, panel.set(name, trace));
    return trace;
  };
  for (const port of indices(ports)) traceOf({ s: [port + 1, 1], from: 0, to: 0, bound: { kind: "below", level: 0 } });
  for (const verdict of verdicts) traceOf(verdict.limit).verdicts.push(verdict);
  return [...panels.values()].map((panel) => [...panel.values()]);
}

export const valuesOf = (gauge: Limit, { s }: Response): number[] => s.map((matrix) => marginAt(gauge, matrix).value);

export const solid = (colour: string): Markup => markup`stroke="${colour}" stroke-width="2"`;
export const faint = (colour: string): Markup => markup`stroke="${colour}" stroke-opacity="0.5" stroke-dasharray="5 3"`;

export function chartOf(
  traces: readonly Trace[],
  response: Response,
  backdrop: Backdrop | undefined,
  height: number,
): Chart {
  const verdicts = traces.flatMap((trace) => trace.verdicts);
  const layer = (draw: (trace: Trace, colour: string) => Content): Content =>
    traces.map((trace) => draw(trace, colourFor(trace)));
  // The first two colours swap, so that S21 has the stronger one.
  const colourFor = (trace: Trace): string => {
    const index = traces.indexOf(trace);
    return colourOf(traces.length > 1 && index < 2 ? 1 - index : index);
  };
  return {
    width: 920,
    height,
    x: frequencyAxis([...response.frequencies, ...verdicts.flatMap(({ limit }) => [limit.from, limit.to])]),
    y: valueAxis(traces, response),
    legend: [
      ...traces.map((trace) => lineEntry(subjectOf(trace.gauge), solid(colourFor(trace)))),
      ...(backdrop?.legend ?? []),
      ...(verdicts.length > 0 ? LIMIT_LEGEND : []),
      ...(verdicts.every(holds) ? [] : [{ label: "limit missed", symbol: worstPoint(15, 0, ALARM, true) }]),
    ],
    draw: (x, y) => [
      layer((trace, colour) => trace.verdicts.map(({ limit }) => keepOut(limit, colour, x, y))),
      backdrop && layer((trace, colour) => backdrop.draw(trace.gauge, colour, x, y)),
      layer((trace, colour) => traceCurve(trace.gauge, response, solid(colour), x, y)),
      layer((trace, colour) =>
        trace.verdicts.map((verdict) =>
          worstPoint(x(verdict.frequency), inFrame(y, verdict.value), holds(verdict) ? colour : ALARM, !holds(verdict)),
        ),
      ),
    ],
  };
}

export function frequencyAxis(frequencies: readonly number[]): Axis {
  const [from, to] = [smallest(frequencies), largest(frequencies)];
  const [unit, size] = to < 1e9 ? ["MHz", 1e6] : ["GHz", 1e9];
  const scale = scaleLinear().domain(from < to ? [from, to] : [0.9 * from, 1.1 * to]);
  return { title: `Frequency (${unit})`, scale, ticks: scale.ticks(10), format: (tick) => plain(tick / size) };
}

function valueAxis(traces: readonly Trace[], response: Response): Axis {
  const { bound, over } = traces[0].gauge;
  const verdicts = traces.flatMap((trace) => trace.verdicts);
  const marks = verdicts.flatMap(({ limit, value }) => [value, ...edgesOf(limit).map(([edge]) => edge)]);
  const axis = (title: string, from: number, to: number): Axis => {
    const scale = scaleLinear().domain([from, to]);
    return { title, scale, ticks: scale.ticks(7), format: plain };
  };
  if (bound.kind === "phase") {
    const reach = clamp(3 * largest(marks.map((mark) => Math.abs(mark - bound.phase))), 1, 180);
    return axis("Phase (°)", bound.phase - reach, bound.phase + reach);
  }
  const values = traces.flatMap((trace) => valuesOf(trace.gauge, response));
  const levels = verdicts.flatMap(({ limit }) => edgesOf(limit).map(([edge]) => edge));
  if (over) {
    const spare = Math.max(1, largest(marks) - smallest(marks));
    return axis("Ratio (dB)", smallest(marks) - spare, largest(marks) + spare);
  }
  // Nulls are bottomless, so the axis follows them only to 30 dB under the lowest limit, or to −60 dB.
  const floor = Math.min(-60, smallest(levels) - 30);
  const bottom = 10 * Math.floor(Math.min(-10, smallest(levels) - 5, Math.max(floor, smallest(values))) / 10);
  const top = Math.max(0, largest(values), largest(levels));
  return axis("Magnitude (dB)", bottom, top + 0.04 * (top - bottom));
}

export function traceCurve(gauge: Limit, response: Response, style: Markup, x: Scale, y: Scale): Markup {
  const values = valuesOf(gauge, response);
  const points = values.flatMap((value, index) => {
    const point = [x(response.frequencies[index]), y(value)] as const;
    const wraps = gauge.bound.kind === "phase" && Math.abs(value - values[index - 1]) > 180;
    return wraps ? [undefined, point] : [point];
  });
  return curve(points, style);
}

/** Each edge of what a limit allows, and the direction in which the forbidden values lie. */
function edgesOf({ bound }: Limit): [edge: number, beyond: 1 | -1][] {
  if (bound.kind !== "phase") return [[bound.level, bound.kind === "below" ? 1 : -1]];
  return [
    [bound.phase + bound.within, 1],
    [bound.phase - bound.within, -1],
  ];
}

function keepOut(limit: Limit, colour: string, x: Scale, y: Scale): Content {
  // A limit at one frequency still needs a width to be seen.
  const width = Math.max(x(limit.to) - x(limit.from), limit.from === limit.to ? 10 : 1);
  const left = (x(limit.from) + x(limit.to) - width) / 2;
  const [bottom, top] = y.range();
  return edgesOf(limit).map(([edge, beyond]) => zone(left, width, y(edge), beyond > 0 ? top : bottom, colour));
}

/** Shaded from its edge to `end`, and darker along the edge so that it can be told from zones that overlap it. */
function zone(left: number, width: number, edge: number, end: number, colour: string): Markup {
  const shade = (depth: number, opacity: number): Markup =>
    markup`<path d="M${left} ${edge}h${width}v${depth}h${-width}z" fill="${colour}" fill-opacity="${opacity}"/>`;
  return markup`${shade(end - edge, 0.08)}${shade(clamp(end - edge, -7, 7), 0.22)}
    <path d="M${left} ${edge}h${width}" stroke="${colour}" stroke-width="1.2"/>`;
}

function worstPoint(x: number, y: number, colour: string, filled: boolean): Markup {
  return markup`<circle cx="${x}" cy="${y}" r="4" fill="${filled ? colour : "#fff"}" ${solid(colour)}/>`;
}

const LIMIT_LEGEND = [
  { label: "keep-out zone", symbol: zone(0, 22, 6, -7, INK) },
  { label: "worst point", symbol: worstPoint(15, 0, INK, false) },
];
