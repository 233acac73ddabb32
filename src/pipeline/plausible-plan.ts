// A search always ends somewhere. These tell a first plan that is no board at all from one that only misses its limits.
import { quasiStatic } from "../cells/cell.ts";
import { wavelength } from "../cells/ranges.ts";
import { withoutLines } from "../cells/with-lines.ts";
import type { Design } from "../design/design.ts";
import { OutOfReachError } from "../errors/errors.ts";
import { extentOf } from "../geometry/drawing.ts";
import { describeLimit, isTransmission, marginAt } from "../network/limits.ts";
import type { Limit } from "../network/limits.ts";
import type { Network } from "../network/response.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { largest, linspace, smallest } from "../numeric/ranges.ts";
import { refuseHopeless } from "../tuning/cells/map-element.ts";
import { hasVariables } from "../tuning/plan.ts";
import type { Plan } from "../tuning/plan.ts";
import { SPEED_OF_LIGHT } from "../units/constants.ts";
import { formatQuantity } from "../units/format.ts";
import { firstPlan } from "./first-plan.ts";
import { hasPins, isGiven } from "./own-copper.ts";

/** In wavelengths. The circuit of a larger cell says nothing of it. */
const LARGEST_CELL = 0.75;
/** In dB. A band that lies this far under its limit throughout is a stop band. */
const BLOCKED = 20;
const POINTS_A_BAND = 41;

const mustPass = (limit: Limit): boolean => limit.bound.kind === "above" && isTransmission(limit);

/** From the cut-off of the grounded slab's TE1 wave, a line is far from the quasi-static one. */
function thickLaminate({ substrate: { height, er } }: Design, frequency: number): string[] {
  const cutoff = SPEED_OF_LIGHT / (4 * height * Math.sqrt(er - 1));
  if (frequency < cutoff) return [];
  return [
    `A laminate of ${height} mm is a quarter of a wavelength thick at ${formatQuantity(cutoff, "Hz", 3)}, and no closed form holds above that.`,
  ];
}

function largeCell(design: Design, plan: Plan, frequency: number): string[] {
  const sizes = [0];
  plan.circuit?.(plan.dimensions, (cell, dimensions) => {
    const [x0, y0, x1, y1] = extentOf(cell.draw(withoutLines(dimensions)).drawing);
    sizes.push(x1 - x0, y1 - y0);
    return cell.model(dimensions);
  });
  const [size, wave] = [largest(sizes), wavelength(design, frequency)];
  if (size < LARGEST_CELL * wave) return [];
  return [
    `The nearest cell is ${size.toFixed(1)} mm across, and must be small against the wavelength of ${wave.toFixed(1)} mm.`,
  ];
}

function blockedBand(limit: Limit, network: Network): string[] {
  const [best] = linspace(limit.from, limit.to, limit.from < limit.to ? POINTS_A_BAND : 2)
    .map((frequency) => marginAt(limit, network(frequency)))
    .sort((a, b) => b.margin - a.margin);
  if (best.margin > -BLOCKED) return [];
  return [`It needs ${describeLimit(limit)}, and the nearest circuit passes ${best.value.toFixed(0)} dB at best.`];
}

/** Throws `OutOfReachError` with the reasons. The design's `require` has no say: a draft may miss that by any amount. */
function requirePlausible(design: Design, plan: Plan, network: Network): void {
  const { device, parameters } = design;
  const limits = device.limits(parameters, design);
  const passBands = limits.filter(mustPass);
  const frequency =
    device.cellRequest?.(design).frequency ??
    smallest((passBands.length > 0 ? passBands : limits).map(({ from, to }) => (from + to) / 2));
  const reasons = [
    ...(Number.isFinite(frequency) ? [...thickLaminate(design, frequency), ...largeCell(design, plan, frequency)] : []),
    ...passBands.flatMap((limit) => blockedBand(limit, network)).slice(0, 1),
  ];
  if (reasons.length === 0) return;
  throw new OutOfReachError(
    `The closed forms give no usable ${device.name} for this specification. ${reasons.join(" ")} ` +
      "Another cell or frequency, a thinner laminate or finer fab rules may help.",
  );
}

/** The first plan. Throws `OutOfReachError` if ringsmith's own part in it is no usable board. */
export function plausiblePlan(design: Design): Plan {
  const plan = firstPlan(design);
  if (isGiven(design)) return plan;
  const request = design.device.cellRequest?.(design);
  if (request) refuseHopeless(request);
  if (plan.circuit && !(hasPins(design) && !hasVariables(plan))) {
    requirePlausible(design, plan, simulateNetlist(plan.circuit(plan.dimensions, quasiStatic)));
  }
  return plan;
}
