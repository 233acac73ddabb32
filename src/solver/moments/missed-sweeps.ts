import { sides } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { between, distance, dot, minus, norm } from "../../geometry/vectors.ts";
import { gaussLegendre } from "../../numeric/gauss-legendre.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import { TOUCH } from "../mesh/contour.ts";
import type { Segment } from "../mesh/contour.ts";
import { pointsIn } from "./patch.ts";
import type { CellPatch } from "./patch.ts";
import type { FaceUnknowns, Outflow } from "./unknowns.ts";

/** Where current ends that a cell's mean does not carry, and how much of it for each of the cell's outflows. */
interface Sink {
  readonly at: Point;
  readonly shares: readonly number[];
}

/** A straight current from a cell's centroid to a sink. */
interface Filament extends Pick<Sink, "shares"> {
  readonly x: number;
  readonly y: number;
  readonly length: number;
}

/** What a mean misses falls with the square of the cell's size over the distance, and is left out below this. */
const LEAST = 0.04;
/** Smaller terms are half of all, and move a capacitance by under a thousandth. */
const LEAST_TURN = 4e-4;
const NODES = gaussLegendre(2).map(({ at }) => at);

/** Along one side, stretch by stretch: what the links take out, less what the mean current brings there. */
function sinksOn([from, to]: Segment, side: number, area: number, flows: readonly Outflow[]): Sink[] {
  const [along, length] = [minus(to, from), distance(from, to)];
  if (length < TOUCH) return [];
  const outward: Point = [along[1] / area, -along[0] / area];
  const spans = flows.map((flow) =>
    flow.side === side ? flow.stretch.map((end) => dot(minus(end, from), along) / length ** 2) : [],
  );
  const cuts = [0, 1, ...spans.flat()].sort((a, b) => a - b);
  return cuts.slice(1).flatMap((end, index) => {
    const [start, middle] = [cuts[index], (cuts[index] + end) / 2];
    if ((end - start) * length < TOUCH / 2) return [];
    const shares = flows.map(({ share, arm }, flow) => {
      const crosses = spans[flow].filter((cut) => cut < middle).length === 1;
      return (share * (Number(crosses) - (end - start) * dot(arm, outward))) / NODES.length;
    });
    return NODES.map((node) => ({ at: between(from, to, start + node * (end - start)), shares }));
  });
}

/** With the mean current, these join every link to the next without a gap. A uniform current needs none of them. */
function filamentsOf(patch: CellPatch, flows: readonly Outflow[]): Filament[] {
  const charges = pointsIn(patch).map((at, _, all) => ({ at, shares: flows.map(({ share }) => -share / all.length) }));
  const posts = flows
    .filter(({ side }) => side === undefined)
    .map((post) => ({ at: post.stretch[0], shares: flows.map((flow) => (flow === post ? flow.share : 0)) }));
  const rim = sides(patch.corners).flatMap((segment, side) => sinksOn(segment, side, patch.area, flows));
  return [...charges, ...posts, ...rim].map(({ at, shares }) => {
    const reach = minus(at, patch.centroid);
    const length = norm(reach) || TOUCH;
    return { x: reach[0] / length, y: reach[1] / length, length, shares };
  });
}

/** ∫ ρ²/(ρ² + depth²) dθ along a filament that starts at (x, y) from the point about which θ is taken. */
function sweepOf(filament: Filament, x: number, y: number, depth: number): number {
  const aside = x * filament.y - y * filament.x;
  const ahead = x * filament.x + y * filament.y;
  const passing = Math.sqrt(aside * aside + depth * depth);
  return (aside / passing) * Math.atan2(filament.length * passing, passing ** 2 + ahead * (ahead + filament.length));
}

/**
 * For each patch of the other face, the turns that a face's currents sweep about it beyond what their cells' means do.
 * Through the slab a current couples to a charge by the angle that it sweeps, blurred over about the slab's height.
 * An eddy sweeps none about a distant charge, but its means do; under a thin slab that outweighs the true coupling.
 */
export function missedSweeps(
  { charge, outflows }: FaceUnknowns,
  others: readonly CellPatch[],
  depth: number,
): SparseRow[] {
  const cells = charge.patches.map((patch, cell) => {
    let filaments: Filament[] | undefined;
    return {
      centroid: patch.centroid,
      reach: Math.max(patch.lengthU, patch.lengthV) / Math.sqrt(LEAST),
      flows: outflows[cell],
      filaments: () => (filaments ??= filamentsOf(patch, outflows[cell])),
    };
  });
  return others.map((other) => {
    const turns = new Map<number, number>();
    const [spread, size] = [pointsIn(other), Math.max(other.lengthU, other.lengthV)];
    for (const { centroid, reach, flows, filaments } of cells) {
      const apart = Math.sqrt(distance(centroid, other.centroid) ** 2 + depth ** 2);
      if (apart > reach) continue;
      const points = size > apart ? spread : [other.centroid];
      const sums = flows.map(() => 0);
      for (const filament of filaments()) {
        let sweep = 0;
        for (const point of points) sweep += sweepOf(filament, centroid[0] - point[0], centroid[1] - point[1], depth);
        for (let flow = 0; flow < sums.length; flow++) sums[flow] += sweep * filament.shares[flow];
      }
      flows.forEach(({ unknown }, flow) => {
        turns.set(unknown, (turns.get(unknown) ?? 0) + sums[flow] / (2 * Math.PI * points.length));
      });
    }
    return [...turns].filter(([, turn]) => Math.abs(turn) > LEAST_TURN);
  });
}
