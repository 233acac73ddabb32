import { z } from "zod";
import type { Device, Specification } from "../devices/device.ts";
import { readDimensions } from "../devices/dimensions.ts";
import { FREQUENCY_RANGE } from "../devices/fields.ts";
import type { Layout } from "../geometry/layout.ts";
import type { Plan } from "../mapping/plan.ts";
import type { Limit } from "../network/limits.ts";
import type { Sweep } from "../network/response.ts";
import { clamp, largest, smallest } from "../numeric/ranges.ts";
import { mapValues } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { parameterKeys } from "./parameter-keys.ts";
import type { ScriptParameter, Script } from "./script.ts";
import { toLayout } from "./to-layout.ts";

type Parameters = Readonly<Record<string, ScriptParameter>>;

/** Tuning sees only what is inside the sweep, so by default that reaches this factor beyond the limits. */
const REACH = 1.4;

function sweepAround(limits: readonly Limit[]): Sweep {
  if (limits.length === 0) return { from: 0.5e9, to: 5e9, points: 451 };
  const [from, to] = [smallest(limits.map(({ from }) => from)) / REACH, largest(limits.map(({ to }) => to)) * REACH];
  return { from: clamp(from, ...FREQUENCY_RANGE), to: clamp(to, ...FREQUENCY_RANGE), points: 801 };
}

/** A script as a device. `units` has the unit of each of its parameters. */
export function scriptDevice(
  { layout, ports }: Required<Pick<Script, "layout" | "ports">>,
  units: Readonly<Record<string, unknown>>,
): Device<Parameters> {
  // Each layout is drawn once, so that even a script that is not pure is solved, written and resolved as the same copper.
  const drawn = new Map<string, Layout>();
  function draw(values: Values, { substrate, fab }: Specification): Layout {
    const key = JSON.stringify([values, substrate, fab]);
    const known = drawn.get(key);
    if (known) return known;
    const component = layout({ ...values }, { substrate: { ...substrate }, fab: { ...fab } });
    const fresh = toLayout(component, ports, substrate);
    drawn.set(key, fresh);
    return fresh;
  }

  const plan = (specification: Specification<Parameters>): Plan => ({
    description: "the script's layout",
    dimensions: mapValues(specification.parameters, ({ value }) => value),
    tunable: Object.fromEntries(
      Object.entries(specification.parameters).flatMap(([name, { range }]) => (range ? [[name, range]] : [])),
    ),
    cells: [],
    layout: (values) => draw(values, specification),
    advice: "Widen the range of any parameter that ended on a bound, start nearer, or give more of them a range.",
  });

  return {
    name: "script",
    summary: "A layout drawn by a script",
    schema: z.strictObject(mapValues(units, parameterKeys)),
    portCount: () => ports.length,
    defaultSweep: (_parameters, limits) => sweepAround(limits),
    limits: () => [],
    plan: (specification, _model, attempt) => (attempt === 0 ? plan(specification) : undefined),
    restore: (specification, dimensions) => ({
      ...plan(specification),
      dimensions: readDimensions(dimensions, Object.keys(units)),
      tunable: {},
    }),
    record: (parameters, values) =>
      Object.entries(parameters).map(([name, { value, range }]) => ({
        name,
        unit: String(units[name]),
        value: values[name],
        ...(range && { start: value, range }),
      })),
  };
}
