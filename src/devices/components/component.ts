// What the dividers, hybrids and their kin share: arms that the field solver sizes one by one, and routes that join them.
import type { z } from "zod";
import { matchedHost } from "../../cells/row.ts";
import { InputError } from "../../errors/errors.ts";
import { either, findName } from "../../errors/names.ts";
import { searchesOf } from "../../mapping/cell-request.ts";
import type { CellRequest } from "../../mapping/cell-request.ts";
import { designCell } from "../../mapping/design-cell.ts";
import { makeable, quasiStatic, trespasses } from "../../mapping/inverse.ts";
import { optimisePlan } from "../../mapping/optimise-plan.ts";
import type { CellModel, Plan, SizedCell } from "../../mapping/plan.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Stage } from "../../network/ladder.ts";
import { subjectOf } from "../../network/limits.ts";
import type { Limit } from "../../network/limits.ts";
import type { Netlist } from "../../network/netlist.ts";
import type { Response } from "../../network/response.ts";
import type { Range } from "../../numeric/ranges.ts";
import { remembering } from "../../numeric/remember.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Device, Specification, Synthesis } from "../device.ts";
import { readDimensions } from "../dimensions.ts";
import { respelt, restoredRequest } from "../lines/cell-keys.ts";
import { armOf, armRequests, middleOf } from "./arms.ts";
import type { Arm, WantedArm } from "./arms.ts";
import { widestBands } from "./quad-band.ts";
import { routedCircuit, routedLayout, routedSize } from "./routed-board.ts";
import type { Setting } from "./routed-board.ts";
import type { Routing } from "./routes.ts";
import type { CellKeys, Variant } from "./variants.ts";

type ByArm<Value> = Readonly<Record<string, Value>>;

/** A dimension of the routes themselves, such as a plain line's length. */
export interface Extra {
  readonly start: number;
  readonly range: Range;
}

export interface Component<Keys extends CellKeys> extends Pick<
  Device<Keys>,
  "name" | "summary" | "guide" | "portCount"
> {
  readonly schema: z.ZodType<Keys> & { readonly shape: z.ZodRawShape };
  variant(keys: Keys): Variant;
  /** The middles of its bands. */
  frequencies(keys: Keys): readonly number[];
  /** Arms that are alike have one name. */
  arms(keys: Keys, setting: Setting): ByArm<WantedArm>;
  /** Cells with no added lines, which are mapped to figures of their own. They join the arms. */
  resonators?(keys: Keys, setting: Setting): ByArm<CellRequest>;
  extras?(keys: Keys, setting: Setting): Readonly<Record<string, Extra>>;
  /** For keys that the design leaves open: all the keys of each way to try, in turn. */
  ways?(keys: Keys, setting: Setting): readonly Keys[];
  /** Where extras must give way to the arms or to each other: the nearest that can be drawn. */
  confine?(arms: ByArm<Arm>, extras: Values, setting: Setting, keys: Keys): Values;
  /** Whether its whole circuit is optimised against the limits before the board is solved. */
  readonly isBroadband?: boolean;
  /** What the report should say of its response. */
  notes?(response: Response, keys: Keys): readonly string[];
  routing(arms: ByArm<Arm>, extras: Values, setting: Setting, keys: Keys): Routing;
  /** `stageOf` gives the ideal circuit of an arm, under a name of its own. */
  ideal(stageOf: (arm: string, name: string) => Stage, keys: Keys, setting: Setting): Netlist;
  /** What makes it this device. Each holds unless the design has a limit of its own on the same thing. */
  limits(keys: Keys, technology?: Technology): readonly Limit[];
}

const covers = (own: Limit, usual: Limit): boolean =>
  subjectOf(own) === subjectOf(usual) &&
  own.bound.kind === usual.bound.kind &&
  own.from <= usual.to &&
  own.to >= usual.from;

const prefixed = <Value>(arm: string, values: ByArm<Value>): [string, Value][] =>
  Object.entries(values).map(([name, value]) => [`${arm}.${name}`, value]);

function settingOf<Keys extends CellKeys>(component: Component<Keys>, specification: Specification<Keys>): Setting {
  const { parameters, substrate, fab } = specification;
  const frequency = middleOf(component.frequencies(parameters));
  const feed = matchedHost(component.variant(parameters).line, { substrate, fab }, frequency);
  return { substrate, fab, frequency, highest: component.frequencies(parameters).at(-1), feed };
}

