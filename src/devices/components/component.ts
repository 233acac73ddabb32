// What the dividers, hybrids and their kin share: arms that the field solver sizes one by one, and routes that join them.

import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import type { Stage } from "../../network/ladder.ts";
import type { Netlist } from "../../network/netlist.ts";
import type { Response } from "../../network/response.ts";

import type { Values } from "../../numeric/values.ts";
import type { Device, Label, Specification, Stages } from "../device.ts";
import type { Arm, WantedArm } from "./arms.ts";
import { jobOf, planOf, restoredPlan, synthesisOf } from "./component-plan.ts";
import type { ComponentSpec } from "./component-plan.ts";
import type { Extra } from "../extras.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import type { Routing } from "../../assembly/routes.ts";
import type { CellKeys, Variant } from "./variants.ts";

export type ByArm<Value> = Readonly<Record<string, Value>>;

export interface ArmNetwork<Keys extends CellKeys> extends Pick<Device<Keys>, "portCount" | "limits"> {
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
  /** Where its nature leaves less than the guard band: the frequency margin at which tuning may stop. */
  readonly enoughMargin?: number;
  /** What the report should say of its response. */
  notes?(response: Response, keys: Keys): readonly string[];
  routing(arms: ByArm<Arm>, extras: Values, setting: Setting, keys: Keys): Routing;
  /** `stageOf` gives the ideal circuit of an arm, under a name of its own. */
  ideal(stageOf: (arm: string, name: string) => Stage, keys: Keys, setting: Setting): Netlist;
}

export function componentStages<Keys extends CellKeys>(
  component: ArmNetwork<Keys>,
): Stages<Keys> & Pick<Device<Keys>, "portCount"> {
  function waysOf(specification: Specification<Keys>): ComponentSpec<Keys>[] {
    const job = jobOf(component, specification);
    return component.ways?.(job.keys, job.setting).map((keys) => ({ ...job, keys })) ?? [job];
  }
  return {
    portCount: (keys) => component.portCount(keys),
    defaultSweep(keys) {
      const frequencies = component.frequencies(keys);
      return { from: 0.4 * frequencies[0], to: 1.35 * frequencies[frequencies.length - 1], points: 801 };
    },
    limits: (keys, technology) => component.limits(keys, technology),
    unusedKeys: ({ parameters: { chipSize } }, parts) => ({
      chipSize: chipSize !== undefined && parts.length === 0 && "this board has no chips",
    }),
    synthesize: (specification) => synthesisOf(waysOf(specification)[0]),
    plan: (specification) => planOf(waysOf(specification)),
    restore: (specification, dimensions) => restoredPlan(waysOf(specification)[0], dimensions),
  };
}

export function componentDevice<Keys extends CellKeys>(component: ArmNetwork<Keys> & Label<Keys>): Device<Keys> {
  const { name, summary, guide, schema } = component;
  return { name, summary, guide, schema, ...componentStages(component) };
}
