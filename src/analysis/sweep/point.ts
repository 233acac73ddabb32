import type { Design } from "../../design/design.ts";
import { touchstonePath } from "../../formats/file-names.ts";
import type { Stamp } from "../../formats/stamp.ts";
import { writeTouchstone } from "../../formats/touchstone.ts";
import type { Response } from "../../network/response.ts";
import { largest, smallest } from "../../numeric/ranges.ts";
import { buildFolder } from "../../report/build-folder.ts";
import { chipCaveat } from "../../report/status.ts";
import {
  boxSize,
  buildFigures,
  dimensionFigures,
  dipFigures,
  figureMap,
  limitRecords,
  shortfall,
  sizeFigures,
} from "../../report/sweep-figures.ts";
import type { PointRecord, SweepMode } from "../../report/sweep-result.ts";
import { build } from "../../pipeline/build.ts";
import { judgeConverged } from "../../pipeline/mesh-check.ts";
import { solveAsGiven } from "../../pipeline/simulate.ts";

export interface PointResult {
  readonly record: PointRecord;
  /** By their paths in the point's folder. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
}

interface PointOptions {
  readonly mode: SweepMode;
  /** The values that make this point, for its Touchstone file to name. */
  readonly description: string;
  readonly stamp: Stamp;
}

function withTouchstone(record: PointRecord, response: Response | undefined, comments: readonly string[]): PointResult {
  if (!response) return { record, files: new Map() };
  const touchstone = touchstonePath(response.s[0].length);
  return { record: { ...record, touchstone }, files: new Map([[touchstone, writeTouchstone(response, comments)]]) };
}

function simulatedPoint(design: Design, title: string): PointResult {
  const bands = [design.sweep, ...design.limits];
  const band = { from: smallest(bands.map(({ from }) => from)), to: largest(bands.map(({ to }) => to)) };
  const { plan, layout, network, pair, response, notes } = solveAsGiven(design, {}, band);
  const [{ dimensions }, verdicts] = [plan, judgeConverged(design.limits, network, pair)];
  const record: PointRecord = {
    status: "solved",
    reason: shortfall({ verdicts, violations: [], cells: [] }),
    limits: limitRecords(verdicts),
    figures: figureMap([
      ...sizeFigures("layout", boxSize(layout.outline)),
      ...sizeFigures("active", plan.size?.(dimensions)),
      ...dipFigures(response),
      ...dimensionFigures({ dimensions, parameters: design.device.record?.(design.parameters, dimensions) }),
    ]),
    notes: [...notes],
  };
  return withTouchstone(record, response, [title, ...notes.map((note) => `Note: ${note}`)]);
}

/** One point of a sweep: its figures, and its Touchstone file or, for a full build, its whole build folder. */
export async function sweepPoint(design: Design, { mode, description, stamp }: PointOptions): Promise<PointResult> {
  const title = `Written by ringsmith ${stamp.version} for ${JSON.stringify(`${design.name} with ${description}`)}`;
  if (mode === "simulate") return simulatedPoint(design, title);
  const result = await build(design, { draft: mode === "draft" });
  const { status, response } = result;
  const record: PointRecord = {
    status,
    reason: shortfall(status === "draft" ? { ...result, cells: [] } : result),
    limits: limitRecords(result.verdicts),
    figures: figureMap(buildFigures(result)),
    notes: [...result.notes, ...chipCaveat(result)],
  };
  if (mode === "draft") {
    return withTouchstone(record, response, [title, "DRAFT: a circuit model, not verified by the field solver."]);
  }
  const touchstone = response && touchstonePath(response.s[0].length);
  return { record: { ...record, touchstone }, files: await buildFolder(result, stamp) };
}
