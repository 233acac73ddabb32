import { InputError, OutOfReachError, show } from "../../errors/errors.ts";
import { either, fold } from "../../errors/names.ts";
import type { Technology } from "../../materials/technology.ts";
import { sum } from "../../numeric/ranges.ts";
import { spreadShares } from "../../numeric/spread.ts";
import type { Values } from "../../numeric/values.ts";
import { formatQuantity } from "../../units/format.ts";
import type { CellKind, CellModel, Form } from "../cell.ts";
import { missesOf } from "./aim.ts";
import type { Aim } from "./aim.ts";
import { makeable, REACHED, seekWith, trespasses } from "./inverse.ts";
import type { Found, Search } from "./inverse.ts";
import { placed } from "./reach.ts";

/** A cell as a design asks for it. */
export interface CellRequest {
  readonly kind: CellKind;
  readonly technology: Technology;
  /** Near which the cell is to work. */
  readonly frequency: number;
  readonly aim: Aim;
  /** Figures to come near, as far as that costs little. */
  readonly preferred?: Values;
  readonly pinned: Values;
  /** A form's name, or words of it. */
  readonly form?: string;
}

/** A form, and the dimensions at which a model brings it nearest to the aim. */
export interface Candidate extends Found {
  readonly search: Search;
}

/** What each step down the list of forms counts for, against a change in the logarithm of a dimension. */
const PLAINNESS = 0.1;
/** Where no form reaches the aim, so many of the nearest are tried from so many other starts. */
const RESTARTS = 2;

function formsNamed(forms: readonly Form[], written: string | undefined, kind: string): readonly Form[] {
  if (written === undefined) return forms;
  const wordsOf = (name: string): string[] =>
    name
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(fold);
  const exact = forms.filter(({ cell }) => fold(cell.name) === fold(written));
  const alike = forms.filter(({ cell }) => wordsOf(written).every((word) => wordsOf(cell.name).includes(word)));
  if (exact.length + alike.length > 0) return exact.length > 0 ? exact : alike;
  const fix = `Use ${either(forms.map(({ cell }) => show(cell.name)))}.`;
  throw new InputError(["form"], `${show(written)} is not a form of ${kind}`, fix);
}

/** A search for each form that the request allows, with the pinned dimensions held. */
export function searchesOf({ kind, technology, frequency, aim, pinned, form }: CellRequest): Search[] {
  let forms = formsNamed(kind.forms(technology, frequency), form, kind.name);
  for (const name of Object.keys(pinned)) {
    const [{ cell }] = forms;
    forms = forms.filter(({ start }) => name in start);
    if (forms.length > 0) continue;
    throw new InputError(["pin", name], `the form ${show(cell.name)} has no such dimension`, "Remove it.");
  }
  return forms.map(({ cell, start, adjustable }) => {
    const loose = (name: string): boolean => !(name in pinned);
    const fitted = makeable(cell, { ...start, ...pinned }, Object.keys(start).filter(loose));
    return { cell, aim, start: fitted, free: adjustable.filter(loose) };
  });
}

export const noSizeFor = ({ kind, frequency }: CellRequest): OutOfReachError =>
  new OutOfReachError(
    `The closed forms give no size for a ${kind.name} cell near ${formatQuantity(frequency, "Hz", 3)} on this laminate. Another cell or laminate may help.`,
  );

/** Those with somewhere to start. Far outside its range, a closed form may give a form no size at all. */
export function viableSearchesOf(request: CellRequest): Search[] {
  const searches = searchesOf(request).filter(({ start }) => Object.values(start).every(Number.isFinite));
  if (searches.length === 0) throw noSizeFor(request);
  return searches;
}

/**
 * Other starts for a search that ended short. Stop bands and zeros part a cell's pass bands, so a Bloch aim may lie on
 * another side of them. Figures are not monotonic in the dimensions, so they may be nearer from elsewhere in the ranges.
 */
function restartsOf(search: Search, model: CellModel): Search[] {
  const { cell, aim, start, free } = search;
  const moved = (name: string, factor: number) => ({ ...search, start: { ...start, [name]: start[name] * factor } });
  if (aim.bloch) return free.slice(0, 1).flatMap((name) => [moved(name, 1.5), moved(name, 1 / 1.5)]);
  return spreadShares(free.length)
    .map((shares) => placed(search, shares))
    .filter((at) => at !== undefined)
    .map((at) => ({ at, miss: Math.hypot(...missesOf(cell, aim, { values: model(cell, at) })) }))
    .filter(({ miss }) => Number.isFinite(miss))
    .sort((a, b) => a.miss - b.miss)
    .slice(0, RESTARTS)
    .map(({ at }) => ({ ...search, start: at, together: true }));
}

/** The forms that reach the aim, the plainest and least stretched first; then the others, the nearest first. */
export function rankForms(searches: readonly Search[], model: CellModel): Candidate[] {
  const tried = (search: Search, place: number) => {
    const found = seekWith(search, model);
    const stretch = sum(search.free.map((name) => Math.abs(Math.log(found.dimensions[name] / search.start[name]))));
    const shortfall = found.miss < REACHED ? 0 : found.miss;
    return { ...found, search, place, shortfall, cost: stretch + PLAINNESS * place };
  };
  const inOrder = (candidates: readonly ReturnType<typeof tried>[]) =>
    candidates.toSorted((a, b) => a.shortfall - b.shortfall || a.cost - b.cost);
  const ranked = inOrder(searches.map(tried));
  if (ranked.length === 0 || ranked[0].shortfall === 0) return ranked;
  const retried = ranked.map((first, rank) => {
    const restarts = rank < RESTARTS ? restartsOf(first.search, model).map((search) => tried(search, first.place)) : [];
    return inOrder([first, ...restarts])[0];
  });
  return inOrder(retried);
}

/** Refuses dimensions of which one of `names` is outside its range. `key` is where the design gave them. */
export function checkRanges({ cell }: Search, dimensions: Values, names: readonly string[], key: string): void {
  const outside = trespasses(cell, dimensions);
  const name = Object.keys(dimensions).find((each, index) => outside[index] > 0 && names.includes(each));
  if (name === undefined) return;
  const [lowest, highest] = cell.ranges(dimensions)[name];
  const [side, bound] =
    dimensions[name] < lowest
      ? ["least", Math.ceil(1000 * lowest - 1e-3) / 1000]
      : ["most", Math.floor(1000 * highest + 1e-3) / 1000];
  const problem = `${dimensions[name]} mm is not what the fab rules and the other dimensions allow in the form ${show(cell.name)}`;
  throw new InputError([key, name], problem, `Give at ${side} ${bound} mm, or change those.`);
}

/** The request's best form by a model, with dimensions that can be made. */
export function chooseForm(request: CellRequest, model: CellModel): Candidate {
  const [best] = rankForms(viableSearchesOf(request), model);
  const dimensions = makeable(best.search.cell, best.dimensions, best.search.free);
  checkRanges(best.search, dimensions, Object.keys(request.pinned), "pin");
  return { ...best, dimensions };
}
