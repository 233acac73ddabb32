// From a filter's spec to its plan.
import type { Setting } from "../../../assembly/routed-board.ts";
import type { Cell, CellModel, Form } from "../../../cells/cell.ts";
import { hostDelay, matchedHost } from "../../../cells/row.ts";
import { InputError, show, unlessOutOfReach } from "../../../errors/errors.ts";
import { either, findName, fold } from "../../../errors/names.ts";
import { GUARD, withSag } from "../../../network/goal.ts";
import { isUsersOwn } from "../../../network/limits.ts";
import type { Limit } from "../../../network/limits.ts";
import type { Response } from "../../../network/response.ts";
import { largest, smallest } from "../../../numeric/ranges.ts";
import { mapValues } from "../../../numeric/values.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Plan } from "../../../tuning/plan.ts";
import type { ShapeFit, SharedCell } from "../../../tuning/subproblem.ts";
import { writeQuantity } from "../../../units/quantity.ts";
import { KINDS } from "../../../units/table.ts";
import type { Specification } from "../../device.ts";
import { requireDrawable } from "../../dimensions.ts";
import { prefixed, readRouted } from "../../extras.ts";
import { respelt } from "../../lines/cell-keys.ts";
import { routedPlan } from "../../routed-plan.ts";
import type { Blueprint, FilterSpec } from "./filter.ts";
import type { CopperKeys } from "./keys.ts";
import { boardCell, sizedForm } from "./parts.ts";
import type { WantedCell } from "./parts.ts";

type Asked = Specification<CopperKeys>;

/** Larger cells can afford wider features, which etching then moves less: so many times the fab's finest, below each frequency. */
const COARSER = [
  [1.5e9, 2],
  [3.5e9, 4 / 3],
];
/** A cell's circuit is fitted from this share of the lowest pass band, and counts this much outside the pass bands. */
const [FITTED_FROM, STOP_WEIGHT] = [0.6, 0.25];
/** A pass band counts in full up to this factor beyond its edges. */
const SKIRT = 1.15;
/** What it costs for a figure to lie a factor of e under its floor, or from the one that it follows. */
const UNDER_FLOOR = 8;
/** Copper of 35 µm raises these cells by about 3 %, so a board should bear a fall of this much beyond the guard band. */
const SAG = GUARD / 2;

function settingOf(
  { line, frequency, sizedAt = frequency }: FilterSpec,
  { parameters, substrate, fab, limits }: Asked,
): Setting {
  if (line !== "cpw" && parameters.tiedUpTo !== undefined) {
    throw new InputError(["tiedUpTo"], "a microstrip filter has no ground ties", "Remove it.");
  }
  const times = COARSER.find(([below]) => sizedAt < below)?.[1] ?? 1;
  const finest = parameters.finest ?? Math.ceil(1000 * times * Math.max(fab.trace, fab.gap) - 1e-6) / 1000;
  const rules = { ...fab, trace: Math.max(fab.trace, finest), gap: Math.max(fab.gap, finest) };
  const feed = matchedHost(line, { substrate, fab: line === "cpw" ? rules : fab }, frequency);
  const highest = largest([frequency, ...limits.map(({ to }) => to)]);
  return { substrate, fab: rules, feed, frequency, highest, tiedUpTo: parameters.tiedUpTo ?? highest };
}

/** The parts, each with only the form that the design names for it. */
function namedParts({ parts }: Blueprint, { forms = {} }: CopperKeys): Record<string, WantedCell> {
  const names = Object.keys(parts);
  const stranger = Object.keys(forms).find((written) => !findName(written, names));
  if (stranger) throw new InputError(["forms", stranger], "this filter has no such cell", `Name ${either(names)}.`);
  const named: Partial<Record<string, string>> = respelt(forms, names);
  return mapValues(parts, (wanted, name) => {
    const written = named[name];
    const alike = wanted.forms.filter(({ cell }) => written === undefined || fold(cell.name) === fold(written));
    if (alike.length > 0) return { ...wanted, forms: alike };
    const fix = `Use ${either(wanted.forms.map(({ cell }) => show(cell.name)))}.`;
    throw new InputError(["forms", name], `${show(written)} is not a form of this cell`, fix);
  });
}

/** The cell with its circuit fitted over the filter's limits, and most closely in its pass bands. */
function fittedFor({ masks }: FilterSpec, limits: readonly Limit[], cell: Cell, fittedTo?: number): Cell {
  const frequencies = masks.flatMap(({ marks }) => marks.map(({ frequency }) => frequency));
  const highest = fittedTo ?? largest([...frequencies, ...limits.map(({ to }) => to)]);
  const passBands = masks.flatMap((mask) => mask.passBands);
  const lowest = smallest(passBands.map(([from, to]) => FITTED_FROM * (from || to / 2)));
  return {
    ...cell,
    trusted: (values) => cell.band(values),
    band: () => [lowest, highest],
    weightAt: (at) => (passBands.some(([from, to]) => at > from / SKIRT && at < to * SKIRT) ? 1 : STOP_WEIGHT),
  };
}

