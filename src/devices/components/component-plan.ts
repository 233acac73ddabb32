// From a component and its keys to its ideal circuit and its plan.
import type { Setting } from "../../assembly/routed-board.ts";
import type { CellKind, SizedCell } from "../../cells/cell.ts";
import { matchedHost } from "../../cells/row.ts";
import { searchesOf } from "../../cells/sizing/cell-request.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import { designCell } from "../../cells/sizing/design-cell.ts";
import { makeable, trespasses } from "../../cells/sizing/inverse.ts";
import { InputError } from "../../errors/errors.ts";
import { either, findName } from "../../errors/names.ts";
import { ENOUGH_MARGIN } from "../../network/goal.ts";
import type { Limit } from "../../network/limits.ts";
import type { Netlist } from "../../network/netlist.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { widestBands } from "../../synthesis/widest-bands.ts";
import type { Plan } from "../../tuning/plan.ts";
import type { Specification, Synthesis } from "../device.ts";
import { readRouted } from "../extras.ts";
import { respelt, restoredRequest } from "../lines/cell-keys.ts";
import { routedPlan } from "../routed-plan.ts";
import type { BoardCell } from "../routed-plan.ts";
import { armOf, armRequests, middleOf } from "./arms.ts";
import type { Arm, WantedArm } from "./arms.ts";
import type { ArmNetwork, ByArm } from "./component.ts";
import type { CellKeys } from "./variants.ts";

/** One component, as one design asks for it. */
export interface ComponentSpec<Keys extends CellKeys> {
  readonly component: ArmNetwork<Keys>;
  readonly keys: Keys;
  readonly limits: readonly Limit[];
  readonly setting: Setting;
}

export function jobOf<Keys extends CellKeys>(
  component: ArmNetwork<Keys>,
  specification: Specification<Keys>,
): ComponentSpec<Keys> {
  const { parameters: keys, limits, substrate, fab } = specification;
  const frequencies = component.frequencies(keys);
  const frequency = middleOf(frequencies);
  const feed = matchedHost(component.variant(keys).line, { substrate, fab }, frequency);
  return { component, keys, limits, setting: { substrate, fab, frequency, highest: frequencies.at(-1), feed } };
}

export function synthesisOf<Keys extends CellKeys>({ component, keys, setting }: ComponentSpec<Keys>): Synthesis {
  const lines = mapValues(component.arms(keys, setting), ({ variant, bands }) => variant.ideal(bands, keys));
  const circuit = component.ideal((arm, name) => lines[arm].stage(name), keys, setting);
  return { ...circuit, cells: mapValues(lines, ({ values }) => values) };
}

/** The arms, with those of narrow bands moved, one by one, to what suits the limits best. */
function widenedArms<Keys extends CellKeys>({
  component,
  keys,
  limits,
  setting,
}: ComponentSpec<Keys>): ByArm<WantedArm> {
  const arms = { ...component.arms(keys, setting) };
  for (const [name, wanted] of Object.entries(arms).filter(([, { variant }]) => variant.isNarrow && !keys.phases)) {
    const circuitOf = (bands: WantedArm["bands"]): Netlist =>
      component.ideal(
        (arm, own) => arms[arm].variant.ideal(arm === name ? bands : arms[arm].bands, keys).stage(own),
        keys,
        setting,
      );
    const bands = widestBands(wanted.bands, circuitOf, limits);
    // A form that cannot reach those may still reach the exact ones.
    if (bands !== wanted.bands) arms[name] = { ...wanted, bands, alternatives: [wanted.bands] };
  }
  return arms;
}

