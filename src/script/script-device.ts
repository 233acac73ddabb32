import { z } from "zod";
import type { Device, Specification } from "../devices/device.ts";
import { readDimensions } from "../devices/dimensions.ts";
import { FREQUENCY_RANGE } from "../devices/fields.ts";
import type { Layout } from "../geometry/layout.ts";
import type { Limit } from "../network/limits.ts";
import type { Sweep } from "../network/response.ts";
import { clamp, largest, smallest } from "../numeric/ranges.ts";
import { mapValues } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { hasVariables } from "../tuning/plan.ts";
import type { Plan } from "../tuning/plan.ts";
import { scriptCircuit } from "./circuit.ts";
import type { Component } from "./component.ts";
import { parameterKeys } from "./parameter-keys.ts";
import type { Script, ScriptParameter } from "./script.ts";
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
  const drawn = new Map<string, { readonly component: Component; readonly layout: Layout }>();
  const run = (values: Values, { substrate, fab }: Specification): Component =>
    layout({ ...values }, { substrate: { ...substrate }, fab: { ...fab } });
  function draw(values: Values, specification: Specification) {
    const key = JSON.stringify([values, specification.substrate, specification.fab]);
    const known = drawn.get(key);
    if (known) return known;
    const component = run(values, specification);
    const fresh = { component, layout: toLayout(component, ports, specification.substrate) };
    drawn.set(key, fresh);
    return fresh;
  }

  function plan(specification: Specification<Parameters>): Plan {
    const { parameters, limits } = specification;
    const { from, to } = sweepAround(limits);
    const sampled: Plan = {
      description: "the script's layout",
      dimensions: mapValues(parameters, ({ value }) => value),
      variables: Object.fromEntries(
        Object.entries(parameters).flatMap(([name, { range }]) => (range ? [[name, range]] : [])),
      ),
      layout: (values) => draw(values, specification).layout,
      tuning: { isGuess: true },
      advice: "Widen the range of any parameter that ended on a bound, start nearer, or give more of them a range.",
    };
    const mapped = scriptCircuit(
      draw(sampled.dimensions, specification).component,
      (values) => run(values, specification),
      ports,
      { substrate: specification.substrate, frequency: Math.sqrt(from * to) },
    );
    if (!mapped || !hasVariables(sampled) || limits.length === 0) return { ...sampled, circuit: mapped?.circuit };
    // The circuit has no coupling between its parts. If it misleads, the field solver's own slopes are tried.
    return { ...sampled, ...mapped, next: () => sampled };
  }
  return {
    name: "script",
    summary: "A layout drawn by a script",
    schema: z.strictObject(mapValues(units, parameterKeys)),
    portCount: () => ports.length,
    defaultSweep: (_parameters, limits) => sweepAround(limits),
    limits: () => [],
    plan,
    restore: (specification, dimensions) => ({
      description: "the script's layout",
      dimensions: readDimensions(dimensions, Object.keys(units)),
      layout: (values) => draw(values, specification).layout,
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
