import { scaleLinear } from "d3-scale";
import type { Study, StudyCurve, StudyPlot } from "../tuning/study.ts";
import { clamp, indices, largest, smallest } from "../numeric/ranges.ts";
import { colourOf, curve, drawCharts, INK, lineEntry } from "./chart.ts";
import type { Axis } from "./chart.ts";
import { plain } from "./figures.ts";
import { markup } from "./markup.ts";
import type { Content, Markup } from "./markup.ts";

const [WIDE, NARROW, RADIUS] = [920, 450, 150];

const styleOf = ({ dashed }: StudyCurve, index: number): Markup =>
  markup`stroke="${colourOf(index)}" stroke-width="${dashed ? 1.4 : 2}" ${dashed && markup`stroke-dasharray="6 4"`}`;

function axisOver(title: string, values: readonly number[], ticks: number, rounded: boolean): Axis {
  const [lowest, highest] = values.length > 0 ? [smallest(values), largest(values)] : [0, 1];
  const scale = scaleLinear().domain(lowest < highest ? [lowest, highest] : [lowest - 1, highest + 1]);
  return { title, scale: rounded ? scale.nice(ticks) : scale, ticks: scale.ticks(ticks), format: plain };
}

const levelsOf = ({ y, yRange, curves }: StudyPlot, ticks: number): Axis =>
  axisOver(y, yRange ?? curves.flatMap(({ points }) => points.map(([, level]) => level)), ticks, !yRange);

type Place = (x: number, y: number) => readonly [number, number];

function traces({ curves }: StudyPlot, place: Place): Content {
  return curves.map((each, index) => {
    const pixels = each.points.map(([x, y]) => place(x, y));
    const marks = pixels.map(([x, y]) => markup`<circle cx="${x}" cy="${y}" r="3" fill="${colourOf(index)}"/>`);
    return [curve(pixels, styleOf(each, index)), each.marked && marks];
  });
}

function cartesian(plot: StudyPlot): Markup {
  const along = plot.curves.flatMap(({ points }) => points.map(([x]) => x));
  return drawCharts(plot.title, [
    {
      width: WIDE,
      height: 280,
      x: axisOver(plot.x, along, 10, false),
      y: levelsOf(plot, 6),
      legend: plot.curves.map((each, index) => lineEntry(each.label, styleOf(each, index))),
      draw: (x, y) => traces(plot, (a, b) => [x(a), y(b)]),
    },
  ]);
}

function polar(plot: StudyPlot): Markup {
  const { scale, ticks } = levelsOf(plot, 4);
  const [radiusOf, top] = [scale.copy().range([0, RADIUS]), 50 + 20 * Math.ceil(plot.curves.length / 2)];
  const at = (degrees: number, radius: number) =>
    [radius * Math.sin((degrees * Math.PI) / 180), -radius * Math.cos((degrees * Math.PI) / 180)] as const;
  const spokes = indices(12).map((step) => 30 * step - 150);
  const label = ([x, y]: readonly number[], text: string): Markup => markup`<text x="${x}" y="${y + 4}">${text}</text>`;
  const legend = plot.curves.map(
    (each, index) => markup`<g transform="translate(${24 + 210 * (index % 2)} ${38 + 20 * Math.floor(index / 2)})">
      ${lineEntry(each.label, styleOf(each, index)).symbol}<text x="28" y="4">${each.label}</text></g>`,
  );
  const height = top + 2 * RADIUS + 66;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${plot.title}" width="${NARROW}"
    height="${height}" viewBox="0 0 ${NARROW} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">
    <rect width="${NARROW}" height="${height}" fill="#fff"/>
    <text x="24" y="17" font-size="14" font-weight="bold">${plot.title}</text>${legend}
    <g transform="translate(${NARROW / 2} ${top + RADIUS + 12})" text-anchor="middle">
      <g stroke="#e1e5ea" fill="none">
        ${ticks.map((tick) => markup`<circle r="${radiusOf(tick)}"/>`)}
        ${spokes.map((angle) => markup`<path d="M0 0L${at(angle, RADIUS)[0]} ${at(angle, RADIUS)[1]}"/>`)}
        <circle r="${RADIUS}" stroke="#7b8794"/>
      </g>
      ${traces(plot, (angle, level) => at(angle, clamp(radiusOf(level), 0, RADIUS)))}
      ${spokes.map((angle) => label(at(angle, RADIUS + 18), `${plain(angle)}°`))}
      <g font-size="11" fill="#56626e">${ticks.slice(1).map((tick) => label(at(15, radiusOf(tick) - 8), plain(tick)))}</g>
      ${label([0, RADIUS + 42], `${plot.y}; ${plot.x}`)}
    </g>
  </svg>`;
}

/** Each plot of a study, with the name of its file. */
export const studyPlots = ({ name, plots = [] }: Study): { path: string; picture: Markup; polar: boolean }[] =>
  plots.map((plot, index) => ({
    path: `${name}${plots.length > 1 ? `-${index + 1}` : ""}.svg`,
    picture: (plot.polar ? polar : cartesian)(plot),
    polar: plot.polar ?? false,
  }));
