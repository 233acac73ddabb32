import type { Mount } from "../board/mounts.ts";
import { chipValue, sameChips } from "../formats/assembly.ts";
import { formatFigure, isOffTarget } from "../tuning/records.ts";
import type { ValueRecord } from "../tuning/records.ts";
import type { Study } from "../tuning/study.ts";
import { CHIP_TYPES, toleranceOf } from "../materials/chips.ts";
import { statedRules } from "../materials/fab-rules.ts";
import { describeLimit, holds, isInDoubt } from "../network/limits.ts";
import { formatQuantity } from "../units/format.ts";
import type { BuildResult } from "./build-result.ts";
import { fixed, millimetres, offset, plain, signed, unitOf } from "./figures.ts";
import { markup } from "./markup.ts";
import type { Content, Markup } from "./markup.ts";
import { isSolved, originOf } from "./status.ts";

type Row = readonly Content[];

const VALUE_COLUMNS = [
  ["modelled", "Closed forms"],
  ["target", "Target"],
  ["extracted", "Extracted"],
] as const;

/** The first `textColumns` columns are words; the rest are figures, set to the right. */
export function table(heads: Row, rows: readonly Row[], textColumns = 1): Markup {
  const kind = (column: number): string => (column < textColumns ? "text" : "figure");
  const cells = (row: Row): Content => row.map((cell, column) => markup`<td class="${kind(column)}">${cell}</td>`);
  return markup`<div class="table"><table>
    <thead><tr>${heads.map((head, column) => markup`<th scope="col" class="${kind(column)}">${head}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${cells(row)}</tr>\n`)}</tbody>
  </table></div>`;
}

export function limitsTable(result: BuildResult): Markup {
  const solved = isSolved(result);
  const [good, bad] = solved ? ["met", "missed"] : ["holds in the model", "fails in the model"];
  const rows = result.verdicts.map((verdict) => {
    const { limit, value, frequency, margin, meshError } = verdict;
    const [outcome, word] = holds(verdict)
      ? [solved ? "passed" : "unchecked", good]
      : ["failed", isInDoubt(verdict) ? "not converged" : bad];
    return [
      describeLimit(limit).replaceAll("-", "−"),
      originOf(limit),
      fixed(value, 2) + unitOf(limit),
      formatQuantity(frequency, "Hz"),
      signed(margin, 2) + unitOf(limit),
      ...(meshError === undefined ? [] : [fixed(meshError, 2) + unitOf(limit)]),
      markup`<b class="${outcome}">${word}</b>`,
    ];
  });
  const estimated = result.verdicts.some(({ meshError }) => meshError !== undefined) ? ["Mesh error"] : [];
  return table(["Limit", "From", "Worst value", "At", "Margin", ...estimated, "Result"], rows, 2);
}

export function studyTable({ columns, rows }: NonNullable<Study["table"]>): Markup {
  const shown = rows.map((row) =>
    row.map((value, column) =>
      typeof value === "number" ? fixed(value, columns[column].digits ?? 2) : (value ?? "–"),
    ),
  );
  return table(
    columns.map(({ title }) => title),
    shown,
  );
}

export function cellsTable({ cells }: BuildResult): Markup {
  const any = (key: keyof ValueRecord): boolean => cells.some(({ values }) => values.some((v) => v[key] !== undefined));
  const measured = any("extracted");
  const columns = VALUE_COLUMNS.filter(([key]) => any(key));
  const compared = measured && any("target");
  const rows = cells.flatMap((cell) =>
    cell.values.map((value, index) => [
      index === 0 && [markup`<b>${cell.name}</b>`, cell.form !== undefined && `: ${cell.form}`],
      [value.name, value.tuned && markup` <span class="tag">${measured ? "tuned" : "aimed at"}</span>`],
      ...columns.map(([key]) => formatFigure(value[key], value.unit)),
      ...(compared ? [isOffTarget(value) ? markup`<b class="failed">${offset(value)}</b>` : offset(value)] : []),
    ]),
  );
  return table(["Cell", "Value", ...columns.map(([, head]) => head), ...(compared ? ["Difference"] : [])], rows, 2);
}

