import { perLength } from "../lines/line.ts";
import { microstrip } from "../lines/microstrip.ts";
import type { Substrate } from "../materials/substrate.ts";
import { solveReal } from "../numeric/linear-system.ts";
import { indices, sum } from "../numeric/ranges.ts";
import { remembering } from "../numeric/remember.ts";
import { alternatingSum } from "../numeric/series.ts";
import { EPSILON_0, MU_0 } from "../units/constants.ts";

/** The static inductance and capacitance of a microstrip, per mm. */
export const stripPerLength = (width: number, substrate: Substrate) => perLength(microstrip(width, substrate));

/** Chebyshev's nodes: equal filaments there crowd to a strip's edges as its charge and current do. */
const FILAMENTS = indices(4).map((index) => Math.cos((Math.PI * (index + 0.5)) / 4) / 2);

const acrossStrip = (width: number, at: (y: number) => number): number =>
  sum(FILAMENTS.map((share) => at(share * width))) / FILAMENTS.length;

/** The field of a strip and its opposite at some depth, seen in the strip's plane at `y` from its middle. */
function pairField(width: number, y: number, depth: number): number {
  let product = 1;
  for (const share of FILAMENTS) product *= 1 + (depth / (y - share * width)) ** 2;
  return Math.log(product) / (4 * Math.PI * FILAMENTS.length);
}

/** The vector potential beside a long microstrip that carries 1 A, in H/mm. */
export const fluxBeside = (width: number, y: number, { height }: Substrate): number =>
  MU_0 * pairField(width, y, 2 * height);

/** The potential beside a long microstrip that holds 1 C/mm, by the images of a grounded slab (Silvester, 1968). */
export function potentialBeside(width: number, y: number, { er, height }: Substrate): number {
  const q = (er - 1) / (er + 1);
  const images = alternatingSum((n) => q ** n * pairField(width, y, 2 * (n + 1) * height));
  return (2 * (1 + q) * images) / (EPSILON_0 * (er + 1));
}

/**
 * An even number of parallel strips that belong to two electrodes in turn: the capacitance per mm between the two, and
 * from each to ground. Every strip keeps the charge profile of a lone one, which holds for gaps above a third of it.
 */
export const interleavedStrips = (count: number, width: number, gap: number, { er, height, copper }: Substrate) =>
  interleavedOnSlab([count, width, gap, er, height, copper]);

const interleavedOnSlab = remembering(([count, width, gap, er, height, copper]) => {
  const substrate = { er, height, copper, tanDelta: 0 };
  const elastances = indices(count).map((apart) =>
    apart === 0
      ? 1 / stripPerLength(width, substrate).capacitance
      : acrossStrip(width, (y) => potentialBeside(width, y + apart * (width + gap), substrate)),
  );
  const charges = solveReal(
    indices(count).map((i) => indices(count).map((j) => elastances[Math.abs(i - j)])),
    indices(count).map((index) => index % 2),
  );
  return { mutual: -sum(charges.filter((_, index) => index % 2 === 0)), grounded: sum(charges) };
});
