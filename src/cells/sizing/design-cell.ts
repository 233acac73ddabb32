// Chooses the form and the sizes of a cell that is to act as a line: for width of band, low loss and room to etch.
import type { Cell } from "../cell.ts";
import { chainOf } from "../../network/bloch.ts";
import type { Chain } from "../../network/bloch.ts";
import { GUARD } from "../../network/goal.ts";
import { ladder } from "../../network/ladder.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { abs } from "../../numeric/complex.ts";
import { minus } from "../../numeric/lists.ts";
import { largest, sum } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { blochMisses, missesOf } from "./aim.ts";
import type { CellResponse } from "./aim.ts";
import { checkRanges, noSizeFor, viableSearchesOf } from "./cell-request.ts";
import type { CellRequest } from "./cell-request.ts";
import { makeable } from "./inverse.ts";
import type { Search } from "./inverse.ts";
import { demeritsOf, seekRoomy, seekValues } from "./roomy-search.ts";

export interface Merit {
  /** The lower the better. */
  readonly cost: number;
  /** Whether it reaches the aim, and stays near it over the guard band. */
  readonly isAmple: boolean;
  /** Whether it leaves the aim so soon that a search finds it only from near by. */
  readonly isNarrow: boolean;
  /** How far down in frequency it would move on copper of no thickness, as a share. */
  readonly thinShift: number;
}

export interface CellDesign extends Merit {
  /** It starts at the sizes that were found. */
  readonly search: Search;
  /** The same form designed again, with the closed forms corrected by one solution. */
  again(dimensions: Values, values: Values): CellDesign;
  meritOf(dimensions: Values, solved: CellResponse): Merit;
}

/** A divider of such an arm stays matched to about −20 dB over the guard band. */
const AMPLE_DRIFT = 0.15;
/** With this drift, an error of a few per cent in an element moves a band right off its frequency. */
const NARROW_DRIFT = 0.45;
/** A miss that the whole board takes up, and what a larger one costs against a demerit. */
const [NEAR_ENOUGH, SHORTFALL] = [0.05, 5];
/** The demerits of a preferred figure, and of a band beyond the circuit's reach, that are off by a factor of e. */
const [PREFERENCE, OVERREACH] = [0.25, 0.4];
/** How much of what the copper's thickness does counts as a demerit. */
const WALLS = 0.7;
/** Where a solved cell's drift is taken, in guard bands from each of its frequencies. */
const SHIFTS = [-1, -0.5, 0.5, 1, 1.5, 2];
/** Of each way to do the job, so many ample designs come before those of the next way. */
const MOST_AMPLE = 2;

/** The same form on copper of no thickness. */
function thinTwin({ kind, technology, frequency }: CellRequest, cell: Cell): Cell {
  const thin = { ...technology, substrate: { ...technology.substrate, copper: 0 } };
  return kind.forms(thin, frequency).find((form) => form.cell.name === cell.name)?.cell ?? cell;
}

/** What speaks for and against sizes of one form, given its closed-form values and the best known ones. */
function judgeOf(request: CellRequest, { cell, aim }: Search) {
  const [bands, thin] = [aim.bloch ?? [], thinTwin(request, cell)];
  const networkOf = (values: Values) => simulateNetlist(ladder([cell.stage("cell", values)]));
  const missesAt = (chain: (frequency: number) => Chain, shift = 1): number[][] =>
    bands.map((band) => blochMisses(chain, { ...band, frequency: band.frequency * shift }));
  const changes = (to: readonly number[][], from: readonly number[][]) =>
    to.map((each, band) => minus(each, from[band]));

  return (dimensions: Values, modelled: Values, { values, chain: solved }: CellResponse) => {
    const [network, bare] = [networkOf(values), thin.model(dimensions)];
    const thinned = networkOf(mapValues(values, (value, name) => (value * bare[name]) / modelled[name]));
    const circuit = (frequency: number) => chainOf(network(frequency));
    const chain = solved ?? circuit;
    const centred = missesAt(chain);
    // A solved cell may have a stray resonance on either side, of which its circuit knows nothing.
    const around = (solved ? SHIFTS : [1]).map((guards) =>
      changes(missesAt(chain, 1 + guards * GUARD), centred).map((drift) =>
        drift.map((part) => part / Math.max(1, guards)),
      ),
    );
    const drifts = bands.map(
      (_, band) => around.map((each) => each[band]).sort((a, b) => Math.hypot(...b) - Math.hypot(...a))[0],
    );
    // The copper's walls act as etching does, on the narrowest features most.
    const walls = changes(
      missesAt((frequency) => chainOf(thinned(frequency))),
      missesAt(circuit),
    ).flat();
    const [figures, [, highest]] = [cell.figures(values), cell.trusted?.(values) ?? [0, Infinity]];
    const demerits = [
      ...drifts.flat(),
      ...walls.map((change) => WALLS * change),
      ...bands.map(({ frequency }) => 1 - sum(network(frequency)[0].map((s) => abs(s) ** 2))),
      ...bands.map(({ frequency }) => OVERREACH * Math.log(Math.max(1, frequency / highest))),
      ...Object.entries(request.preferred ?? {}).map(([name, to]) => PREFERENCE * Math.log(figures[name] / to)),
    ];
    return { misses: missesOf(cell, aim, { values, chain }), demerits, drifts, walls };
  };
}

