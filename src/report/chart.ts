import type { ScaleContinuousNumeric } from "d3-scale";
import { line } from "d3-shape";
import { clamp, sum } from "../numeric/ranges.ts";
import { markup } from "./markup.ts";
import type { Content, Markup } from "./markup.ts";

/** Told apart by readers with any common colour blindness. */
const PALETTE = ["#0b62a4", "#d9730d", "#00866b", "#a8488f", "#56a8dc", "#8a6d00", "#444c56", "#5b3fc4", "#7fa81e"];
export const colourOf = (index: number): string => PALETTE[index % PALETTE.length];
export const INK = "#1f2933";
export const ALARM = "#c4161c";

export type Scale = ScaleContinuousNumeric<number, number>;

export interface Axis {
  readonly title: string;
  /** The chart sets its range. */
  readonly scale: Scale;
  readonly ticks: readonly number[];
  readonly format: (value: number) => string;
}

export interface LegendEntry {
  readonly label: string;
  /** Drawn from x = 0 to 22, about y = 0. */
  readonly symbol: Markup;
}

export interface Chart {
  readonly width: number;
  /** Of the framed area. */
  readonly height: number;
  readonly x: Axis;
  readonly y: Axis;
  readonly legend: readonly LegendEntry[];
  /** What goes in the frame, given the scales from values to pixels. */
  readonly draw: (x: Scale, y: Scale) => Content;
}

const MARGIN = { left: 62, right: 20, bottom: 50 };
const ROW = 20;

/** Charts of one width, one below another, as an SVG that needs no style sheet. */
export function drawCharts(title: string, charts: readonly Chart[]): Markup {
  const drawn = charts.map(drawChart);
  const topOf = (index: number): number => 24 + sum(drawn.slice(0, index).map(({ height }) => height));
  const [width, height] = [charts[0].width, topOf(charts.length)];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${title}" width="${width}"
    height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="13"
    fill="${INK}">
    <rect width="${width}" height="${height}" fill="#fff"/>
    <text x="${MARGIN.left}" y="17" font-size="14" font-weight="bold">${title}</text>
    ${drawn.map(({ body }, index) => markup`<g transform="translate(${MARGIN.left} ${topOf(index)})">${body}</g>`)}
  </svg>`;
}

/** A curve through points in pixels, broken wherever one is missing. */
export function curve(points: readonly (readonly [number, number] | undefined)[], style: Markup): Markup {
  const path = line<(typeof points)[number]>()
    .defined((point) => point !== undefined)
    .x((point) => point?.[0] ?? 0)
    .y((point) => point?.[1] ?? 0)
    .digits(1)(points);
  if (path?.includes("NaN")) throw new RangeError("Cannot plot NaN.");
  return markup`<path d="${path ?? ""}" fill="none" stroke-linejoin="round" ${style}/>`;
}

export const lineEntry = (label: string, style: Markup): LegendEntry => ({
  label,
  symbol: markup`<path d="M0 0h22" ${style}/>`,
});

/** Marks a target. */
export const cross = (x: number, y: number): Markup =>
  markup`<path d="M${x - 6} ${y - 6}l12 12m0 -12l-12 12" stroke="${ALARM}" stroke-width="2"/>`;

/** A scale's value, held inside the frame. */
export function inFrame(scale: Scale, value: number): number {
  return clamp(scale(value), 0, Math.max(...scale.range()));
}

function drawChart(chart: Chart): { body: Markup; height: number } {
  const [width, height] = [chart.width - MARGIN.left - MARGIN.right, chart.height];
  const x = chart.x.scale.copy().range([0, width]);
  const y = chart.y.scale.copy().range([height, 0]);
  const legend = drawLegend(chart.legend, width);
  // The inner svg clips without an id, so any number of charts can share a page.
  const body = markup`${legend.body}
    <g transform="translate(0 ${legend.height})">
      <g stroke="#e1e5ea">
        ${chart.x.ticks.map((tick) => markup`<path d="M${x(tick)} 0v${height}"/>`)}
        ${chart.y.ticks.map((tick) => markup`<path d="M0 ${y(tick)}h${width}"/>`)}
      </g>
      <rect width="${width}" height="${height}" fill="none" stroke="#7b8794"/>
      <svg width="${width}" height="${height}">${chart.draw(x, y)}</svg>
      <g text-anchor="end">
        ${chart.y.ticks.map((tick) => markup`<text x="-7" y="${y(tick) + 4}">${chart.y.format(tick)}</text>`)}
      </g>
      <g text-anchor="middle">
        ${chart.x.ticks.map((tick) => markup`<text x="${x(tick)}" y="${height + 18}">${chart.x.format(tick)}</text>`)}
        <text x="${width / 2}" y="${height + 38}">${chart.x.title}</text>
        <text transform="translate(-48 ${height / 2}) rotate(-90)">${chart.y.title}</text>
      </g>
    </g>`;
  return { body, height: legend.height + height + MARGIN.bottom };
}

function drawLegend(entries: readonly LegendEntry[], width: number): { body: Content; height: number } {
  let [left, row] = [0, 0];
  const body = entries.map(({ label, symbol }) => {
    const room = 46 + 7 * label.length;
    if (left > 0 && left + room > width + MARGIN.right) [left, row] = [0, row + 1];
    left += room;
    return markup`<g transform="translate(${left - room} ${(row + 0.6) * ROW})">
      ${symbol}<text x="28" y="4">${label}</text></g>`;
  });
  return { body, height: (row + 1) * ROW + 8 };
}
