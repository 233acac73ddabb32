// What a user is told of a cell's reach: the ranges that there are, and what would widen them.
import type { CellModel } from "../../cells/cell.ts";
import { unitOfFigure } from "../../cells/sizing/aim.ts";
import { rankForms, searchesOf } from "../../cells/sizing/cell-request.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import { REACHED } from "../../cells/sizing/inverse.ts";
import { regionOf, spanOf } from "../../cells/sizing/reach.ts";
import { unlessAtFault } from "../../errors/errors.ts";
import { either } from "../../errors/names.ts";
import { FAB_RULE_SETS } from "../../materials/fab-rules.ts";
import { findLaminate, LAMINATES } from "../../materials/laminates.ts";
import type { Substrate } from "../../materials/substrate.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { formatFigure } from "../records.ts";

type Change = readonly [description: string, request: CellRequest];

export const UNSOLVED = "The field solver can differ from the closed forms by 30 % or more, and may yet reach it.";

export const describeSource = (runs: number): string =>
  runs === 0
    ? "the closed forms alone"
    : `the closed forms, corrected by ${runs} solver ${runs === 1 ? "run" : "runs"}`;

/** "L = 5 nH, C = 1 pF" */
export function describeFigures(request: CellRequest, figures: Values, names = Object.keys(figures)): string {
  const [{ cell }] = searchesOf(request);
  return names.map((name) => `${name} = ${formatFigure(figures[name], unitOfFigure(cell, name))}`).join(", ");
}

export const isInReach = (request: CellRequest, model: CellModel): boolean =>
  rankForms(searchesOf(request), model)[0].miss < REACHED;

/** A sentence on the range of each target and, for several, on that of each with the others on target. */
export function rangeNotes(request: CellRequest, model: CellModel, runs: number): string[] {
  const { figures } = request.aim;
  const names = Object.keys(figures);
  if (names.length === 0) return [];
  const searches = searchesOf(request);
  const regions = searches.map((search) => regionOf(search, model));
  const span = (name: string, held?: Values): string | undefined =>
    spanOf(regions.flatMap((region) => region.rangeOf(name, held) ?? []))
      ?.map((end) => formatFigure(end, unitOfFigure(searches[0].cell, name), 3))
      .join(" to ");
  const ranges = names.map((name) => {
    const others = names.filter((other) => other !== name);
    const slice = others.length > 0 && span(name, Object.fromEntries(others.map((other) => [other, figures[other]])));
    const held = slice ? ` (from ${slice} with ${others.join(" and ")} on target)` : "";
    const whole = span(name);
    return whole ? `${name} ranges from ${whole}${held}` : `${name} has no value`;
  });
  const pins =
    Object.keys(request.pinned).length > 0 || request.form !== undefined
      ? ", these fab rules and these pins"
      : " and these fab rules";
  return [`With this laminate${pins}, ${ranges.join(", and ")}, by ${describeSource(runs)}.`];
}

function changesOf(request: CellRequest): Change[][] {
  const { technology, pinned, form, aim } = request;
  const { substrate, fab } = technology;
  const on = (change: Partial<Substrate>): CellRequest => ({
    ...request,
    technology: { fab, substrate: { ...substrate, ...change } },
  });
  const unpinned = (names: readonly string[]): Change => [
    `unpinning ${names.join(" and ")}`,
    { ...request, pinned: Object.fromEntries(Object.entries(pinned).filter(([name]) => !names.includes(name))) },
  ];
  // A lumped part's size is bounded by the wavelength.
  const atFrequency = (divisor: number): Change => {
    const frequency = request.frequency / divisor;
    return [`a frequency of ${formatFigure(frequency, "Hz", 2)}`, { ...request, frequency }];
  };
  const finer = mapValues(FAB_RULE_SETS.fine, (least, rule) => Math.min(least, fab[rule]));
  const nearestFirst = <Item>(items: readonly Item[], ratio: (item: Item) => number): Item[] =>
    items
      .filter((item) => Math.abs(Math.log(ratio(item))) > 0.1)
      .sort((a, b) => Math.abs(Math.log(ratio(a))) - Math.abs(Math.log(ratio(b))));
  const heights = findLaminate(substrate.name)?.heights ?? [substrate.height / 2, 2 * substrate.height];
  const pins = Object.keys(pinned);
  return [
    [...pins.map((name) => unpinned([name])), ...(pins.length > 1 ? [unpinned(pins)] : [])],
    aim.bloch ? [] : [2, 4].map(atFrequency),
    form === undefined ? [] : [["leaving the form open", { ...request, form: undefined }]],
    [
      [
        `fab rules of ${finer.trace} mm trace and ${finer.gap} mm gap`,
        { ...request, technology: { substrate, fab: finer } },
      ],
    ],
    nearestFirst(heights, (height) => height / substrate.height).map((height) => [
      `a substrate ${height} mm high`,
      on({ height }),
    ]),
    nearestFirst(LAMINATES, ({ er }) => er / substrate.er).map(({ name, er }) => [
      `an εr of ${er} (${name})`,
      on({ er }),
    ]),
  ];
}

/** A sentence on what brings the aim within reach: of each sort of change, the least that the model says will do. */
export function remedyNote(request: CellRequest, model: CellModel): string {
  // A change may leave no host line, or not the form that was named.
  const helps = ([, changed]: Change): boolean => unlessAtFault(() => isInReach(changed, model)) === true;
  const remedies = changesOf(request).flatMap((changes) => changes.find(helps)?.[0] ?? []);
  return remedies.length > 0
    ? `By the same model, it comes within reach with ${either(remedies)}.`
    : "No one change of pins, frequency, form, fab rules, height or εr brings it within reach. Try another cell or other targets.";
}
