import { scaleLinear, scaleLog } from "d3-scale";
import type { FigureUnit } from "../cells/cell.ts";
import type { Point } from "../geometry/shapes.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { formatFigure } from "../tuning/records.ts";
import { ALARM, colourOf, cross, drawCharts, INK, lineEntry } from "./chart.ts";
import type { Axis, Chart, Scale } from "./chart.ts";
import { markup } from "./markup.ts";
import type { Content, Markup } from "./markup.ts";

/** The figures that a kind of cell can have on one laminate. */
export interface Reach {
  readonly cell: string;
  /** For which the forms are sized. */
  readonly frequency: number;
  readonly units: Readonly<Record<string, FigureUnit>>;
  /** The one or two figures to plot. */
  readonly axes: readonly string[];
  readonly forms: readonly {
    readonly name: string;
    readonly ranges: Readonly<Record<string, Range>>;
    /** In the plane of two axes. */
    readonly outline: readonly Point[];
  }[];
  /** What each dimension that may be pinned is. */
  readonly dimensions: Readonly<Record<string, string>>;
  readonly target: Values;
  /** Absent with no target. */
  readonly inReach?: boolean;
  /** Where the ranges come from, to follow "by". */
  readonly source: string;
  /** The figures of each cell that was solved. */
  readonly solved: readonly Values[];
  readonly notes: readonly string[];
}

const DASHES = ["none", "7 3", "2 3"];
const COLOURS = 7;

const edge = (index: number): Markup =>
  markup`stroke="${colourOf(index)}" stroke-width="1.6" stroke-dasharray="${DASHES[Math.floor(index / COLOURS) % DASHES.length]}"`;
const ALARMED = markup`stroke="${ALARM}" stroke-width="2"`;
const dot = (x: number, y: number): Markup => markup`<circle cx="${x}" cy="${y}" r="3.5" fill="${INK}"/>`;

function axisOf({ forms, target, solved, units }: Reach, name: string): Axis {
  const marked = [target, ...solved].flatMap((figures) => (name in figures ? [figures[name]] : []));
  const values = [...forms.flatMap(({ ranges }) => ranges[name]), ...marked];
  const scale = scaleLog().domain([smallest(values) / 1.3, 1.3 * largest(values)]);
  const labelled = scale.tickFormat(8, "e");
  const ticks = scale.ticks(8).filter((tick) => labelled(tick) !== "");
  const middle = ticks[Math.floor(ticks.length / 2)];
  const [digits, unit] = formatFigure(middle, units[name]).split(" ");
  const size = middle / Number(digits);
  return { title: `${name} (${unit})`, scale, ticks, format: (tick) => String(Number((tick / size).toPrecision(3))) };
}

/** A cross, or a line where the target fixes one of the figures alone. */
function targetMark({ axes: [across, up], target }: Reach, x: Scale, y: Scale): Content {
  if (across in target && up in target) return cross(x(target[across]), y(target[up]));
  return across in target && markup`<path d="M${x(target[across])} 0V${y.range()[0]}" ${ALARMED}/>`;
}

function plane(reach: Reach): Pick<Chart, "height" | "y" | "draw"> {
  const { axes, forms, solved } = reach;
  return {
    height: 480,
    y: axisOf(reach, axes[1]),
    draw: (x, y) => [
      forms.map(({ outline }, index) => {
        const points = outline.map(([across, up]) => markup`${x(across)},${y(up)} `);
        return markup`<polygon points="${points}" fill="${colourOf(index)}" fill-opacity="0.1" ${edge(index)}/>`;
      }),
      solved.map((figures) => dot(x(figures[axes[0]]), y(figures[axes[1]]))),
      targetMark(reach, x, y),
    ],
  };
}

function intervals(reach: Reach): Pick<Chart, "height" | "y" | "draw"> {
  const { axes, forms, solved } = reach;
  return {
    height: 24 * (forms.length + 2),
    y: { title: "Form", scale: scaleLinear().domain([forms.length + 1, -1]), ticks: [], format: String },
    draw: (x, y) => [
      forms.map(({ ranges }, index) => {
        const [left, right] = ranges[axes[0]].map((end) => x(end));
        return markup`<rect x="${left}" y="${y(index) - 6}" width="${Math.max(1, right - left)}" height="12"
          fill="${colourOf(index)}" fill-opacity="0.3" ${edge(index)}/>`;
      }),
      solved.map((figures) => dot(x(figures[axes[0]]), y(forms.length))),
      targetMark(reach, x, y),
    ],
  };
}

/** Each form's region in the plane of two figures, or its interval of one. */
export function reachPlot(reach: Reach): Markup {
  const { cell, axes, forms, target, solved, source } = reach;
  const marked = axes.filter((name) => name in target).length;
  const legend = [
    ...forms.map(({ name }, index) => lineEntry(name, edge(index))),
    ...(solved.length > 0 ? [{ label: "solved", symbol: dot(15, 0) }] : []),
    ...(marked > 0 ? [marked === 2 ? { label: "target", symbol: cross(15, 0) } : lineEntry("target", ALARMED)] : []),
  ];
  const body = axes.length > 1 ? plane(reach) : intervals(reach);
  return drawCharts(`The reach of ${cell}, by ${source}`, [{ width: 820, x: axisOf(reach, axes[0]), legend, ...body }]);
}
