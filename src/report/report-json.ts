import { mountsOf } from "../board/mounts.ts";
import { rounded } from "../formats/decimal.ts";
import type { Stamp } from "../formats/stamp.ts";
import type { ValueRecord } from "../tuning/records.ts";
import { statedRules } from "../materials/fab-rules.ts";
import type { Hump } from "../network/channels.ts";
import { dispersionOf } from "../network/dispersion.ts";
import { describeLimit, holds, subjectOf } from "../network/limits.ts";
import type { Verdict } from "../network/limits.ts";
import type { Response } from "../network/response.ts";
import type { BuildResult } from "./build-result.ts";
import { filterFigures } from "./filter-figures.ts";
import type { Passed } from "./filter-figures.ts";
import { chipCaveat, responseSource } from "./status.ts";
import { studyJson } from "./study-files.ts";

/**
 * Stored format 1, described in docs/reference/build-folder.md: keys may be added, but never renamed, removed or given another
 * meaning. Each is therefore spelled out here, so that renaming a field of the library cannot change the file.
 */
export function reportJson(result: BuildResult, files: Readonly<Record<string, string | null>>, stamp: Stamp): string {
  const { substrate, sweep, board, solution, frequencyTolerance: tolerance } = result;
  const fab = statedRules(result.fab);
  const report = {
    formatVersion: 1,
    status: result.status,
    name: result.name,
    device: result.device,
    ringsmithVersion: stamp.version,
    date: stamp.date.toISOString(),
    outline: board.outline,
    stackup: {
      laminate: substrate.name ?? null,
      er: substrate.er,
      tanDelta: substrate.tanDelta,
      heightMm: substrate.height,
      copperMm: substrate.copper,
    },
    sweep: { fromHz: sweep.from, toHz: sweep.to, points: sweep.points },
    ports: board.ports.map(({ at, side, line }) => ({ at, side, line })),
    ...chipsJson(result),
    files,
    responseSource: responseSource(result),
    solvedParts: result.solvedParts,
    solution: solution ? { unknowns: solution.unknowns, solvedFrequencies: solution.solvedFrequencies } : null,
    mesh: solution?.mesh ?? null,
    meshError: solution?.meshError
      ? { frequencyFraction: solution.meshError.frequency, sRms: solution.meshError.s }
      : null,
    solverRuns: result.solverRuns ?? null,
    verdicts: result.verdicts.map(verdictJson),
    frequencyTolerance: tolerance ? { downPercent: 100 * tolerance[0], upPercent: 100 * tolerance[1] } : null,
    fabRules: {
      traceMm: fab.trace,
      gapMm: fab.gap,
      drillMm: fab.drill,
      ringMm: fab.ring,
      edgeMm: fab.edge,
      etchCompensationMm: fab.etchCompensation,
      gerber: fab.gerber,
    },
    violations: result.violations.map(({ rule, layer, at, message }) => ({ rule, layer, at, message })),
    activeSizeMm: result.activeSize?.map((length) => rounded(length)) ?? null,
    dimensionsMm: result.dimensions,
    parameters: result.parameters,
    cells: result.cells.map((cell) => ({
      name: cell.name,
      form: cell.form ?? null,
      values: cell.values.map(valueJson),
      relativeErrors: cell.errors,
    })),
    dispersion: dispersionJson(result),
    ...filterJson(result),
    studies: result.studies && Object.fromEntries(result.studies.map((study) => [study.name, studyJson(study)])),
    tuning: result.tuning.map(({ margin, chosen }) => ({ marginDbOrDeg: margin, chosen })),
    notes: [...result.notes, ...chipCaveat(result)],
  };
  return `${JSON.stringify(report, refuseNonFinite, 2)}\n`;
}

function chipsJson({ board }: BuildResult): object {
  const chips = mountsOf(board).map(({ designator, kind, value, size, center, rotation }) => ({
    designator,
    kind,
    value,
    size,
    at: center.map((length) => rounded(length)),
    rotationDeg: rotation,
  }));
  return chips.length > 0 ? { chips } : {};
}

function dispersionJson({ period, response, idealResponse }: BuildResult): object | null {
  if (!period || !response) return null;
  const curves = (of: Response): object => {
    const { phases, impedances } = dispersionOf(of, period);
    return { phaseDeg: phases, blochImpedanceOhm: impedances };
  };
  const ideal = idealResponse ? curves(idealResponse) : null;
  return { cells: period.count, frequenciesHz: response.frequencies, ...curves(response), ideal };
}

const humpJson = ({ from, to, peak, level }: Hump): object => ({
  fromHz: from,
  toHz: to,
  peakHz: peak,
  levelDb: level,
});

const passedJson = (passed?: Passed): object | null =>
  passed ? { ...humpJson(passed), reflectionZerosHz: passed.reflectionZeros, groupDelayS: passed.delay ?? null } : null;

function filterJson(result: BuildResult): object {
  const figures = filterFigures(result);
  if (!figures) return {};
  const channels = figures.channels.map(({ ports, bands, spurious, delays }) => ({
    ports,
    passBands: bands.map(({ asked, found, ideal }) => ({
      askedHz: asked.map((edge) => (edge < Infinity ? edge : null)),
      found: passedJson(found),
      ideal: passedJson(ideal),
    })),
    spuriousBands: spurious.map(humpJson),
    groupDelayS: delays.map((delay) => delay ?? null),
  }));
  const { frequency, wavelength, size = null } = figures;
  return { filter: { frequencyHz: frequency, guidedWavelengthMm: wavelength, sizeInWavelengths: size, channels } };
}

function valueJson(value: ValueRecord): object {
  const { name, unit, target = null, extracted = null, tuned, modelled = null, tolerance = null } = value;
  return { name, unit, target, extracted, tuned, closedForm: modelled, tolerance };
}

function verdictJson(verdict: Verdict): object {
  const { limit, frequency, value, margin, meshError = null } = verdict;
  const { bound } = limit;
  return {
    description: describeLimit(limit),
    s: subjectOf(limit),
    fromHz: limit.from,
    toHz: limit.to,
    kind: bound.kind,
    origin: limit.origin ?? "require",
    lax: limit.isLax === true,
    holds: holds(verdict),
    worstHz: frequency,
    ...(bound.kind === "phase"
      ? { phaseDeg: bound.phase, withinDeg: bound.within, worstDeg: value, marginDeg: margin, meshErrorDeg: meshError }
      : { levelDb: bound.level, worstDb: value, marginDb: margin, meshErrorDb: meshError }),
  };
}

/** `JSON.stringify` would write null. */
function refuseNonFinite(key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new RangeError(`Cannot write report.json: "${key}" is ${value}.`);
  }
  return value;
}
