import { termsOf } from "../../network/limits.ts";
import { add, complex, div, ONE, sub } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import { colourOf, curve, INK } from "../../report/chart.ts";
import { markup } from "../../report/markup.ts";
import type { Content, Markup } from "../../report/markup.ts";
import { solid } from "../../report/response-plot.ts";
import { formatQuantity } from "../../units/format.ts";
import type { Plotted } from "./frequency-plot.ts";

export const REFERENCE_IMPEDANCE = 50;

/** The normalised resistances and reactances of the grid. */
const GRID = [0.2, 0.5, 1, 2, 5];
const HEIGHT = 440;

/** Γ = (z − 1) / (z + 1). */
const reflectionOf = (z: Complex): Complex => div(sub(z, ONE), add(z, ONE));

/** About the origin, with the inductive half above. */
function grid(radius: number): Content {
  const resistances = GRID.map((r) => {
    const left = radius * reflectionOf(complex(r)).re;
    return markup`<circle cx="${(left + radius) / 2}" r="${(radius - left) / 2}" fill="none" stroke="#d5dae1"/>
      <text x="${left + 2}" y="-4">${r * REFERENCE_IMPEDANCE}</text>`;
  });
  const reactances = [...GRID, ...GRID.map((x) => -x)].map((x) => {
    const [{ re, im }, bend] = [reflectionOf(complex(0, x)), radius / Math.abs(x)];
    return markup`<path d="M${radius} 0A${bend} ${bend} 0 0 ${x > 0 ? 1 : 0} ${radius * re} ${-radius * im}"
        fill="none" stroke="#d5dae1"/>
      <text x="${(radius + 20) * re}" y="${4 - (radius + 11) * im}" text-anchor="middle">
        ${x > 0 ? "+" : "−"}j${Math.abs(x) * REFERENCE_IMPEDANCE}</text>`;
  });
  return markup`<g font-size="11" fill="#5c6773">${resistances}${reactances}</g>
    <path d="M${-radius} 0H${radius}" stroke="#d5dae1"/><circle r="${radius}" fill="none" stroke="#7b8794"/>`;
}

export function smithPlot({ title, series, response, marker, width }: Plotted): Markup {
  const radius = Math.max(40, Math.min(HEIGHT - 84, width - 90) / 2);
  const curves = series.map(({ name, gauge }, index) => {
    // As in the other plots, where S11 has the second colour.
    const colour = colourOf(index < 2 ? 1 - index : index);
    const points = response.s.map((s): [number, number] => {
      const [{ re, im }] = termsOf(gauge, s);
      return [radius * re, -radius * im];
    });
    const [[x0, y0], [x, y]] = [points[0], points[marker]];
    return markup`${curve(points, solid(colour))}
      <circle cx="${x0}" cy="${y0}" r="3.5" fill="#fff" ${solid(colour)}/>
      <path class="marker" d="M${x} ${y}m-6 -12h12l-6 11z" fill="${colour}" stroke="#fff"/>
      <g transform="translate(${14 - width / 2} ${26 - HEIGHT / 2 + 18 * index})">
        <path d="M0 0h22" ${solid(colour)}/><text x="28" y="4">${name}</text></g>`;
  });
  return markup`<svg role="img" aria-label="Smith chart. ${title}" width="${width}" height="${HEIGHT}"
    viewBox="0 0 ${width} ${HEIGHT}" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${INK}">
    <text x="62" y="17" font-size="14" font-weight="bold">${title}</text>
    <text x="14" y="${HEIGHT - 22}" font-size="11">Grid in Ω</text>
    <text x="14" y="${HEIGHT - 8}" font-size="11">○ ${formatQuantity(response.frequencies[0], "Hz")}</text>
    <g transform="translate(${width / 2} ${HEIGHT / 2 + 14})">${grid(radius)}${curves}</g>
  </svg>`;
}