/** Names such as `ring1.length` make a grid, with a row for each part; the others are listed. */
export function dimensionTables({ dimensions }: BuildResult): Content {
  const parts = new Map<string, Map<string, number>>();
  for (const [name, value] of Object.entries(dimensions)) {
    const dot = name.lastIndexOf(".");
    const part = name.slice(0, Math.max(0, dot));
    parts.set(part, (parts.get(part) ?? new Map<string, number>()).set(name.slice(dot + 1), value));
  }
  const grids = new Map<string, { heads: Row; rows: Row[] }>();
  for (const [part, sizes] of parts) {
    if (part === "") continue;
    const heads = ["Part", ...sizes.keys()];
    const grid = grids.get(heads.join()) ?? { heads, rows: [] };
    grid.rows.push([part, ...[...sizes.values()].map((size) => fixed(size, 3))]);
    grids.set(heads.join(), grid);
  }
  const loose = [...(parts.get("") ?? [])].map(([name, size]) => [name, fixed(size, 3)]);
  return [
    [...grids.values()].map(({ heads, rows }) => table(heads, rows)),
    loose.length > 0 && table(["Dimension", "Size"], loose),
  ];
}

export function parametersTable({ parameters = [] }: BuildResult): Markup {
  const rows = parameters.map(({ name, unit, value, start = value, range }) => [
    name,
    unit,
    markup`<b>${plain(value)}</b>`,
    plain(start),
    range?.map(plain).join(" to ") ?? "fixed",
  ]);
  return table(["Parameter", "Unit", "As built", "Start", "Range"], rows, 2);
}

export function stackupTable({ substrate }: BuildResult): Markup {
  const copper = substrate.copper === 0 ? "perfect conductor" : `${plain(1000 * substrate.copper)} µm`;
  return table(
    ["Laminate", substrate.name ?? "as specified"],
    [
      [markup`ε<sub>r</sub> used in this design`, markup`<b>${plain(substrate.er)}</b>`],
      ["Loss tangent", plain(substrate.tanDelta)],
      ["Dielectric height", millimetres(substrate.height)],
      ["Copper, both faces", copper],
    ],
  );
}

export function fabRulesTable(result: BuildResult): Markup {
  const fab = statedRules(result.fab);
  return table(
    ["Fab rule", "At least"],
    [
      ["Trace", millimetres(fab.trace)],
      ["Gap", millimetres(fab.gap)],
      ["Drill", millimetres(fab.drill)],
      ["Annular ring", millimetres(fab.ring)],
      ["Copper to edge", millimetres(fab.edge)],
      ...(fab.etchCompensation ? [["Etch compensation", `exactly ${millimetres(fab.etchCompensation)} an edge`]] : []),
    ],
  );
}

export function violationsTable({ violations }: BuildResult): Markup {
  const rows = violations.map(({ rule, layer, message }) => [markup`<b class="failed">${rule}</b>`, layer, message]);
  return table(["Rule", "Layer", "Where and by how much"], rows, 3);
}

export function portsTable({ board }: BuildResult): Markup {
  const rows = board.ports.map(({ at, side, line }, index) => [index + 1, side, line, ...at.map(millimetres)]);
  return table(["Port", "Edge", "Line", "Reference plane x", "y"], rows, 3);
}

export function chipsTable(mounts: readonly Mount[]): Markup {
  const rows = sameChips(mounts).map((group) => {
    const [chip] = group;
    const names = group.map(({ designator }) => designator).join(", ");
    return [
      names,
      CHIP_TYPES[chip.kind].description,
      chip.size,
      chipValue(chip),
      `±${toleranceOf(chip)}`,
      group.length,
    ];
  });
  return table(["Designators", "Look for", "Size", "Value", "Tolerance", "Quantity"], rows, 3);
}
