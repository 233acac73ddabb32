import { mountsOf } from "../board/mounts.ts";
import { ASSEMBLY_PATHS } from "../formats/file-names.ts";
import type { Stamp } from "../formats/stamp.ts";
import type { Study } from "../tuning/study.ts";
import type { BuildResult } from "./build-result.ts";
import { mappingPlot, tuningPlot } from "./convergence-plots.ts";
import { counted, describeArea, fixed, millimetres, plain } from "./figures.ts";
import { filterFigures } from "./filter-figures.ts";
import { filterTables } from "./filter-tables.ts";
import { markup } from "./markup.ts";
import type { Content, Markup } from "./markup.ts";
import { STYLE } from "./report-style.ts";
import * as tables from "./report-tables.ts";
import { findings, headline, isSolved, modelName } from "./status.ts";
import { studyPlots } from "./study-plot.ts";

/** The pictures that the page shares with the rest of the folder. */
export interface Pictures {
  /** The SVG documents drawn from the Gerbers. */
  readonly top: string;
  readonly bottom: string;
  readonly response: Markup | undefined;
  readonly dispersion: Markup | undefined;
  readonly delay?: Markup;
}

const TONES = { met: "passed", missed: "failed", draft: "unchecked", partial: "unchecked" };

/** One page that needs no other file, no network and no script. */
export function reportPage(result: BuildResult, pictures: Pictures, { date, version }: Stamp): Markup {
  const { name, status, substrate, notes, violations, verdicts } = result;
  const [x0, y0, x1, y1] = result.board.outline;
  const active = result.activeSize ? ` (active area ${describeArea(result.activeSize)})` : "";
  const size = `${fixed(x1 - x0, 1)} × ${fixed(y1 - y0, 1)} mm${active}`;
  const laminate = `${millimetres(substrate.height)} of ${substrate.name ?? "laminate"}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${name}: ${status}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
  <h1>${name}</h1>
  <p class="aside">${result.device} · ${size} · ${laminate}, ε<sub>r</sub> ${plain(substrate.er)}</p>
  <div class="status ${TONES[status]}">
    <p><strong>${status}</strong> ${headline(result)}</p>
    <ul>${findings(result).map(({ outcome, text }) => markup`<li class="${outcome}">${text}</li>`)}</ul>
  </div>
</header>
${section("Notes", notes.length > 0 && markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`)}
${section("Fab-rule violations", violations.length > 0 && tables.violationsTable(result))}
${section("Board", board(result, pictures))}${chips(result)}
${section("Response", pictures.response)}${filter(result, pictures)}${result.studies?.map(study)}
${section("Dispersion", pictures.dispersion)}
${section("Limits", verdicts.length > 0 && [tables.limitsTable(result), tolerance(result)])}
${section("Element values", result.cells.length > 0 && elementValues(result))}
${section("Dimensions (mm)", Object.keys(result.dimensions).length > 0 && tables.dimensionTables(result))}
${section("Parameters", !!result.parameters?.length && tables.parametersTable(result))}
${section("Convergence", convergence(result))}
${section("Stack-up and fab rules", pair([tables.stackupTable(result), tables.fabRulesTable(result)]))}
<footer>Written by ringsmith ${version} on ${date.toISOString().slice(0, 10)}.</footer>
</body>
</html>
`;
}

function section(title: string, content: Content): Content {
  return content && markup`<section><h2>${title}</h2>\n${content}</section>`;
}

const pair = (content: Content): Markup => markup`<div class="pair">${content}</div>`;
const aside = (text: string): Markup => markup`<p class="aside">${text}</p>`;

function board(result: BuildResult, { top, bottom }: Pictures): Content {
  const [x0, y0, x1, y1] = result.board.outline;
  // As an image, a preview keeps its ids and styles to itself.
  const face = (svg: string, caption: string): Markup =>
    markup`<figure><img alt="${caption}" src="data:image/svg+xml,${encodeURIComponent(svg)}">
      <figcaption>${caption}</figcaption></figure>`;
  const faces = [
    face(top, "Top, drawn from the Gerbers. The slots in the bottom copper show through."),
    face(bottom, "Bottom, drawn from the Gerbers as if seen through the board: not mirrored."),
  ];
  return [x1 - x0 > 3 * (y1 - y0) ? faces : pair(faces), tables.portsTable(result)];
}

function chips({ board }: BuildResult): Content {
  const mounts = mountsOf(board);
  const files = `For the assembler: ${Object.values(ASSEMBLY_PATHS).join(", ")}. Zoom into top.svg for each chip's place.`;
  return section("Chips", mounts.length > 0 && [tables.chipsTable(mounts), aside(files)]);
}

function filter(result: BuildResult, { delay }: Pictures): Content {
  const figures = filterFigures(result);
  return section("Filter", figures && [filterTables(result, figures), delay]);
}

export function study(found: Study): Content {
  const { title, summary, table } = found;
  const plots = studyPlots(found);
  const pictures = (polar: boolean): Markup[] =>
    plots.filter((plot) => plot.polar === polar).map(({ picture }) => picture);
  return section(title, [
    summary.map((sentence) => markup`<p>${sentence}</p>`),
    pictures(false),
    pictures(true).length > 0 && pair(pictures(true)),
    table && tables.studyTable(table),
  ]);
}

function tolerance(result: BuildResult): Content {
  if (!result.frequencyTolerance) return undefined;
  // Rounded towards zero, so as never to promise more than was found.
  const [down, up] = result.frequencyTolerance.map((shift) => fixed(Math.floor(1e4 * Math.abs(shift)) / 100, 2));
  const subject = isSolved(result) ? "Every limit still holds" : `In the ${modelName(result)}, every limit still holds`;
  return markup`<p><b>Frequency tolerance.</b> ${subject} with the whole response up to <b>${down} %</b> lower or
    <b>${up} %</b> higher in frequency.</p>
    <p class="aside">A laminate whose ε<sub>r</sub> is 2 % high lowers the response by up to 1 %.</p>`;
}

function elementValues(result: BuildResult): Content {
  const { solverRuns } = result;
  const ofElement =
    `Extracted from the field solution of the final copper, after ${counted(solverRuns ?? 0, "solver run")}. ` +
    "The ideal circuit in the plot above has these values.";
  if (solverRuns !== undefined) return [aside(ofElement), tables.cellsTable(result)];
  const explanation = isSolved(result)
    ? "Extracted from the field solution of each cell alone, before the whole board was tuned. " +
      "The mapping steers the tuned values towards their targets; the others follow from the geometry."
    : "The targets. Nothing was extracted from the copper.";
  return [aside(explanation), tables.cellsTable(result)];
}

function convergence({ cells, tuning }: BuildResult): Content {
  const plots = [mappingPlot(cells), tuningPlot(tuning)].filter((plot) => plot !== undefined);
  return plots.length > 0 && pair(plots);
}
