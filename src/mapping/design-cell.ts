// Chooses the form and the sizes of a cell that is to act as a line: for width of band, low loss and room to etch.
import type { Cell } from "../cells/cell.ts";
import { chainOf } from "../network/bloch.ts";
import { GUARD } from "../network/goal.ts";
import { ladder } from "../network/ladder.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { abs } from "../numeric/complex.ts";
import { minus } from "../numeric/lists.ts";
import { largest, sum } from "../numeric/ranges.ts";
import { mapValues } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { blochMisses, missesOf } from "./aim.ts";
import { checkRanges, searchesOf } from "./cell-request.ts";
import type { CellRequest } from "./cell-request.ts";
import { makeable } from "./inverse.ts";
import type { Search } from "./inverse.ts";
import type { CellModel } from "./plan.ts";
import { seekRoomy } from "./roomy-search.ts";

export interface CellDesign {
  /** It starts at the sizes that were found. */
  readonly search: Search;
  readonly request: CellRequest;
  /** The lower the better. */
  readonly cost: number;
  /** Whether it reaches the aim, and stays near it over the guard band. */
  readonly isAmple: boolean;
}

/** A divider of such an arm stays matched to about −18 dB over the guard band. */
const AMPLE_DRIFT = 0.14;
/** A miss that the whole board takes up, and what a larger one costs against a demerit. */
const [NEAR_ENOUGH, SHORTFALL] = [0.02, 5];
/** The demerit of a preferred figure that is off by a factor of e. */
const PREFERENCE = 0.25;
/** How much of what the copper's thickness does counts as a demerit. */
const WALLS = 0.7;

/** The same form on copper of no thickness. */
function thinTwin({ kind, technology, frequency }: CellRequest, { name }: Cell): Cell | undefined {
  const thin = { ...technology, substrate: { ...technology.substrate, copper: 0 } };
  return kind.forms(thin, frequency).find(({ cell }) => cell.name === name)?.cell;
}

function designOf(request: CellRequest, search: Search, model: CellModel): CellDesign {
  const { cell, aim, free } = search;
  const [bands, thin] = [aim.bloch ?? [], thinTwin(request, cell) ?? cell];
  function responseOf(values: Values) {
    const network = simulateNetlist(ladder([cell.stage("cell", values)]));
    const chain = (frequency: number) => chainOf(network(frequency));
    const missesAt = (shift: number) =>
      bands.map((band) => blochMisses(chain, { ...band, frequency: band.frequency * shift }));
    return { network, chain, missesAt };
  }
  function judged(dimensions: Values) {
    const values = model(cell, dimensions);
    const [thick, bare] = [cell.model(dimensions), thin.model(dimensions)];
    const { network, chain, missesAt } = responseOf(values);
    const centred = missesAt(1);
    const changeTo = (moved: readonly number[][]) => moved.map((misses, band) => minus(misses, centred[band]));
    const drifts = changeTo(missesAt(1 + GUARD));
    // The copper's walls act as etching does, on the narrowest features most.
    const walls = changeTo(
      responseOf(mapValues(values, (value, name) => (value * bare[name]) / thick[name])).missesAt(1),
    );
    const losses = bands.map(({ frequency }) => 1 - sum(network(frequency)[0].map((s) => abs(s) ** 2)));
    const figures = cell.figures(values);
    const strays = Object.entries(request.preferred ?? {}).map(
      ([name, to]) => PREFERENCE * Math.log(figures[name] / to),
    );
    return {
      misses: missesOf(cell, aim, { values, chain }),
      demerits: [...drifts.flat(), ...walls.flat().map((change) => WALLS * change), ...losses, ...strays],
      drifts,
    };
  }
  const { dimensions, miss, demerit } = seekRoomy(search, judged, "afresh");
  const start = makeable(cell, dimensions, free);
  const drift = largest(judged(start).drifts.map((each) => Math.hypot(...each)));
  return {
    search: { ...search, start, roomy: true },
    request,
    cost: demerit + SHORTFALL * miss,
    isAmple: miss < NEAR_ENOUGH && drift < AMPLE_DRIFT,
  };
}

/**
 * Designs in each form that the requests allow, the best first. A later request is another way to do the same job, and
 * is looked at only if the first has no ample design.
 */
export function designsOf(
  [first, ...others]: readonly CellRequest[],
  model: CellModel,
  isOpen: (request: CellRequest, form: string) => boolean = () => true,
): CellDesign[] {
  const inForms = (request: CellRequest): CellDesign[] =>
    searchesOf(request)
      .filter(({ cell }) => isOpen(request, cell.name))
      .map((search) => designOf(request, search, model));
  const usual = inForms(first);
  const ample = usual.filter(({ isAmple }) => isAmple);
  return (ample.length > 0 ? ample : [...usual, ...others.flatMap(inForms)]).sort((a, b) => a.cost - b.cost);
}

/** The best design. Throws `InputError` if a pinned dimension cannot be had. */
export function designCell(requests: readonly CellRequest[], model: CellModel): CellDesign {
  const [best] = designsOf(requests, model);
  checkRanges(best.search, best.search.start, Object.keys(best.request.pinned), "pin");
  return best;
}
