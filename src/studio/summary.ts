// What a build found, in the report's own words and tables.
import { mountsOf } from "../board/mounts.ts";
import type { BuildResult } from "../report/build-result.ts";
import { counted } from "../report/figures.ts";
import { filterFigures } from "../report/filter-figures.ts";
import { filterTables } from "../report/filter-tables.ts";
import { markup } from "../report/markup.ts";
import type { Content } from "../report/markup.ts";
import { study } from "../report/report-page.ts";
import * as tables from "../report/report-tables.ts";
import { findings, headline } from "../report/status.ts";
import type { Summary } from "./protocol.ts";

const section = (title: string, content: Content): Content =>
  content && markup`<section><h2>${title}</h2>${content}</section>`;

function detailsOf(result: BuildResult): Content {
  const { notes, violations, verdicts, cells, dimensions, board } = result;
  const [figures, mounts] = [filterFigures(result), mountsOf(board)];
  const checks = findings(result).map(({ outcome, text }) => markup`<li class="${outcome}">${text}</li>`);
  return [
    section("Limits", verdicts.length > 0 && tables.limitsTable(result)),
    section("Checks", markup`<ul class="findings">${checks}</ul>`),
    section("Fab-rule violations", violations.length > 0 && tables.violationsTable(result)),
    section("Notes", notes.length > 0 && markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`),
    section("Filter", figures && filterTables(result, figures)),
    result.studies?.map(study),
    section("Chips", mounts.length > 0 && tables.chipsTable(mounts)),
    section("Dimensions (mm)", Object.keys(dimensions).length > 0 && tables.dimensionTables(result)),
    section("Element values", cells.length > 0 && tables.cellsTable(result)),
  ];
}

function draftHeadline({ violations }: BuildResult): string {
  const broken = violations.length > 0 ? ` It breaks the fab rules in ${counted(violations.length, "place")}.` : "";
  return `Not verified: no field solver has seen this board. Tune it before you order it.${broken}`;
}

export function summaryOf(result: BuildResult): Summary {
  const { status } = result;
  const hasFailed = status === "missed" || findings(result).some(({ outcome }) => outcome === "failed");
  return {
    status,
    tone: hasFailed ? "failed" : status === "met" ? "passed" : "unchecked",
    headline: status === "draft" ? draftHeadline(result) : headline(result),
    details: markup`${detailsOf(result)}`.toString(),
  };
}