function synthesisOf<Keys extends CellKeys>(component: Component<Keys>, specification: Specification<Keys>): Synthesis {
  const [keys, setting] = [specification.parameters, settingOf(component, specification)];
  const lines = mapValues(component.arms(keys, setting), ({ variant, bands }) => variant.ideal(bands, keys));
  const circuit = component.ideal((arm, name) => lines[arm].stage(name), keys, setting);
  return { ...circuit, cells: mapValues(lines, ({ values }) => values) };
}

/** The arms, with those of narrow bands moved, one by one, to what suits the limits best. */
function widenedArms<Keys extends CellKeys>(component: Component<Keys>, specification: Specification<Keys>) {
  const [keys, setting] = [specification.parameters, settingOf(component, specification)];
  const arms = { ...component.arms(keys, setting) };
  for (const [name, wanted] of Object.entries(arms).filter(([, { variant }]) => variant.isNarrow && !keys.phases)) {
    const circuitOf = (bands: WantedArm["bands"]): Netlist =>
      component.ideal(
        (arm, own) => arms[arm].variant.ideal(arm === name ? bands : arms[arm].bands, keys).stage(own),
        keys,
        setting,
      );
    const bands = widestBands(wanted.bands, circuitOf, specification.limits);
    // A form that cannot reach those may still reach the exact ones.
    if (bands !== wanted.bands) arms[name] = { ...wanted, bands, alternatives: [wanted.bands] };
  }
  return arms;
}

function requestsOf<Keys extends CellKeys>(component: Component<Keys>, specification: Specification<Keys>) {
  const [keys, setting] = [specification.parameters, settingOf(component, specification)];
  const arms = widenedArms(component, specification);
  const resonators = component.resonators?.(keys, setting) ?? {};
  const names = Object.keys({ ...arms, ...resonators });
  for (const key of ["forms", "chips"] as const) {
    const stranger = Object.keys(keys[key] ?? {}).find((written) => !findName(written, names));
    if (stranger) throw new InputError([key, stranger], "this device has no such arm", `Name ${either(names)}.`);
  }
  const forms = respelt(keys.forms, names);
  return {
    ...mapValues(arms, (wanted, name) => armRequests(name, wanted, { ...keys, forms }, setting)),
    ...mapValues(resonators, (request, name) => [{ ...request, form: forms[name] ?? request.form }]),
  };
}

/** The plan around arms of known forms and first dimensions. `extras` are given for a board that is not to be tuned. */
function planAround<Keys extends CellKeys>(
  component: Component<Keys>,
  specification: Specification<Keys>,
  requests: ByArm<CellRequest>,
  cells: ByArm<SizedCell>,
  extras?: Values,
): Plan {
  const [keys, setting] = [specification.parameters, settingOf(component, specification)];
  const loose = extras ? {} : (component.extras?.(keys, setting) ?? {});
  const arms = Object.entries(cells).map(([name, { cell, dimensions }]) => {
    const [{ free }] = searchesOf({ ...requests[name], form: cell.name });
    const names = Object.keys(dimensions);
    const sized = remembering((sizes) => {
      const wanted = Object.fromEntries(names.map((dimension, index) => [dimension, sizes[index]]));
      const at = trespasses(cell, wanted).some(Boolean) ? makeable(cell, wanted, free) : wanted;
      return { at, arm: armOf({ cell, dimensions: at }) };
    });
    const own = (board: Values) => sized(names.map((dimension) => board[`${name}.${dimension}`]));
    const ranges = cell.ranges(dimensions);
    return { name, cell, dimensions, own, tunable: Object.fromEntries(free.map((each) => [each, ranges[each]])) };
  });
  const armsAt = (at: Values): ByArm<Arm> => Object.fromEntries(arms.map(({ name, own }) => [name, own(at).arm]));
  const withExtrasHeld = (at: Values, sized: ByArm<Arm>): Values =>
    extras ? at : { ...at, ...component.confine?.(sized, at, setting, keys) };
  const routingAt = (at: Values): Routing => {
    const sized = armsAt(at);
    return component.routing(sized, withExtrasHeld(at, sized), setting, keys);
  };
  const forms = mapValues(cells, ({ cell }) => cell.name);
  return {
    description: `cells of the form ${[...new Set(Object.values(forms))].map((form) => `"${form}"`).join(" and ")}`,
    dimensions: {
      ...Object.fromEntries(arms.flatMap(({ name, dimensions }) => prefixed(name, dimensions))),
      ...(extras ?? mapValues(loose, ({ start }) => Math.round(1000 * start) / 1000)),
    },
    tunable: {
      ...Object.fromEntries(arms.flatMap(({ name, tunable }) => prefixed(name, tunable))),
      ...mapValues(loose, ({ range }) => range),
    },
    confine: (at) => ({
      ...withExtrasHeld(at, armsAt(at)),
      ...Object.fromEntries(arms.flatMap(({ name, own }) => prefixed(name, own(at).at))),
    }),
    cells: [],
    isNear: !component.isBroadband,
    choices: { cell: component.variant(keys).name, forms, ...component.variant(keys).choices?.(cells, keys) },
    layout: (at) => routedLayout(routingAt(at), setting),
    circuit: (at, model) => routedCircuit(routingAt(at), setting, model),
    size: (at) => routedSize(routingAt(at), setting),
    notes: (response) => component.notes?.(response, keys) ?? [],
    advice: "Another cell or laminate, finer fab rules or fewer pins may help.",
  };
}

