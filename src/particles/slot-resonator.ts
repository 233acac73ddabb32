import type { Point, Polygon } from "../geometry/shapes.ts";
import { cpw } from "../lines/cpw.ts";
import { perLength } from "../lines/line.ts";
import type { Substrate } from "../materials/substrate.ts";
import { indices, sum } from "../numeric/ranges.ts";
import { alternatingSum } from "../numeric/series.ts";
import { resonance } from "../synthesis/branches.ts";
import { EPSILON_0, MU_0 } from "../units/constants.ts";
import { discCapacitance, drawCsrr } from "./csrr.ts";
import type { Csrr, SlotTank } from "./csrr.ts";
import { qualityOf } from "./quality.ts";
import { ringInductance } from "./ring-inductance.ts";
import { spiral } from "./spiral.ts";
import { equivalentRadius, inset } from "./split-ring.ts";
import type { RingOutline } from "./split-ring.ts";

/** Slots in a plane around an island, centred on the origin, with the tank between the island and the plane. */
export interface SlotResonator extends SlotTank {
  readonly slots: readonly Polygon[];
  readonly outline: RingOutline;
  /** Up to the mean line of the slots. */
  readonly island: RingOutline;
  readonly quality: number;
  /** The inductance that the way round the slots adds to a line above. */
  readonly detour: number;
  /** The share of the tank's inductance that is left once the slots have walls as high as the copper is thick. */
  readonly walled: () => number;
}

type Slots = Omit<Csrr, "split">;

/**
 * Concentric slots, and a strip between them that winds from the plane to the island in `paths` parallel paths. The
 * potential rises evenly along the strip, so the first slot's voltage grows as the last one's fades, and those between
 * are constant. With those voltages, the energy is that of Baena's disc less that of a CPW for every two slots.
 */
function slotTank(ring: Slots, count: number, paths: number, substrate: Substrate): Omit<SlotResonator, "slots"> {
  const { slotWidth, spacing } = ring;
  const [pitch, turns] = [slotWidth + spacing, count - 1];
  const depth = (slotWidth + turns * pitch) / 2;
  const radius = equivalentRadius(ring, depth);
  const pair = (apart: number, copper = 0) =>
    perLength(cpw(apart * pitch - slotWidth, slotWidth, { ...substrate, copper }));
  // The mean product of two slots' voltages: 1/6 for the two ramps, 1/2 for a ramp and a constant.
  const product = (i: number, j: number): number =>
    [1, 1 / 2, 1 / 6][Number(i === 0) + Number(j === turns)] / turns ** 2;
  const shared = sum(indices(count).flatMap((j) => indices(j).map((i) => product(i, j) * pair(j - i).capacitance)));
  const inductance = 2 * Math.PI * radius * pair(turns).inductance * (turns / paths) ** 2;
  const capacitance = discCapacitance(radius, slotWidth, substrate) - 2 * Math.PI * radius * shared;
  const quality = qualityOf(resonance(inductance, capacitance), spacing, substrate);
  const island = inset(ring, depth);
  const detour = detourAround(island, radius, slotWidth, substrate);
  const walled = () => pair(turns, substrate.copper).inductance / pair(turns).inductance;
  return { outline: ring, island, inductance, capacitance, quality, detour, walled };
}

/**
 * A line's return current crosses the slots twice, each time feeding two shorted slot lines of a quarter of the
 * perimeter. Only the share of it that flows within the island's breadth takes part.
 */
function detourAround(island: RingOutline, radius: number, slotWidth: number, { height }: Substrate): number {
  const perimeter = 2 * Math.PI * radius;
  const inAir = ((4 * EPSILON_0) / MU_0) * ringInductance(radius, slotWidth, 0);
  const perLength = (MU_0 * EPSILON_0 * perimeter) / inAir;
  const breadth = island.shape === "round" ? island.length : island.breadth;
  const share = (2 / Math.PI) * Math.atan(breadth / (2 * height));
  return (share ** 2 * perLength * perimeter) / 4;
}

export const csrr = (ring: Csrr, substrate: Substrate): SlotResonator => ({
  slots: drawCsrr(ring),
  ...slotTank(ring, 2, 2, substrate),
});

export const complementarySpiral = (
  turns: number,
  ring: Omit<Slots, "shape">,
  substrate: Substrate,
): SlotResonator => ({
  slots: spiral({ ...ring, turns, traceWidth: ring.slotWidth }).copper,
  ...slotTank({ ...ring, shape: "rectangular" }, turns, 1, substrate),
});

/**
 * The potential on the far face of the slab when the island is at 1 V: the solid angle of the island and of its images.
 * A round island counts as the square of its area.
 */
export function potentialAbove(
  { shape, length, breadth }: RingOutline,
  [x, y]: Point,
  { er, height }: Substrate,
): number {
  const side = (length * Math.sqrt(Math.PI)) / 2;
  const [a, b] = shape === "round" ? [side / 2, side / 2] : [length / 2, breadth / 2];
  const q = (er - 1) / (er + 1);
  const solidAngle = (z: number): number => {
    const quarter = (u: number, v: number): number => Math.atan((u * v) / (z * Math.sqrt(u * u + v * v + z * z)));
    return quarter(a + x, b + y) + quarter(a - x, b + y) + quarter(a + x, b - y) + quarter(a - x, b - y);
  };
  return ((1 + q) * alternatingSum((n) => q ** n * solidAngle((2 * n + 1) * height))) / (2 * Math.PI);
}
