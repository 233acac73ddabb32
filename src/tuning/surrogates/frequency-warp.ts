// How the features of one response have moved along the frequency axis in another. Places run from 0 to 1 over the band.
import { leastSquares } from "../../numeric/least-squares.ts";
import { clamp, indices, lerp, sum } from "../../numeric/ranges.ts";

/** The shift of each of some evenly spaced knots. Neighbours may differ, so that two resonances can move apart. */
export type Warp = readonly number[];

/** Values at evenly spaced places. */
export type Curve = readonly number[];

/** From coarse to sharp, as shares of the band: a blurred notch is seen from afar, and a sharp one is placed exactly. */
const BLURS = [0.12, 0.04, 0.012, 0.003, 0];
const MOST_PLACES = 1000;
/** What it costs to shift neighbouring knots differently, as a share of the curves' rms slope, and at most. */
const [STIFFNESS, STIFFEST] = [0.1, 0.1];
/** What any shift costs, so that a response with no features has none. */
const RELUCTANCE = 0.003;
/** Knots keep their order, and this share of their spacing. */
const LEAST_STRETCH = 0.1;

/** Linear between the points, and level beyond the ends. */
export function valueOf(curve: Curve, place: number): number {
  const position = clamp(place, 0, 1) * (curve.length - 1);
  const index = Math.min(Math.floor(position), curve.length - 2);
  return lerp(curve[index], curve[index + 1], position - index);
}

/** Where the feature at `place` goes. */
export const warped = (warp: Warp, place: number): number => place + valueOf(warp, place);

/** The warp without folds, which extrapolating one can bring. */
export function unfolded(warp: Warp): Warp {
  const slack = (1 - LEAST_STRETCH) / (warp.length - 1);
  let before = -Infinity;
  return warp.map((shift) => (before = Math.max(shift, before - slack)));
}

/** Where the feature at `place` came from, by a warp without folds. */
export function unwarped(warp: Warp, place: number): number {
  const spacing = 1 / (warp.length - 1);
  const next = warp.findIndex((shift, knot) => knot * spacing + shift > place);
  if (next <= 0) return place - warp[next === 0 ? 0 : warp.length - 1];
  const from = (next - 1) * spacing + warp[next - 1];
  return spacing * (next - 1 + (place - from) / (spacing + warp[next] - warp[next - 1]));
}

/** Two running means, which make a triangular window. */
function blurred(curve: Curve, blur: number): Curve {
  const reach = Math.round((blur * curve.length) / 2);
  const mean = (values: Curve): Curve => {
    let total = 0;
    const totals = [0, ...values.map((value) => (total += value))];
    return values.map((_, index) => {
      const [from, to] = [Math.max(0, index - reach), Math.min(values.length, index + reach + 1)];
      return (totals[to] - totals[from]) / (to - from);
    });
  };
  return mean(mean(curve));
}

const meanSquareSlope = (curve: Curve): number =>
  curve.length * sum(curve.slice(1).map((value, index) => (value - curve[index]) ** 2));

/** The warp, near `guess`, that best lays the `reference` curves on the `moved` ones. */
export function findWarp(reference: readonly Curve[], moved: readonly Curve[], guess: Warp): Warp {
  const fitted = BLURS.reduce((start, blur) => {
    const [before, after] = [reference, moved].map((curves) => curves.map((curve) => blurred(curve, blur)));
    const count = Math.min(MOST_PLACES, Math.ceil(4 / blur));
    const places = indices(count).map((index) => index / (count - 1));
    const wanted = before.map((curve) => places.map((place) => valueOf(curve, place)));
    const stiffness = Math.min(STIFFEST, STIFFNESS * Math.sqrt(sum(before.map(meanSquareSlope))));
    const misfit = (warp: Warp): number[] => {
      const found = places.map((place) => warped(warp, place));
      // Nothing is known of what has left the band.
      const differences = after.map((curve, which) =>
        found.map((place, index) =>
          place < 0 || place > 1 ? 0 : (valueOf(curve, place) - wanted[which][index]) / Math.sqrt(count),
        ),
      );
      const bends = warp.slice(1).map((shift, knot) => stiffness * (shift - warp[knot]));
      return bends.concat(
        warp.map((shift) => RELUCTANCE * shift),
        ...differences,
      );
    };
    return leastSquares(misfit, start, { steps: 12, settled: 0.003 });
  }, guess);
  return unfolded(fitted);
}