function designOf(request: CellRequest, search: Search): CellDesign {
  const { cell, free } = search;
  const judge = judgeOf(request, search);
  function meritOf(dimensions: Values, reading: CellResponse): Merit {
    const { misses, demerits, drifts, walls } = judge(dimensions, cell.model(dimensions), reading);
    const [miss, drift] = [Math.hypot(...misses), largest(drifts.map((each) => Math.hypot(...each)))];
    return {
      cost: Math.hypot(...demerits, ...demeritsOf(search, dimensions)) + SHORTFALL * Math.max(0, miss - NEAR_ENOUGH),
      isAmple: miss < NEAR_ENOUGH && drift < AMPLE_DRIFT,
      isNarrow: drift > NARROW_DRIFT,
      thinShift: walls.length > 0 ? (GUARD * Math.hypot(...walls)) / Math.hypot(...drifts.flat()) : 0,
    };
  }
  function sized(from: Values, correct: (modelled: Values) => Values): CellDesign {
    const costsAt = (at: Values) => {
      const modelled = cell.model(at);
      return judge(at, modelled, { values: correct(modelled) });
    };
    const start = makeable(cell, seekRoomy({ ...search, from }, costsAt, "afresh").dimensions, free);
    const merit = meritOf(start, { values: correct(cell.model(start)) });
    return {
      ...merit,
      search: { ...search, start, roomy: true },
      meritOf,
      again(dimensions, values) {
        const factors = mapValues(cell.model(dimensions), (value, name) => values[name] / value);
        const corrected = (modelled: Values) => mapValues(modelled, (value, name) => value * factors[name]);
        if (!merit.isNarrow) return sized(dimensions, corrected);
        const designed = cell.figures(cell.model(dimensions));
        const wanted = Object.fromEntries(request.kind.targets.map((name) => [name, designed[name]]));
        const figuresAt = (at: Values) => cell.figures(corrected(cell.model(at)));
        return sized(seekValues({ ...search, start: dimensions }, figuresAt, wanted), corrected);
      },
    };
  }
  return sized(search.start, (modelled) => modelled);
}

const byCost = (designs: readonly CellDesign[]): CellDesign[] => designs.toSorted((a, b) => a.cost - b.cost);

const designed = new WeakMap<CellRequest, readonly CellDesign[]>();

/** Without the forms whose search ends where their closed forms have no values. */
function designsWithCircuits(request: CellRequest): CellDesign[] {
  const designs = viableSearchesOf(request).flatMap((search) => {
    try {
      return [designOf(request, search)];
    } catch (error) {
      if (error instanceof RangeError) return [];
      throw error;
    }
  });
  if (designs.length === 0) throw noSizeFor(request);
  return designs;
}

/** In each form that the request allows, the best first. */
function inForms(request: CellRequest): readonly CellDesign[] {
  const designs = designed.get(request) ?? byCost(designsWithCircuits(request));
  designed.set(request, designs);
  return designs;
}

/**
 * Designs by the closed forms, in the order in which to try them. The requests are ways to do one job: the ample designs
 * of each come in turn, then the best that each has left, then the rest.
 */
export function* designsOf(requests: readonly CellRequest[]): Generator<CellDesign> {
  const left: CellDesign[][] = [];
  for (const request of requests) {
    const ample = inForms(request)
      .filter(({ isAmple }) => isAmple)
      .slice(0, MOST_AMPLE);
    yield* ample;
    left.push(inForms(request).filter((design) => !ample.includes(design)));
  }
  yield* byCost(left.flatMap((designs) => designs.slice(0, 1)));
  yield* byCost(left.flatMap((designs) => designs.slice(1)));
}

/** The first of those. Throws `InputError` if a pinned dimension cannot be had. */
export function designCell(requests: readonly CellRequest[]): CellDesign {
  const [best] = designsOf(requests);
  checkRanges(best.search, best.search.start, Object.keys(requests[0].pinned), "pin");
  return best;
}
