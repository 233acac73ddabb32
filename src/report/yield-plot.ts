import { scaleLinear } from "d3-scale";
import type { Cause } from "../materials/deviation.ts";
import { quantile } from "../numeric/statistics.ts";
import { ALARM, colourOf, curve, drawCharts, INK } from "./chart.ts";
import type { Axis, Chart } from "./chart.ts";
import { CAUSE_NAMES, CAUSE_UNITS, percent } from "./deviations.ts";
import { plain } from "./figures.ts";
import { markup } from "./markup.ts";
import type { Markup } from "./markup.ts";
import { responseCharts, valuesOf } from "./response-plot.ts";
import type { Backdrop } from "./response-plot.ts";
import { passes } from "./yield-result.ts";
import type { YieldResult } from "./yield-result.ts";

const MOST_DOTS = 2000;

const shade = (colour: string, opacity: number): Markup => markup`style="fill: ${colour}; fill-opacity: ${opacity}"`;

function spreadBackdrop({ spread, nominal }: YieldResult): Backdrop {
  const entry = (label: string, opacity: number) => ({
    label,
    symbol: markup`<path d="M0 -6h22v12h-22z" ${shade(INK, opacity)}/>`,
  });
  return {
    legend: [entry(`all of ${spread.length} boards`, 0.2), entry("the middle 80 %", 0.4)],
    draw(gauge, colour, x, y) {
      const boards = spread.map((response) => valuesOf(gauge, response));
      const columns = nominal.frequencies.map((_, index) => boards.map((values) => values[index]));
      const edge = (share: number) =>
        columns.map((values, index) => [x(nominal.frequencies[index]), y(quantile(values, share))] as const);
      return [0, 0.1].map((tail) => curve([...edge(tail), ...edge(1 - tail).toReversed()], shade(colour, 0.2)));
    },
  };
}

/** Each board by the two deviations that matter most. */
function lotChart({ boards, tolerances }: YieldResult, across: Cause, up: Cause): Chart {
  const axis = (cause: Cause): Axis => {
    const { symbol, factor } = CAUSE_UNITS[cause];
    const scale = scaleLinear().domain([-1.05, 1.05].map((end) => end * factor * tolerances[cause]));
    return { title: `Deviation: ${CAUSE_NAMES[cause]} (${symbol})`, scale, ticks: scale.ticks(7), format: plain };
  };
  const dot = (x: number, y: number, passed: boolean): Markup =>
    passed
      ? markup`<circle cx="${x}" cy="${y}" r="2" fill="${colourOf(0)}" fill-opacity="0.45"/>`
      : markup`<path d="M${x - 3} ${y - 3}l6 6m0 -6l-6 6" stroke="${ALARM}" stroke-width="1.4"/>`;
  return {
    width: 920,
    height: 260,
    x: axis(across),
    y: axis(up),
    legend: [true, false].map((passed) => ({ label: passed ? "passes" : "fails", symbol: dot(15, 0, passed) })),
    draw: (x, y) =>
      boards.slice(0, MOST_DOTS).map((board) => {
        const shown = (cause: Cause): number => board.deviation[cause] * CAUSE_UNITS[cause].factor;
        return dot(x(shown(across)), y(shown(up)), passes(board));
      }),
  };
}

/** The board as designed, within the spread of the lot and against the limits. */
export function yieldPlot(result: YieldResult): Markup {
  const { name, passing, nominal, limits, sensitivities } = result;
  const share = passing && `${percent(passing.share)} of boards pass${passing.settled ? "" : ", in doubt"}`;
  const verdicts = limits.map((limit) => limit.nominal);
  return drawCharts(`${name}: ${share ?? "the spread of the response"}`, [
    ...responseCharts(nominal, verdicts, spreadBackdrop(result)),
    ...(passing && sensitivities.length > 1 ? [lotChart(result, sensitivities[0].cause, sensitivities[1].cause)] : []),
  ]);
}
