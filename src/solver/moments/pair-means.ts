import { inverseDistanceIntegral } from "./inverse-distance.ts";
import type { Patch } from "./patch.ts";

/** A real function of distance: `singular` / ρ + the table. */
export interface Channel {
  readonly singular: number;
  readonly table: Float64Array;
}

/** Cells nearer than this many lengths of the longer one have their 1/ρ integrated exactly. */
const NEAR = 0.8;

/** Averages several functions of distance over pairs of patches, sharing the points between them. */
export class PairMeans {
  /** Each channel's mean; if `directed`, its means times the x and then the y part of the direction, in turn. */
  readonly means: Float64Array;
  private readonly singular: Float64Array;
  private readonly tables: Float64Array;
  private readonly density: number;
  private readonly depth: number;
  private readonly directed: boolean;
  private readonly stagger: number;

  /** `depth` is how far off the plane the tables' nearest singularity lies: the other face, or the first image. */
  constructor(channels: readonly Channel[], density: number, depth: number, directed: boolean) {
    this.means = new Float64Array(channels.length * (directed ? 2 : 1));
    this.singular = Float64Array.from(channels, ({ singular }) => singular);
    this.tables = new Float64Array(channels.length * channels[0].table.length);
    channels.forEach(({ table }, channel) => {
      table.forEach((value, index) => (this.tables[index * channels.length + channel] = value));
    });
    this.density = density;
    this.depth = depth;
    this.directed = directed;
    this.stagger = channels.every(({ singular }) => singular === 0) ? 0.6 : 1;
  }

  /** Fills `means`. The direction points from the second patch to the first. */
  compute(first: Patch, second: Patch): void {
    const dx = second.x - first.x;
    const dy = second.y - first.y;
    const apart = Math.sqrt(dx * dx + dy * dy) + 1e-30;
    const gap = Math.max(0, apart - first.extent(dx / apart, dy / apart) - second.extent(-dx / apart, -dy / apart));
    const near = gap < NEAR * Math.max(first.lengthU, first.lengthV, second.lengthU, second.lengthV);
    const clearance = near || this.directed ? Math.sqrt(gap * gap + this.depth * this.depth) : gap;
    // Points that coincide would land on a post's logarithm.
    const summed = this.sum(
      first.rule(clearance),
      second.rule(first === second ? clearance * this.stagger : clearance),
    );
    if (this.directed) return;
    const inverseDistance = near
      ? inverseDistanceIntegral(first.corners, second.corners) / (first.area * second.area)
      : summed;
    for (let channel = 0; channel < this.singular.length; channel++) {
      this.means[channel] += this.singular[channel] * inverseDistance;
    }
  }

  /** Sums the tables over two rules into `means`, and returns the sum for 1/ρ. */
  private sum(first: Float64Array, second: Float64Array): number {
    const { means, tables, density, directed } = this;
    const count = this.singular.length;
    for (let index = 0; index < means.length; index++) means[index] = 0;
    let inverseDistance = 0;
    for (let i = 0; i < first.length; i += 3) {
      for (let j = 0; j < second.length; j += 3) {
        const dx = first[i] - second[j];
        const dy = first[i + 1] - second[j + 1];
        const distance = Math.sqrt(dx * dx + dy * dy) + 1e-30;
        const weight = first[i + 2] * second[j + 2];
        const overDistance = weight / distance;
        const position = Math.sqrt(distance) * density;
        const fraction = position - (position | 0);
        inverseDistance += overDistance;
        for (let channel = 0, at = (position | 0) * count; channel < count; channel++, at++) {
          const value = tables[at] + fraction * (tables[at + count] - tables[at]);
          if (directed) {
            means[2 * channel] += overDistance * dx * value;
            means[2 * channel + 1] += overDistance * dy * value;
          } else means[channel] += weight * value;
        }
      }
    }
    return inverseDistance;
  }
}
