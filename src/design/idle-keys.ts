// In a resolved design the dimensions draw the board, so a key that only served to find them must not seem to act.
import { z } from "zod";
import { InputErrors, show, unlessAtFault } from "../errors/errors.ts";
import type { Problem } from "../errors/errors.ts";
import { findName } from "../errors/names.ts";
import type { Design } from "./design.ts";
import { startsWith } from "./key-paths.ts";
import type { Override } from "./overrides.ts";

/** In mm: dimensions are rounded to micrometres. */
const ROUNDING = 0.00051;

const AFRESH = "set dimensions=null to tune afresh";

/** The design under other overrides, or undefined if it has a mistake then. */
export type Rereading = (overrides: readonly Override[]) => Design | undefined;

/** Each key that fixes a dimension and differs from it. */
function overruledKeys({ device, parameters, dimensions = {} }: Design) {
  return (device.sizingKeys?.(parameters) ?? []).flatMap(({ key, fixes }) => {
    const name = fixes && findName(fixes.dimension, Object.keys(dimensions));
    if (fixes?.size === undefined || name === undefined) return [];
    return Math.abs(dimensions[name] - fixes.size) > ROUNDING
      ? [{ key, size: fixes.size, name, drawn: dimensions[name] }]
      : [];
  });
}

/** A dimension that is set takes along the key that fixed it. */
export function followingDimensions(design: Design, overrides: readonly Override[]): Override[] {
  const isSet = (path: Override["path"]): boolean => overrides.some((each) => startsWith(path, each.path));
  return overruledKeys(design)
    .filter(({ key, name }) => isSet(["dimensions", name]) && !isSet(key))
    .map(({ key, drawn }) => ({ path: key, value: `${drawn} mm` }));
}

/** What a resolved design's keys can change. Undefined if `key` may act on more: on a target, or on a study. */
function effectOf(design: Design, key: string): string | undefined {
  const { device, parameters, dimensions = {}, limits } = design;
  return unlessAtFault(() => {
    const plan = device.restore(design, dimensions);
    const isSizing = device.sizingKeys?.(parameters).some((sizing) => sizing.key[0] === key);
    if (!isSizing && (plan.studies ?? device.cellRequest)) return undefined;
    return JSON.stringify([plan.layout(plan.dimensions), limits]);
  });
}

/** The overrides that change one of the device's keys, and neither the copper nor a limit. */
export function idleOverrides(design: Design, overrides: readonly Override[], reread: Rereading): Problem[] {
  const { schema } = design.device;
  const keysOf = ({ parameters }: Design): string => JSON.stringify(z.encode(schema, parameters));
  return overrides.flatMap((override) => {
    const key = findName(String(override.path[0]), Object.keys(schema.shape));
    if (key === undefined || override.value === null) return [];
    const without = reread(overrides.filter((other) => other !== override));
    if (without?.device !== design.device || keysOf(without) === keysOf(design)) return [];
    const effect = effectOf(design, key);
    if (effect === undefined || effect !== effectOf(without, key)) return [];
    const problem = `${show(override.value)} changes neither the copper nor a limit, as dimensions draws this board`;
    return [{ path: override.path, problem, fix: `Change one of dimensions, or ${AFRESH}.` }];
  });
}

/** Throws `InputError` if a key of a resolved design has no effect on its board. */
export function refuseIdleKeys(design: Design): void {
  const overruled = overruledKeys(design).map(({ key, size, name, drawn }) => ({
    path: key,
    problem: `${size} mm has no effect, as dimensions.${name} gives ${drawn} mm`,
    fix: `Change that dimension instead, or ${AFRESH}.`,
  }));
  const problems = overruled.length > 0 ? overruled : (design.idleOverrides ?? []);
  if (problems.length > 0) throw new InputErrors(problems);
}