function requestsOf<Keys extends CellKeys>({ component, keys, setting }: ComponentSpec<Keys>, arms: ByArm<WantedArm>) {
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

/** An arm, held to what can be made. */
function boardArm({ cell, dimensions: start }: SizedCell, request: CellRequest): BoardCell<Arm> {
  const [[{ free }], ranges] = [searchesOf({ ...request, form: cell.name }), cell.ranges(start)];
  const held = (at: Values): Values => (trespasses(cell, at).some(Boolean) ? makeable(cell, at, free) : at);
  return {
    start,
    variables: Object.fromEntries(free.map((each) => [each, ranges[each]])),
    placed: (at) => armOf({ cell, dimensions: held(at) }),
    makeable: held,
  };
}

/** The plan around arms of known forms and first dimensions. One that is resolved has no extras to tune or to move. */
function planAround<Keys extends CellKeys>(
  job: ComponentSpec<Keys>,
  requests: ByArm<CellRequest>,
  cells: ByArm<SizedCell>,
  isResolved = false,
): Plan {
  const { component, keys, setting } = job;
  const variant = component.variant(keys);
  const board = {
    cells: mapValues(cells, (sized, name) => boardArm(sized, requests[name])),
    routing: (arms: ByArm<Arm>, at: Values) => component.routing(arms, at, setting, keys),
    ...(!isResolved && {
      extras: component.extras?.(keys, setting),
      giveWay: (arms: ByArm<Arm>, at: Values) => component.confine?.(arms, at, setting, keys),
    }),
  };
  const forms = mapValues(cells, ({ cell }) => cell.name);
  return {
    description: `cells of the form ${[...new Set(Object.values(forms))].map((form) => `"${form}"`).join(" and ")}`,
    ...routedPlan(board, setting).plan,
    tuning: { isNear: !component.isBroadband, enoughMargin: component.enoughMargin },
    choices: { cell: variant.name, forms, ...variant.choices?.(cells, keys) },
    notes: (response) => component.notes?.(response, keys) ?? [],
    advice: "Another cell or laminate, finer fab rules or fewer pins may help.",
  };
}

/** The plan of the first of some ways. */
export function planOf<Keys extends CellKeys>([job, ...others]: readonly ComponentSpec<Keys>[]): Plan {
  const { component, keys, limits } = job;
  const idealCircuit = synthesisOf(job);
  const requests = requestsOf(job, widenedArms(job));
  const asked = mapValues(requests, ([first]) => first);
  const isFitted = component.isBroadband ?? component.variant(keys).isNarrow;
  function around(cells: ByArm<SizedCell>): Plan {
    const plan = planAround(job, asked, cells);
    return {
      ...plan,
      idealCircuit,
      ...(isFitted && { fit: { kind: "limits", limits, isOfCell: (dimension) => dimension.split(".")[0] in cells } }),
      tuning: { ...plan.tuning, schedule: "around the limits", settlesFor: ENOUGH_MARGIN / 2 },
      next: () => (others.length > 0 ? planOf(others) : undefined),
    };
  }
  const modelled = mapValues(requests, (ways) => {
    const { cell, start } = designCell(ways).search;
    return { cell, dimensions: start };
  });
  return { ...around(modelled), subproblems: [{ kind: "forms", requests }], around: ({ chosen }) => around(chosen) };
}

/** Upper bounds only steer a search, and they move with the laminate, so a board as it stands may pass them by this. */
const LENIENCE = 2;

const lenient = (kind: CellKind): CellKind => ({
  ...kind,
  forms: (...near) =>
    kind.forms(...near).map(({ cell, ...form }) => {
      const ranges = (at: Values) => mapValues(cell.ranges(at), ([least, most]): Range => [least, LENIENCE * most]);
      return { ...form, cell: { ...cell, ranges } };
    }),
});

export function restoredPlan<Keys extends CellKeys>(asked: ComponentSpec<Keys>, written: Values): Plan {
  const { component, keys } = asked;
  const requestsFor = (job: ComponentSpec<Keys>): ByArm<CellRequest> =>
    mapValues(requestsOf(job, component.arms(keys, job.setting)), ([first]) => ({
      ...first,
      kind: lenient(first.kind),
    }));
  const namesOf = mapValues(requestsFor(asked), (request) => Object.keys(searchesOf(request)[0].start));
  const extras = Object.keys(component.extras?.(keys, asked.setting) ?? {});
  const ofArms = Object.entries(namesOf).flatMap(([arm, names]) => names.map((name) => `${arm}.${name}`));
  const { dimensions, feed } = readRouted(written, [...ofArms, ...extras], asked.setting.feed);
  const pick = (names: readonly string[], prefix = ""): Values =>
    Object.fromEntries(names.map((name) => [name, dimensions[prefix + name]]));
  const job = { ...asked, setting: { ...asked.setting, feed } };
  const requests = mapValues(requestsFor(job), (request, arm) =>
    restoredRequest(request, pick(namesOf[arm], `${arm}.`)),
  );
  const cells = mapValues(requests, (request) => ({ cell: searchesOf(request)[0].cell, dimensions: request.pinned }));
  return { ...planAround(job, requests, cells, true), dimensions, idealCircuit: synthesisOf(job) };
}
