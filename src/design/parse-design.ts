import type { z } from "zod";
import type { Design } from "./design.ts";
import type { Device } from "../devices/device.ts";
import { FREQUENCY_RANGE } from "../devices/fields.ts";
import { InputErrors, MOST_PROBLEMS } from "../errors/errors.ts";
import type { Problem } from "../errors/errors.ts";
import { findName } from "../errors/names.ts";
import { describeLimit, subjectOf } from "../network/limits.ts";
import type { Limit } from "../network/limits.ts";
import type { Sweep } from "../network/response.ts";
import { clamp, largest, smallest } from "../numeric/ranges.ts";
import { formatQuantity } from "../units/format.ts";
import { readValue, spellKeys } from "./check-keys.ts";
import type { Report } from "./check-keys.ts";
import { checkedMap } from "./design-size.ts";
import { inAnyCase } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";
import { withKeyReferences, withoutEchoes } from "./key-references.ts";
import { upsideDown } from "./limit-keys.ts";
import { contradictions, joinLimits } from "./limit-rule.ts";
import { SCHEMA_KEY, SCRIPT_KEYS, SHARED_KEYS } from "./shared-keys.ts";

export { checkedMap };

const DEFAULT_POINTS = 801;

const pick = (map: KeyMap, keep: (key: string) => boolean): KeyMap =>
  Object.fromEntries(Object.entries(map).filter(([key]) => keep(key)));

function checkPorts(required: readonly Limit[], ports: number, report: Report): void {
  for (const [index, limit] of required.entries()) {
    const absent = [...limit.s, ...(limit.over ?? [])].find((port) => port < 1 || port > ports);
    if (absent === undefined) continue;
    const problem = `${subjectOf(limit)} names port ${absent}, which this device does not have`;
    report({ path: ["require", index, "s"], problem, fix: `Use ports 1 to ${ports}.` });
  }
}

/** What the design leaves out comes from the device's sweep, widened to cover the limits. */
function completeSweep(
  given: Partial<Sweep>,
  usual: Sweep | undefined,
  limits: readonly Limit[],
  report: Report,
): Sweep {
  const bands = [...(usual ? [usual] : []), ...limits];
  const {
    from = clamp(smallest(bands.map((band) => band.from)), ...FREQUENCY_RANGE),
    to = clamp(largest(bands.map((band) => band.to)), ...FREQUENCY_RANGE),
    points = usual?.points ?? DEFAULT_POINTS,
  } = given;
  if (from < to) return { from, to, points };
  const [problem, fix] = upsideDown(from, to);
  const isWhole = given.from !== undefined && given.to !== undefined;
  report({ path: ["sweep", "to"], problem, fix: isWhole ? fix : "Give the sweep both from and to." });
  return { from, to, points };
}

/** The device's own limits are judged outside the sweep too. One of the user's there is more likely a slip. */
function checkCoverage(sweep: Sweep, required: readonly Limit[], report: Report): void {
  const span = [sweep.from, sweep.to].map((frequency) => formatQuantity(frequency, "Hz", 9)).join(" to ");
  for (const [index, limit] of required.entries()) {
    if (limit.from >= sweep.from && limit.to <= sweep.to) continue;
    const problem = `the limit ${describeLimit(limit)} reaches outside the sweep, ${span}`;
    report({ path: ["require", index], problem, fix: "Widen the sweep, or leave it out." });
  }
}

/** Reads on after a mistake as far as it can, so that one run shows them all. */
function readKeys(written: KeyMap, defaultName: string, report: Report, own?: Device): Design | undefined {
  const device = own ?? SHARED_KEYS.device.safeParse(inAnyCase(written, "device")).data;
  // With no device, nothing can be said of the keys that would be its own.
  const judged = pick(written, (key) => !!device || !!findName(key, Object.keys(SHARED_KEYS)));
  const shared = own ? SCRIPT_KEYS : SHARED_KEYS;
  const shape = { ...shared, ...device?.schema.shape };
  const keys = withKeyReferences(spellKeys(judged, shape, [], report), shape, report);
  const read = <Value>(key: string, schema: z.ZodType<Value>): Value | undefined =>
    readValue(schema, keys[key], [key], report);

  if (!own) read("device", SHARED_KEYS.device);
  const name = read("name", SHARED_KEYS.name) ?? defaultName;
  const substrate = read("substrate", SHARED_KEYS.substrate);
  const fab = read("fab", SHARED_KEYS.fab);
  const givenSweep = read("sweep", SHARED_KEYS.sweep) ?? {};
  const required = read("require", SHARED_KEYS.require) ?? [];
  const mesh = read("mesh", SHARED_KEYS.mesh);
  const dimensions = read("dimensions", SHARED_KEYS.dimensions);
  if (!device) return undefined;
  const parameters = readValue(
    device.schema,
    pick(keys, (key) => key in device.schema.shape),
    [],
    report,
  );
  if (parameters === undefined) return undefined;

  checkPorts(required, device.portCount(parameters), report);
  const technology = substrate && fab && { substrate, fab };
  const applicable = device.applicable?.(parameters, required, technology) ?? required;
  const ofDevice = device.limits(parameters, technology);
  const limits = joinLimits(applicable, ofDevice, !device.isActive);
  for (const { limit, ...problem } of contradictions(applicable, ofDevice, !device.isActive)) {
    report({ path: ["require", required.indexOf(limit)], ...problem });
  }
  const usualSweep = device.defaultSweep(parameters, limits, technology);
  const sweep = completeSweep(givenSweep, usualSweep, limits, report);
  if (sweep.from < sweep.to) checkCoverage(sweep, required, report);
  return (
    substrate &&
    fab && {
      name,
      device,
      parameters,
      substrate,
      fab,
      sweep,
      limits,
      ...(mesh && { mesh }),
      ...(dimensions && { dimensions }),
    }
  );
}

/** `parseDesign`, for the catalogue's device that the keys name or else for a script's `own`. */
export function parseKeys(written: unknown, defaultName: string, own?: Device): Design {
  const map = pick(checkedMap(written), (key) => key.toLowerCase() !== SCHEMA_KEY);
  const problems = new Map<string, Problem>();
  const report: Report = (problem) => {
    const key = problem.path.join(".");
    if (!problems.has(key) && problems.size < MOST_PROBLEMS) problems.set(key, problem);
  };
  // The keys of another format are not ours to judge.
  readValue(SHARED_KEYS.formatVersion, inAnyCase(map, "formatVersion"), ["formatVersion"], report);
  const design = problems.size === 0 ? readKeys(map, defaultName, report, own) : undefined;
  if (!design || problems.size > 0) throw new InputErrors(withoutEchoes([...problems.values()]));
  return design;
}

/** Checks a design given as the plain data of a design file, and fills in its defaults. Throws `InputError`. */
export const parseDesign = (written: unknown, defaultName = "board"): Design => parseKeys(written, defaultName);
