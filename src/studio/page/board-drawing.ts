// The board as SVG, in millimetres with y negated. Numbers go in as text, since `markup` keeps only two decimals.
import { OUTWARD } from "../../geometry/layout.ts";
import { contours, rectangle } from "../../geometry/shapes.ts";
import type { Box, Point, Polygon } from "../../geometry/shapes.ts";
import { markup } from "../../report/markup.ts";
import type { Markup } from "../../report/markup.ts";
import type { BoardView } from "../protocol.ts";

const place = ([x, y]: Point): string => `${x.toFixed(4)} ${(-y).toFixed(4)}`;
const through = (points: readonly Point[]): string => `M${points.map(place).join("L")}`;

const area = (kind: string, polygons: readonly Polygon[]): Markup =>
  markup`<path class="${kind}" d="${polygons.map((polygon) => `${through(polygon)}z`).join("")}"/>`;

export function drawBoard({ outline, copper, maskOpenings, legend, vias, chips }: BoardView): Markup {
  return markup`
    ${area("laminate", [rectangle(outline)])}
    ${area("bottom", contours(copper.bottom))}
    ${area("top", contours(copper.top))}
    ${area("mask", [rectangle(outline), ...contours(maskOpenings.top)])}
    <path class="legend" stroke-width="${String(legend.strokeWidth)}" d="${legend.strokes.map(through).join("")}"/>
    ${vias.map(({ at, drill }) => markup`<circle class="via" transform="translate(${place(at)})" r="${String(drill / 2)}"/>`)}
    ${chips.map(({ body, designator }) => markup`<g><title>${designator}</title>${area("chip", [body])}</g>`)}`;
}

/** The longest of 1, 2 and 5 times a power of ten that is within `most`. */
function roundLength(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return Number((([5, 2].find((digit) => digit * decade <= most) ?? 1) * decade).toPrecision(1));
}

/** What keeps its size on the screen: the ports, the violations, the chips' names and the scale. */
export function drawOverlay({ ports, violations, chips }: BoardView, [x0, y0]: Box, scale: number): Markup {
  const inPixels = (at: Point, content: Markup): Markup =>
    markup`<g transform="translate(${place(at)}) scale(${String(1 / scale)})">${content}</g>`;
  const planes = ports.map(({ at, side }, index) => {
    const [east, north] = OUTWARD[side];
    const [x, y] = [16 * north, 16 * east];
    const [left, top] = north === 0 ? [0, -26] : [26, 0];
    return inPixels(
      at,
      markup`<title>The reference plane of port ${index + 1}</title><path class="plane" d="M${x} ${y}L${-x} ${-y}"/>
        <circle class="port" cx="${left}" cy="${top}" r="10"/>
        <text class="port-name" x="${left}" y="${top + 4}">${index + 1}</text>`,
    );
  });
  const names = chips.map(({ center, designator }) => inPixels(center, markup`<text y="4">${designator}</text>`));
  const faults = violations.map(({ at, message }) =>
    inPixels(at, markup`<circle class="violation" r="11"><title>${message}</title></circle>`),
  );
  const length = roundLength(120 / scale);
  const rule = markup`<path class="rule" d="M14 -18v5h${length * scale}v-5"/>
    <text x="${14 + (length * scale) / 2}" y="-19">${String(length)} mm</text>`;
  return markup`${planes}${scale > 30 && names}${faults}${inPixels([x0, y0], rule)}`;
}