function planAround(
  spec: FilterSpec,
  asked: Asked,
  setting: Setting,
  blueprint: Blueprint,
  forms: Record<string, Form>,
) {
  const { frequency, masks } = spec;
  const fitted = mapValues(forms, (form, name) => ({
    ...form,
    cell: fittedFor(spec, asked.limits, form.cell, blueprint.parts[name].fittedTo),
  }));
  const board = routedPlan({ ...blueprint, cells: mapValues(fitted, boardCell) }, setting);
  const plan = {
    description: spec.description,
    ...board.plan,
    tuning: { isNear: true, sag: setting.substrate.copper > 0 ? SAG : 0 },
    // A board may be within reach where the chapter's circuit for it is not.
    idealCircuit: unlessOutOfReach(() => spec.ideal()),
    choices: {
      ...spec.choices,
      finest: writeQuantity(asked.parameters.finest ?? Math.max(setting.fab.trace, setting.fab.gap), KINDS.length),
      forms: mapValues(forms, ({ cell }) => cell.name),
      ...(spec.line === "cpw" && { tiedUpTo: writeQuantity(setting.tiedUpTo ?? frequency, KINDS.frequency) }),
    },
    filter: {
      channels: masks.map(({ ports, passBands }) => ({ ports, passBands })),
      frequency,
      wavelength: 1 / (frequency * hostDelay(setting.feed, setting.substrate, frequency)),
    },
    notes: (response: Response) => blueprint.notes?.(response) ?? [],
    advice: "Another order, topology or laminate, or a smaller finest, may help.",
  };
  function strayed(at: Values, model: CellModel): number[] {
    const cells = board.placedAt(at);
    return Object.entries(blueprint.parts).flatMap(([name, { targets, held = {}, floors = {}, follows }]) => {
      const figures = cells[name].figures(model);
      return [
        ...Object.entries(held).map(([figure, cost]) => cost * Math.log(figures[figure] / targets[figure])),
        ...Object.entries(floors).map(
          ([figure, least]) => UNDER_FLOOR * Math.max(0, Math.log(least / figures[figure])),
        ),
        ...(follows
          ? [UNDER_FLOOR * Math.log(figures[follows.figure] / cells[follows.leader].figures(model)[follows.its])]
          : []),
      ];
    });
  }
  const cellsAt = (at: Values): SharedCell[] =>
    Object.entries(fitted).map(([name, { cell }]) => ({
      name,
      cell,
      dimensions: board.ownAt(at, name),
      figures: Object.keys(blueprint.parts[name].targets),
    }));
  return { plan, strayed, cellsAt };
}

export function planFilter(spec: FilterSpec, asked: Asked): Plan {
  const setting = settingOf(spec, asked);
  const blueprint = spec.blueprint(setting);
  const forms = mapValues(namedParts(blueprint, asked.parameters), sizedForm);
  const { plan, strayed, cellsAt } = planAround(spec, asked, setting, blueprint, forms);
  const fit: ShapeFit = {
    kind: "shape",
    marks: spec.masks.flatMap(({ marks }) => marks),
    limits: withSag(asked.limits, plan.tuning.sag),
    softLimits: [blueprint, ...spec.masks].flatMap(({ softLimits = [] }) => softLimits),
    strayed,
  };
  return {
    ...plan,
    fit,
    subproblems: [{ kind: "circuit", cellsAt, fit }],
    tuning: { ...plan.tuning, hasSpurs: true, schedule: "coarse first" },
  };
}

export function restoreFilter(spec: FilterSpec, asked: Asked, written: Values): Plan {
  // A resolved design with no tiedUpTo has all of its limits in require, and had its ties spaced for those.
  const required = asked.limits.filter(isUsersOwn);
  const usual = settingOf(spec, required.length > 0 ? { ...asked, limits: required } : asked);
  const blueprint = spec.blueprint(usual);
  const forms = mapValues(namedParts(blueprint, asked.parameters), (wanted, name) => {
    if (wanted.forms.length === 1) return wanted.forms[0];
    const fix = `With dimensions, give its form: ${either(wanted.forms.map(({ cell }) => show(cell.name)))}.`;
    throw new InputError(["forms", name], "this key is missing", fix);
  });
  const ofCells = Object.entries(forms).flatMap(([name, { start }]) => prefixed(name, start).map(([key]) => key));
  const { dimensions, feed } = readRouted(written, [...ofCells, ...Object.keys(blueprint.extras ?? {})], usual.feed);
  const [setting, fixed] = [{ ...usual, feed }, mapValues(forms, (form) => ({ ...form, adjustable: [] }))];
  const { plan } = planAround(spec, asked, setting, spec.blueprint(setting), fixed);
  requireDrawable(() => plan.layout(dimensions));
  return { ...plan, dimensions, variables: {} };
}
