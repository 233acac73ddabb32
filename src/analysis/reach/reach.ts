import { quasiStatic } from "../../cells/cell.ts";
import { targetsOf, unitOfFigure } from "../../cells/sizing/aim.ts";
import { chooseForm, searchesOf } from "../../cells/sizing/cell-request.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import { makeable } from "../../cells/sizing/inverse.ts";
import { outlineOf, placed, regionOf } from "../../cells/sizing/reach.ts";
import type { Design } from "../../design/design.ts";
import { InputError } from "../../errors/errors.ts";
import type { Values } from "../../numeric/values.ts";
import type { BuildOptions } from "../../pipeline/build.ts";
import type { Reach } from "../../report/reach-plot.ts";
import { correctedKind } from "../../tuning/cells/corrected-model.ts";
import type { Extraction } from "../../tuning/cells/corrected-model.ts";
import { extract } from "../../tuning/cells/extract.ts";
import {
  describeFigures,
  describeSource,
  isInReach,
  rangeNotes,
  remedyNote,
  UNSOLVED,
} from "../../tuning/cells/reach-notes.ts";
import { unlessRefused } from "../../tuning/engine.ts";
import type { Progress } from "../../tuning/records.ts";

/** Solves the cell nearest to the target, the usual one of that form, and its smallest. */
function solveSamples(request: CellRequest, progress: Progress): Extraction[] {
  const { search, dimensions: nearest } = chooseForm(request, quasiStatic);
  const { cell, start, free } = search;
  const smallest = placed(
    search,
    free.map(() => 0),
  );
  const samples = [nearest, start, smallest ?? start].map((at) => makeable(cell, at, free));
  const isNew = (at: Values, index: number): boolean =>
    samples.findIndex((other) => free.every((name) => other[name] === at[name])) === index;
  return samples.filter(isNew).flatMap((dimensions) => {
    progress(`Solving a cell of the form "${cell.name}"`);
    const reading = unlessRefused(() => extract(cell, dimensions, cell.model(dimensions), {}), progress);
    return reading ? [{ cell, dimensions, values: reading.values }] : [];
  });
}

function reachOf(design: Design, { draft = false, progress = () => undefined }: BuildOptions): Reach {
  const request = design.device.cellRequest?.(design);
  if (!request) {
    throw new InputError(["device"], `${design.device.name} is not a single cell`, "Give a design of device: element.");
  }
  const { kind, aim } = request;
  const searches = searchesOf(request);
  // Refuses pins that cannot be drawn.
  chooseForm(request, quasiStatic);
  const solved = draft ? [] : solveSamples(request, progress);
  const model = correctedKind(solved);
  const figures = [...new Set([...Object.keys(aim.figures), ...kind.targets])];
  const axes = figures.slice(0, 2);
  const forms = searches.map((search) => {
    const region = regionOf(search, model);
    const ranges = figures.flatMap((name) => {
      const range = region.rangeOf(name);
      return range ? [[name, range] as const] : [];
    });
    const outline = axes.length === 2 ? outlineOf(region, axes[0], axes[1]) : [];
    return { name: search.cell.name, ranges: Object.fromEntries(ranges), outline };
  });
  const target = targetsOf(aim);
  const inReach = Object.keys(target).length > 0 ? isInReach(request, model) : undefined;
  const verdict = `${inReach ? "Within" : "Out of"} reach by ${describeSource(solved.length)}: ${describeFigures(request, target)}.`;
  return {
    cell: kind.name,
    frequency: request.frequency,
    units: Object.fromEntries(
      [...figures, ...Object.keys(target)].map((name) => [name, unitOfFigure(searches[0].cell, name)]),
    ),
    axes,
    forms: forms.filter(({ ranges }) => Object.keys(ranges).length > 0),
    dimensions: kind.dimensions,
    target,
    inReach,
    source: describeSource(solved.length),
    solved: solved.map(({ cell, values }) => cell.figures(values)),
    notes: [
      ...(inReach === undefined ? [] : [verdict]),
      ...(inReach === false ? [...rangeNotes(request, model, solved.length), remedyNote(request, model)] : []),
      ...(inReach === false && draft ? [UNSOLVED] : []),
    ],
  };
}

/** The figures that an element's cell can have, on its laminate and within its fab rules and pins. */
export function reach(design: Design, options: BuildOptions = {}): Promise<Reach> {
  return new Promise((resolve) => resolve(reachOf(design, options)));
}
