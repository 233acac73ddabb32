// The sizes that keep a launch at 50 Ω.
import { cpw, crossingCapacitance } from "../lines/cpw.ts";
import { groundedCpw } from "../lines/grounded-cpw.ts";
import { perLength } from "../lines/line.ts";
import { microstrip, microstripWidth } from "../lines/microstrip.ts";
import type { Technology } from "../materials/technology.ts";
import { clamp, indices } from "../numeric/ranges.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import type { Feed } from "./feeds.ts";
import { GROUND_LAND, SIGNAL_LAND } from "./jack.ts";

/** Solder bridges a narrower gap, and etching moves its impedance. */
const NARROWEST_GAP = 0.25;
/** How far from 50 Ω a feed or a land may be and still be left as it is. */
const TOLERATED_OHMS = 3;

/** Under the jack. */
export interface LaunchSection {
  readonly land: number;
  readonly gap: number;
  /** The width of the notch in the plane; 0 for none. */
  readonly relief: number;
}

const isMatched = (impedance: number): boolean => Math.abs(impedance - REFERENCE_IMPEDANCE) <= TOLERATED_OHMS;

/** The first of `from`, `from + step`, … that is `enough`, or else `to`. */
function firstStep(from: number, to: number, step: number, enough: (value: number) => boolean): number {
  const values = indices(Math.max(0, Math.ceil((to - from) / step))).map((index) => from + index * step);
  return values.find(enough) ?? to;
}

export function crossSection({ port, width, opening, backed }: Feed, { substrate, fab }: Technology): LaunchSection {
  const impedance = (land: number, gap: number): number => (backed ? groundedCpw : cpw)(land, gap, substrate).impedance;
  const narrowest = Math.max(SIGNAL_LAND.narrowest, fab.trace);
  const ownGap = (opening - width) / 2;
  const fitsJack = width >= narrowest && width <= SIGNAL_LAND.widest && opening <= 2 * GROUND_LAND.inner;
  if (port.line === "cpw" && fitsJack && isMatched(impedance(width, ownGap))) {
    return { land: width, gap: ownGap, relief: 0 };
  }

  const roomyGap = Math.max(NARROWEST_GAP, fab.gap);
  const widened = (from: number): number =>
    firstStep(from, SIGNAL_LAND.widest, 0.1, (land) => impedance(land, roomyGap) <= REFERENCE_IMPEDANCE);
  const gapFor = (land: number, least: number): number =>
    firstStep(least, GROUND_LAND.inner - land / 2, 0.01, (gap) => impedance(land, gap) >= REFERENCE_IMPEDANCE);
  if (!backed) {
    // With no plane to lower the impedance, even the widest land may need the narrowest gap that the fab can make.
    const land = widened(clamp(width, narrowest, SIGNAL_LAND.usual));
    return { land, gap: gapFor(land, fab.gap), relief: 0 };
  }

  const matched = (strip: number): boolean => isMatched(microstrip(strip, substrate).impedance);
  const matchedWidth = Math.round(100 * microstripWidth(REFERENCE_IMPEDANCE, substrate)) / 100;
  const land = clamp(matched(width) ? width : matchedWidth, narrowest, widened(SIGNAL_LAND.usual));
  const gap = gapFor(land, roomyGap);

  // No gap can match a land that is too wide for its substrate, so the plane is cut away under it. A notch narrower
  // than the substrate's height acts as its square, and a wide one as its width. The rule that joins the two is
  // empirical: the tests hold it against a solved cross-section.
  if (land <= matchedWidth || matched(land)) return { land, gap, relief: 0 };
  const surplus = land - matchedWidth;
  return { land, gap, relief: Math.max(fab.gap, Math.sqrt(surplus * (surplus + 6 * substrate.height))) };
}

/**
 * The strip's width for `length` over a ground tie, which adds a capacitance C. A line much shorter than a wavelength is
 * matched if its inductance is Z² times all its capacitance, so the land is narrowed until L′ℓ = Z²(C′ℓ + C).
 */
export function widthOverTie({ land, gap }: LaunchSection, length: number, { substrate, fab }: Technology): number {
  return firstStep(land, Math.min(land, fab.trace), -0.02, (width) => {
    const widened = gap + (land - width) / 2;
    const { inductance, capacitance } = perLength(cpw(width, widened, substrate));
    const tie = crossingCapacitance(width, widened, fab.trace, substrate);
    return inductance * length >= REFERENCE_IMPEDANCE ** 2 * (capacitance * length + tie);
  });
}
