import { indices } from "../../numeric/ranges.ts";
import { scaleRow } from "../../numeric/sparse.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import { upload } from "../../numeric/workspace.ts";
import type { Greens } from "../green/greens.ts";
import { orderOf } from "../green/kernels.ts";
import type { Kernel, Site } from "../green/kernels.ts";
import { pairMeans, pairsBefore } from "./pair-means.ts";
import type { KernelChannel, Integrand } from "./pair-means.ts";
import type { CellPatch } from "./patch.ts";
import type { Symmetry } from "./symmetry.ts";
import type { Unknowns } from "./unknowns.ts";

/** From the unknowns to what each cell holds: one list of rows for a charge, two for a current. */
export type Maps = readonly (readonly SparseRow[])[];

/**
 * One kernel between every pair of two lists of cells, as the matrix K in rowMapsᵀ K columnMaps + its transpose.
 * The pairs run row by row. Within one site a row ends at the diagonal, whose value is to be halved.
 */
export interface Coupling {
  readonly kernel: Kernel;
  readonly rowMaps: Maps;
  readonly columnMaps: Maps;
  readonly triangular: boolean;
  /** The static part, integrated over both cells. */
  readonly real: Float64Array;
  readonly dielectricLoss?: Float64Array;
  readonly recession?: Float64Array;
  /** Where each pair's rms distance lies in the radial tables. */
  readonly positions: Float64Array;
  /** For a directed kernel, the part of the direction that multiplies it. */
  readonly directions?: Float64Array;
  readonly dispersion?: Dispersion;
}

/**
 * A wave on mean currents runs fast by (kΔ)²/12 in cells of length Δ; the inductance Δ²/6 between charges makes up for
 * it, to fourth order. It acts between the faces too: a ground cancels most of the inductance of the copper above it.
 */
interface Dispersion {
  /** The currents' static part. */
  readonly inductances: Float64Array;
  readonly rowLengths: Float64Array;
  readonly columnLengths: Float64Array;
  /** For each row, the column of the same cell or of its twin; else −1. Half of that pair's share is a local term. */
  readonly ownColumns: Float64Array;
}

/** Some cells of a site, each with the weight of its sources. */
type Selection = readonly { readonly cell: number; readonly weight: number }[];

/** The pairs that stand for all between two sites. A mirror plane halves them. */
function selectionsOf(
  [first, second]: Kernel["sites"],
  unknowns: Unknowns,
  { images }: Symmetry,
): [rows: Selection, columns: Selection][] {
  const all = (site: Site): Selection =>
    indices(unknowns[site].charge.patches.length).map((cell) => ({ cell, weight: 1 }));
  const rows = all(first);
  if (!images) return [[rows, first === second ? rows : all(second)]];
  const image = images[first];
  const half = (scale: number): Selection =>
    rows
      .filter(({ cell }) => image[cell] >= cell)
      .map(({ cell }) => ({ cell, weight: image[cell] === cell ? scale / 2 : scale }));
  if (first !== second) return [[half(2), all(second)]];
  const near = half(Math.SQRT2);
  return [
    [near, near],
    [near, near.map(({ cell, weight }) => ({ cell: image[cell], weight }))],
  ];
}

/** A post's own field is singular at the post; else the nearest singularity is an image or the other face. */
export function integrandOf(kernel: Kernel, channels: readonly KernelChannel[], { density, slab }: Greens): Integrand {
  const heights = kernel.sites[0] === "posts" ? 1 / 6 : kernel.sites[0] === kernel.sites[1] ? 2 : 1;
  const directed = orderOf(kernel) === 1;
  const fans = !directed && kernel.sites[0] !== "posts";
  return { channels, density, depth: heights * slab.height, directed, fans };
}

const hasNoPlane = ({ slab }: Greens): boolean => slab.kinds.every((kind) => kind === "strips");

/** Clears a triangle of pairs wherever a cell has no twin: without a plane, the other face has no copper there. */
function keepTwins(pairs: Float64Array, face: Site, [rows, columns]: readonly Selection[], { twins }: Unknowns): void {
  const twinned = new Set(face === 0 ? twins.keys() : twins.values());
  const kept = columns.map(({ cell }) => twinned.has(cell));
  rows.forEach(({ cell }, row) => {
    const first = pairsBefore(row, columns.length, "triangle");
    if (!twinned.has(cell)) pairs.fill(0, first, first + row + 1);
    else for (let column = 0; column <= row; column++) if (!kept[column]) pairs[first + column] = 0;
  });
}

function channelsOf(
  kernel: Kernel,
  greens: Greens,
  { twins }: Unknowns,
): [real: KernelChannel, loss?: KernelChannel, recession?: KernelChannel] {
  const { singular, smooth, recession } = greens.staticPart(kernel);
  const size = (table: Float64Array): number => table.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // The path of integration leaves rounding in the imaginary part of a kernel that the dielectric does not touch.
  const lossy = greens.slab.permittivity.im !== 0 && size(smooth.im) > 1e-6 * size(smooth.re);
  return [
    { singular: singular.re, table: smooth.re },
    lossy ? { singular: singular.im, table: smooth.im } : undefined,
    recession && (twins.size > 0 || !hasNoPlane(greens)) ? { singular: 0, table: recession } : undefined,
  ];
}

