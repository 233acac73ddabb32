// What every filter shares: a mask to meet, an ideal circuit, and cells in a routed board that are tuned as one circuit.

import type { Setting } from "../../../assembly/routed-board.ts";
import type { Routing } from "../../../assembly/routes.ts";
import type { Host } from "../../../cells/cell.ts";
import type { Technology } from "../../../materials/technology.ts";
import type { Limit } from "../../../network/limits.ts";
import type { Response } from "../../../network/response.ts";
import { clamp } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Device, Label, Specification, Stages, Synthesis } from "../../device.ts";
import type { Extra } from "../../extras.ts";
import { FREQUENCY_RANGE } from "../../fields.ts";
import { planFilter, restoreFilter } from "./filter-plan.ts";
import type { CopperKeys } from "./keys.ts";
import type { Mask } from "./masks.ts";
import type { FilterCells, WantedCell } from "./parts.ts";

/** One way to draw a filter. */
export interface Blueprint {
  /** Cells that are alike have one name. */
  readonly parts: Readonly<Record<string, WantedCell>>;
  readonly extras?: Readonly<Record<string, Extra>>;
  readonly routing: (parts: FilterCells, extras: Values) => Routing;
  /** Limits that steer its circuit, and that its board is not judged by. */
  readonly softLimits?: readonly Limit[];
  notes?(response: Response): readonly string[];
}

/** A filter as one design asks for it, with nothing left open. */
export interface FilterSpec {
  /** For progress and notes: "3 hybrid cells". */
  readonly description: string;
  readonly line: Host["line"];
  /** Its centre or its cutoff. */
  readonly frequency: number;
  /** Where its rings resonate, if that is well above. */
  readonly sizedAt?: number;
  readonly masks: readonly Mask[];
  readonly sweep: Range;
  /** The keys that it has decided. */
  readonly choices: Readonly<Record<string, unknown>>;
  /** Throws `OutOfReachError` if there is none. */
  ideal(): Synthesis;
  blueprint(setting: Setting): Blueprint;
  /** The next order, where the design leaves that to its rejection. */
  stronger?(): FilterSpec | undefined;
}

/** The technology is absent where the design's is at fault. */
type SpecOf<Keys> = (keys: Keys, technology?: Technology) => FilterSpec;

export interface FilterDevice<Keys> extends Label<Keys>, Pick<Device<Keys>, "portCount"> {
  readonly spec: SpecOf<Keys>;
}

/** For a design whose laminate is at fault. */
const USUAL_TAN_DELTA = 0.003;

const planIfAny = (spec: FilterSpec | undefined, asked: Specification<CopperKeys>) => spec && planFilter(spec, asked);

export const filterStages = <Keys extends CopperKeys>(specOf: SpecOf<Keys>): Stages<Keys> => ({
  defaultSweep(keys, _limits, technology) {
    const [from, to] = specOf(keys, technology).sweep.map((edge) =>
      clamp(Number(edge.toPrecision(3)), ...FREQUENCY_RANGE),
    );
    return { from, to, points: 801 };
  },
  limits: (keys, technology) =>
    specOf(keys, technology).masks.flatMap((mask) => mask.limits(technology?.substrate.tanDelta ?? USUAL_TAN_DELTA)),
  unusedKeys: ({ parameters: { finest = Infinity }, fab }) => ({
    finest: finest < Math.min(fab.trace, fab.gap) && "the fab's own trace and gap are wider",
  }),
  synthesize: (asked) => specOf(asked.parameters, asked).ideal(),
  plan(asked) {
    const spec = specOf(asked.parameters, asked);
    return { ...planFilter(spec, asked), next: () => planIfAny(spec.stronger?.(), asked) };
  },
  restore: (asked, dimensions) => restoreFilter(specOf(asked.parameters, asked), asked, dimensions),
});

export const filterDevice = <Keys extends CopperKeys>({ spec, ...label }: FilterDevice<Keys>): Device<Keys> => ({
  ...label,
  ...filterStages(spec),
});