function planOf<Keys extends CellKeys>(component: Component<Keys>, specification: Specification<Keys>): Plan {
  const idealCircuit = synthesisOf(component, specification);
  const requests = requestsOf(component, specification);
  const asked = mapValues(requests, ([first]) => first);
  function around(cells: ByArm<SizedCell>, model: CellModel): Plan {
    const plan = { ...planAround(component, specification, asked, cells), idealCircuit };
    if (!component.isBroadband && !component.variant(specification.parameters).isNarrow) return plan;
    const isOfCell = (dimension: string): boolean => dimension.split(".")[0] in cells;
    return { ...plan, dimensions: optimisePlan(plan, specification.limits, model, isOfCell) };
  }
  const modelled = mapValues(requests, (ways) => {
    const { cell, start } = designCell(ways).search;
    return { cell, dimensions: start };
  });
  return { ...around(modelled, quasiStatic), open: { requests, around } };
}

function restoredPlan<Keys extends CellKeys>(
  component: Component<Keys>,
  specification: Specification<Keys>,
  written: Values,
): Plan {
  const open = mapValues(requestsOf(component, specification), ([asked]) => asked);
  const namesOf = mapValues(open, (request) => Object.keys(searchesOf(request)[0].start));
  const extras = Object.keys(component.extras?.(specification.parameters, settingOf(component, specification)) ?? {});
  const all = Object.entries(namesOf).flatMap(([arm, names]) => names.map((name) => `${arm}.${name}`));
  const dimensions = readDimensions(written, [...all, ...extras]);
  const pick = (names: readonly string[], prefix = ""): Values =>
    Object.fromEntries(names.map((name) => [name, dimensions[prefix + name]]));
  const requests = mapValues(open, (request, arm) => restoredRequest(request, pick(namesOf[arm], `${arm}.`)));
  const cells = mapValues(requests, (request) => ({ cell: searchesOf(request)[0].cell, dimensions: request.pinned }));
  return {
    ...planAround(component, specification, requests, cells, pick(extras)),
    idealCircuit: synthesisOf(component, specification),
  };
}

export function componentDevice<Keys extends CellKeys>(component: Component<Keys>): Device<Keys> {
  const { name, summary, guide, schema } = component;
  const waysOf = (specification: Specification<Keys>): Specification<Keys>[] =>
    component
      .ways?.(specification.parameters, settingOf(component, specification))
      .map((parameters) => ({ ...specification, parameters })) ?? [specification];
  return {
    name,
    summary,
    guide,
    schema,
    portCount: (keys) => component.portCount(keys),
    defaultSweep(keys) {
      const frequencies = component.frequencies(keys);
      return { from: 0.4 * frequencies[0], to: 1.35 * frequencies[frequencies.length - 1], points: 801 };
    },
    limits: (keys, required, technology) => [
      ...required,
      ...component.limits(keys, technology).filter((usual) => !required.some((own) => covers(own, usual))),
    ],
    synthesize: (specification) => synthesisOf(component, waysOf(specification)[0]),
    plan(specification, _model, attempt) {
      const way = waysOf(specification).at(attempt);
      return way && planOf(component, way);
    },
    restore: (specification, dimensions) => restoredPlan(component, waysOf(specification)[0], dimensions),
  };
}