/** Thick copper parts a cell's current from its charge, which only currents on the same face can tell. */
function patchesOf({ sites, sources }: Kernel, unknowns: Unknowns): (readonly CellPatch[])[] {
  return sites.map((site) => unknowns[site][sites[0] === sites[1] ? sources[0] : "charge"].patches);
}

/** The kernels between the same patches share their points of integration. */
function integrate(
  kernels: readonly Kernel[],
  selections: readonly Selection[],
  unknowns: Unknowns,
  greens: Greens,
): Coupling[] {
  const triangular = kernels[0].sites[0] === kernels[0].sites[1];
  const [rows, columns] = patchesOf(kernels[0], unknowns).map((patches, end) =>
    selections[end].map(({ cell }) => patches[cell]),
  );
  const channels = kernels.map((kernel) => channelsOf(kernel, greens, unknowns));
  const present = channels.flat().filter((channel) => channel !== undefined);
  const { means, positions, directions } = pairMeans(
    rows,
    columns,
    triangular ? "triangle" : "all",
    integrandOf(kernels[0], present, greens),
  );

  return kernels.flatMap((kernel, index) =>
    means[0].map((_, axis) => {
      const mapsAt = (end: number): Maps => {
        const { maps } = unknowns[kernel.sites[end]][kernel.sources[end]];
        // direction × current: the x part of one meets the y part of the other.
        const [chosen, sign] =
          directions.length > 0 && maps.length === 2 ? [[maps[1 - axis]], 1 - 2 * axis] : [maps, 1];
        return chosen.map((map) => selections[end].map(({ cell, weight }) => scaleRow(map[cell], sign * weight)));
      };
      const meansOf = (channel: KernelChannel): Float64Array => means[present.indexOf(channel)][axis];
      const [real, loss, recession] = channels[index];
      // The static part of this one is among the local terms.
      if (kernel.sites[0] === "posts" && directions.length > 0) meansOf(real).fill(0);
      if (recession && hasNoPlane(greens)) keepTwins(meansOf(recession), kernel.sites[0], selections, unknowns);
      const rowMaps = mapsAt(0);
      const columnMaps = selections[0] === selections[1] ? rowMaps : mapsAt(1);
      return {
        kernel,
        rowMaps,
        columnMaps,
        triangular,
        real: meansOf(real),
        dielectricLoss: loss && meansOf(loss),
        recession: recession && meansOf(recession),
        positions,
        directions: directions.at(axis),
      };
    }),
  );
}

function dispersionOf(
  { kernel, real, triangular }: Coupling,
  selections: readonly Selection[],
  unknowns: Unknowns,
): Dispersion {
  const [rowLengths, columnLengths] = kernel.sites.map((site, end) => {
    const { patches } = unknowns[site].charge;
    return upload(selections[end].map(({ cell }) => Math.max(patches[cell].lengthU, patches[cell].lengthV)));
  });
  const { twins } = unknowns;
  const ownColumns = selections[0].map(({ cell }, row) => {
    if (!triangular) return twins.get(cell) ?? -1;
    // A cell's mirror image is on the diagonal too. Its share shows only where twins cancel the rest.
    return twins.size > 0 && selections[1][row].cell !== cell ? -1 : row;
  });
  return { inductances: real, rowLengths, columnLengths, ownColumns: upload(ownColumns) };
}

function couplingsBetween(
  kernels: readonly Kernel[],
  selections: readonly Selection[],
  unknowns: Unknowns,
  greens: Greens,
): Coupling[] {
  if (selections.some(({ length }) => length === 0)) return [];
  const shared = new Set(kernels.map((kernel) => patchesOf(kernel, unknowns)[0])).size === 1;
  const couplings = (shared ? [kernels] : kernels.map((kernel) => [kernel])).flatMap((group) =>
    integrate(group, selections, unknowns, greens),
  );
  const currents = couplings.find(({ kernel }) => kernel.sources.every((source) => source === "current"));
  if (!currents || !(currents.triangular || hasNoPlane(greens))) return couplings;
  const dispersion = dispersionOf(currents, selections, unknowns);
  return couplings.map((coupling) => (coupling === currents ? coupling : { ...coupling, dispersion }));
}

/** Integrates the static part of every kernel, once for all frequencies. */
export function integrateCouplings(unknowns: Unknowns, symmetry: Symmetry, greens: Greens): Coupling[] {
  const nameOf = ({ sites }: Kernel): string => sites.join();
  return [...new Set(greens.kernels.map(nameOf))].flatMap((name) => {
    const kernels = greens.kernels.filter((kernel) => nameOf(kernel) === name);
    return selectionsOf(kernels[0].sites, unknowns, symmetry).flatMap((selections) =>
      couplingsBetween(kernels, selections, unknowns, greens),
    );
  });
}
