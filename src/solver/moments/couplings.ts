import { largest } from "../../numeric/ranges.ts";
import type { Sparse } from "../../numeric/sparse.ts";
import type { Greens } from "../green/greens.ts";
import { orderOf } from "../green/kernels.ts";
import type { Kernel } from "../green/kernels.ts";
import { PairMeans } from "./pair-means.ts";
import type { Channel } from "./pair-means.ts";
import type { Patch } from "./patch.ts";
import type { Unknowns } from "./unknowns.ts";

/**
 * One kernel between every pair of cells of two sites, as the matrix K in rowMapsᵀ K columnMaps + its transpose.
 * The pairs run row by row. Within one site a row ends at the diagonal, whose value is to be halved.
 */
export interface Coupling {
  readonly kernel: Kernel;
  readonly rowMaps: readonly Sparse[];
  readonly columnMaps: readonly Sparse[];
  readonly triangular: boolean;
  /** The static part, integrated over both cells. */
  readonly real: Float64Array;
  readonly dielectricLoss?: Float32Array;
  readonly recession?: Float32Array;
  /** Where each pair's rms distance lies in the radial tables. */
  readonly positions: Float32Array;
  /** For a directed kernel, the part of the direction that multiplies it. */
  readonly directions?: Float32Array;
  /**
   * Between charges on one face: the currents' static part, and each cell's length Δ. A wave on mean currents runs fast
   * by (kΔ)²/12; the inductance Δ²/6 between charges makes up for it, to fourth order.
   */
  readonly dispersion?: { readonly inductances: Float64Array; readonly lengths: Float64Array };
}

/** How far off the plane the nearest image or other face lies. A post's own field is singular at the post. */
export function imageDepth({ sites }: Kernel, height: number): number {
  if (sites[0] === "posts") return height / 6;
  return (sites[0] === sites[1] ? 2 : 1) * height;
}

/** Thick copper parts a cell's current from its charge, which only currents on the same face can tell. */
function patchesOf({ sites, sources }: Kernel, unknowns: Unknowns): (readonly Patch[])[] {
  return sites.map((site) => unknowns[site][sites[0] === sites[1] ? sources[0] : "charge"].patches);
}

function channelsOf(kernel: Kernel, greens: Greens): { real: Channel; loss?: Channel; recession?: Channel } {
  const { singular, smooth, recession } = greens.staticPart(kernel);
  const size = (table: Float64Array): number => largest([...table].map(Math.abs));
  // The path of integration leaves rounding in the imaginary part of a kernel that the dielectric does not touch.
  const lossy = singular.im !== 0 || size(smooth.im) > 1e-6 * size(smooth.re);
  return {
    real: { singular: singular.re, table: smooth.re },
    loss: lossy && greens.slab.permittivity.im !== 0 ? { singular: singular.im, table: smooth.im } : undefined,
    recession: recession && { singular: 0, table: recession },
  };
}

function forEachPair(
  rows: readonly Patch[],
  columns: readonly Patch[],
  visit: (row: Patch, column: Patch, pair: number) => void,
): void {
  let pair = 0;
  rows.forEach((row, index) => {
    const end = rows === columns ? index + 1 : columns.length;
    for (let column = 0; column < end; column++) visit(row, columns[column], pair++);
  });
}

/** The kernels between the same patches share their points of integration. */
function couplingsBetween(kernels: readonly Kernel[], unknowns: Unknowns, greens: Greens): Coupling[] {
  const [rows, columns] = patchesOf(kernels[0], unknowns);
  const triangular = rows === columns;
  const count = (rows.length * (columns.length + Number(triangular))) / (triangular ? 2 : 1);
  if (count === 0) return [];
  const directed = orderOf(kernels[0]) === 1;
  const positions = new Float32Array(count);
  const directions = directed ? [new Float32Array(count), new Float32Array(count)] : [undefined];

  const channels: Channel[] = [];
  const stores: (Float32Array | Float64Array)[] = [];
  const integrated = <Store extends Float32Array | Float64Array>(
    channel: Channel,
    make: new (count: number) => Store,
  ): Store[] => {
    const made = directions.map(() => new make(count));
    channels.push(channel);
    stores.push(...made);
    return made;
  };
  const couplings = kernels.flatMap((kernel) => {
    const { real, loss, recession } = channelsOf(kernel, greens);
    const reals = integrated(real, Float64Array);
    const [losses, recessions] = [loss, recession].map((channel) => channel && integrated(channel, Float32Array));
    const [rowMaps, columnMaps] = kernel.sites.map((site, end) => unknowns[site][kernel.sources[end]].maps);
    // direction × current: the x part of one meets the y part of the other.
    const crossed = (maps: readonly Sparse[], axis: number): readonly Sparse[] =>
      directed && maps.length === 2
        ? [axis === 0 ? maps[1] : { ...maps[0], values: maps[0].values.map((value) => -value) }]
        : maps;
    return directions.map((direction, axis) => ({
      kernel,
      rowMaps: crossed(rowMaps, axis),
      columnMaps: crossed(columnMaps, axis),
      triangular,
      real: reals[axis],
      dielectricLoss: losses?.[axis],
      recession: recessions?.[axis],
      positions,
      directions: direction,
    }));
  });

  const pairMeans = new PairMeans(channels, greens.density, imageDepth(kernels[0], greens.slab.height), directed);
  forEachPair(rows, columns, (row, column, pair) => {
    pairMeans.compute(row, column);
    for (let index = 0; index < stores.length; index++) stores[index][pair] = pairMeans.means[index];
    const dx = row.x - column.x;
    const dy = row.y - column.y;
    const rms = Math.sqrt(dx * dx + dy * dy + row.spread + column.spread);
    positions[pair] = Math.sqrt(rms) * greens.density;
    if (directions[0] && directions[1]) {
      directions[0][pair] = dx / rms;
      directions[1][pair] = dy / rms;
    }
  });
  return couplings;
}

function withDispersion(coupling: Coupling, all: readonly Coupling[], unknowns: Unknowns): Coupling {
  const { sites, sources } = coupling.kernel;
  const currents = all.find(({ kernel }) => kernel.sites.join() === sites.join() && kernel.sources[0] === "current");
  if (!currents || !coupling.triangular || sources[0] !== "charge") return coupling;
  const lengths = Float64Array.from(unknowns[sites[0]].charge.patches, ({ lengthU, lengthV }) =>
    Math.max(lengthU, lengthV),
  );
  return { ...coupling, dispersion: { inductances: currents.real, lengths } };
}

/** Integrates the static part of every kernel, once for all frequencies. */
export function integrateCouplings(unknowns: Unknowns, greens: Greens): Coupling[] {
  const groups: Kernel[][] = [];
  for (const kernel of greens.kernels) {
    const patches = patchesOf(kernel, unknowns);
    const group = groups.find(([first]) => patchesOf(first, unknowns).every((list, end) => list === patches[end]));
    if (group) group.push(kernel);
    else groups.push([kernel]);
  }
  return groups
    .flatMap((kernels) => couplingsBetween(kernels, unknowns, greens))
    .map((coupling, _, all) => withDispersion(coupling, all, unknowns));
}
