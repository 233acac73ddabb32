import { boundingBox } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { distance } from "../../geometry/vectors.ts";
import { indices, sum } from "../../numeric/ranges.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import type { Site } from "../green/kernels.ts";
import type { FaceKind } from "../green/slab.ts";
import type { CellPatch } from "./patch.ts";
import type { Terminal } from "./subspace.ts";
import type { Unknowns } from "./unknowns.ts";

/** The currents of one parity about a mirror plane, which do not couple to those of the other. */
export interface Sector extends Pick<Unknowns, "count" | "spans"> {
  /** A row over all unknowns, as one over the sector's own. */
  readonly fold: (row: SparseRow) => SparseRow;
}

export interface Symmetry {
  /** For each cell of each site, its image. Absent if there is no mirror plane. */
  readonly images?: Readonly<Record<Site, readonly number[]>>;
  /** Those that the terminals drive. */
  readonly sectors: readonly Sector[];
}

/** Each unknown's image, and the sign with which an even field repeats it there. */
type Reflection = readonly (readonly [image: number, sign: number])[];

/** Places that are nearer, in mm, are the same. */
const SAME_PLACE = 1e-5;

/** For each patch the one that is its mirror image, or nothing if any has none. */
function imagesOf(patches: readonly CellPatch[], reflect: (point: Point) => Point): number[] | undefined {
  // An irrational slant and offset keep the round numbers of a drawing off the buckets' borders.
  const bucketOf = ([x, y]: Point): number => Math.floor(Math.E + (x + Math.PI * y) * 100);
  const buckets = new Map<number, number[]>();
  patches.forEach(({ centroid }, index) =>
    buckets.set(bucketOf(centroid), [...(buckets.get(bucketOf(centroid)) ?? []), index]),
  );
  const images: number[] = [];
  for (const { centroid, corners } of patches) {
    const bucket = bucketOf(reflect(centroid));
    const isImage = (other: number): boolean =>
      distance(patches[other].centroid, reflect(centroid)) < SAME_PLACE &&
      corners.every((corner) => patches[other].corners.some((twin) => distance(twin, reflect(corner)) < SAME_PLACE));
    const image =
      buckets.get(bucket)?.find(isImage) ??
      buckets.get(bucket - 1)?.find(isImage) ??
      buckets.get(bucket + 1)?.find(isImage);
    if (image === undefined) return undefined;
    images.push(image);
  }
  return images.every((image, index) => images[image] === index) ? images : undefined;
}

/** A magnetic current is an axial vector, so its image has the other sign. */
function reflectionOf(unknowns: Unknowns, images: NonNullable<Symmetry["images"]>): Reflection | undefined {
  const reflection: [number, number][] = [];
  images.posts.forEach((image, post) => (reflection[unknowns.posts.start + post] = [unknowns.posts.start + image, 1]));
  for (const face of [0, 1] as const) {
    const { start, links, cells, kind } = unknowns[face];
    const byCells = new Map(links.map(({ cells: [from, to] }, link) => [from * cells.length + to, start + link]));
    for (const [link, ends] of links.entries()) {
      const [from, to] = ends.cells.map((cell) => images[face][cell]);
      const forward = byCells.get(from * cells.length + to);
      const image = forward ?? byCells.get(to * cells.length + from);
      if (image === undefined) return undefined;
      reflection[start + link] = [image, (forward === undefined ? -1 : 1) * (kind === "strips" ? 1 : -1)];
    }
  }
  return reflection;
}

/** The size of a sum of rows, in which entries of one column may cancel. */
function sizeOf(row: SparseRow): number {
  const totals = new Map<number, number>();
  for (const [column, value] of row) totals.set(column, (totals.get(column) ?? 0) + value);
  return sum([...totals.values()].map(Math.abs));
}

/** The loads must be symmetric too: each terminal's image is a terminal of its kind, with either sign. */
function keepsTerminals(reflection: Reflection, terminals: readonly Terminal[]): boolean {
  return terminals.every(({ weights, terminated, load }) =>
    [1, -1].some((sign) => {
      const image = weights.map(
        ([unknown, weight]) => [reflection[unknown][0], sign * reflection[unknown][1] * weight] as const,
      );
      return terminals.some(
        (other) =>
          other.terminated === terminated &&
          other.load?.name === load?.name &&
          sizeOf([...image, ...other.weights]) < 1e-4 * sizeOf(weights),
      );
    }),
  );
}

function sectorOf(reflection: Reflection, parity: number, { spans }: Unknowns): Sector {
  const kept = indices(reflection.length).filter((unknown) => {
    const [image, sign] = reflection[unknown];
    return image > unknown || (image === unknown && sign === parity);
  });
  const folded: ([column: number, sign: number] | undefined)[] = [];
  kept.forEach((unknown, column) => {
    folded[reflection[unknown][0]] = [column, parity * reflection[unknown][1]];
    folded[unknown] = [column, 1];
  });
  const spanOf = (kind: FaceKind) => {
    const below = (end: number): number => kept.filter((unknown) => unknown < end).length;
    return {
      start: below(spans[kind].start),
      count: below(spans[kind].start + spans[kind].count) - below(spans[kind].start),
    };
  };
  return {
    count: kept.length,
    spans: { strips: spanOf("strips"), apertures: spanOf("apertures") },
    fold(row) {
      const entries: [number, number][] = [];
      for (const [unknown, value] of row) {
        const place = folded[unknown];
        if (place) entries.push([place[0], place[1] * value]);
      }
      return entries;
    },
  };
}

/** A mirror plane of the mesh along x or y, if it has one; where it has both, the one that leaves less to solve. */
export function findSymmetry(unknowns: Unknowns, terminals: readonly Terminal[]): Symmetry {
  const box = boundingBox(
    [unknowns[0], unknowns[1]].flatMap(({ charge }) => charge.patches.map(({ centroid }) => centroid)),
  );
  const mirrors = [
    ([x, y]: Point): Point => [x, box[1] + box[3] - y],
    ([x, y]: Point): Point => [box[0] + box[2] - x, y],
  ];
  const found = mirrors.flatMap((reflect): Symmetry[] => {
    const [top, bottom, posts] = ([0, 1, "posts"] as const).map((site) =>
      imagesOf(unknowns[site].charge.patches, reflect),
    );
    const images = top && bottom && posts && { 0: top, 1: bottom, posts };
    const reflection = images && reflectionOf(unknowns, images);
    if (!reflection || !keepsTerminals(reflection, terminals)) return [];
    const isDriven = ({ fold }: Sector): boolean =>
      terminals.some(({ weights, load }) => !load && sizeOf(fold(weights)) > 1e-4 * sizeOf(weights));
    return [{ images, sectors: [1, -1].map((parity) => sectorOf(reflection, parity, unknowns)).filter(isDriven) }];
  });
  const whole = { sectors: [{ count: unknowns.count, spans: unknowns.spans, fold: (row: SparseRow) => row }] };
  return found.sort((a, b) => a.sectors.length - b.sectors.length).at(0) ?? whole;
}
