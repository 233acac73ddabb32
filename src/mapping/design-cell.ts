// Chooses the form and the sizes of a cell that is to act as a line: for width of band, low loss and room to etch.
import { chainOf } from "../network/bloch.ts";
import { GUARD } from "../network/goal.ts";
import { ladder } from "../network/ladder.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { abs } from "../numeric/complex.ts";
import { minus } from "../numeric/lists.ts";
import { largest } from "../numeric/ranges.ts";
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
const AMPLE_DRIFT = 0.16;
/** A miss that the whole board takes up, and what a larger one costs against a demerit. */
const [NEAR_ENOUGH, SHORTFALL] = [0.02, 5];
/** The demerit of a preferred figure that is off by a factor of e. */
const PREFERENCE = 0.25;

function designOf(request: CellRequest, search: Search, model: CellModel): CellDesign {
  const { cell, aim, free } = search;
  function judged(dimensions: Values) {
    const values = model(cell, dimensions);
    const network = simulateNetlist(ladder([cell.stage("cell", values)]));
    const chain = (frequency: number) => chainOf(network(frequency));
    const [bands, figures] = [aim.bloch ?? [], cell.figures(values)];
    const drifts = bands.map((band) =>
      minus(blochMisses(chain, { ...band, frequency: band.frequency * (1 + GUARD) }), blochMisses(chain, band)),
    );
    const losses = bands.map(({ frequency }) => 1 - network(frequency)[0].reduce((kept, s) => kept + abs(s) ** 2, 0));
    const strays = Object.entries(request.preferred ?? {}).map(
      ([name, to]) => PREFERENCE * Math.log(figures[name] / to),
    );
    return {
      misses: missesOf(cell, aim, { values, chain }),
      demerits: [...drifts.flat(), ...losses, ...strays],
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
