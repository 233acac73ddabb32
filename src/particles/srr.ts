import type { Point } from "../geometry/shapes.ts";
import { linspace } from "../numeric/ranges.ts";
import { drawSplitRings, inset, openEdge } from "./split-ring.ts";
import type { RingOutline } from "./split-ring.ts";
import type { StripResonator } from "./strip-resonator.ts";
import { traceThrough } from "./trace.ts";

/** A split-ring resonator: two concentric copper rings. */
interface Srr extends RingOutline {
  readonly traceWidth: number;
  readonly spacing: number;
  readonly split: number;
}

/** A round ring's model has this many sides at any size, unlike its drawing. */
const SIDES = 20;

function centreLine(outline: RingOutline, split: number): Point[] {
  if (outline.shape === "rectangular") return openEdge(outline, split);
  const [radius, opening] = [outline.length / 2, Math.asin(split / outline.length)];
  const angles = linspace(opening, 2 * Math.PI - opening, SIDES + 1);
  return angles.map((angle) => [-radius * Math.sin(angle), radius * Math.cos(angle)]);
}

/** The outer ring is split to the north, so that its current is strongest beside a line to the south. */
export function srr(ring: Srr): StripResonator {
  const { traceWidth, spacing, split } = ring;
  const [outer, inner] = [0.5 * traceWidth, 1.5 * traceWidth + spacing].map((depth) =>
    centreLine(inset(ring, depth), split),
  );
  return {
    copper: drawSplitRings(ring, traceWidth, spacing, split),
    traces: [outer, inner.map(([x, y]): Point => [-x, -y])].map((points) => traceThrough(points, traceWidth)),
  };
}
