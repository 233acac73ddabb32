// First dimensions by the closed forms, and what tuning needs to know of each bit.
import { wavelength } from "../../../cells/ranges.ts";
import { matchedHost } from "../../../cells/row.ts";
import { clamp, largest, sum } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Specification } from "../../device.ts";
import { feedDimensions, prefixed } from "../../extras.ts";
import { CLEARANCE, feedOf, resonanceOf } from "../loaded-line.ts";
import { couplingFor } from "../notches.ts";
import { sized } from "../resonator.ts";
import type { Resonator } from "../resonator.ts";
import { roundedLength } from "../sensor.ts";
import { aimOf } from "./aims.ts";
import { BIT_KINDS } from "./bits.ts";
import { allOnes, bitAt, drawBits, nameOf, SHARED } from "./board.ts";
import type { Barcode } from "./keys.ts";

export function resonatorsOf(request: Specification<Barcode>, start: Values): Resonator[] {
  const { parameters, limits } = request;
  const kind = BIT_KINDS[parameters.resonator];
  return parameters.frequencies.map((frequency, bit) => ({
    name: `${kind.noun} of bit ${bit + 1}`,
    frequency,
    size: nameOf(bit, "length"),
    smallest: kind.smallest(bitAt(kind, bit, start)).length,
    estimate: (at) => resonanceOf(kind.particle(bitAt(kind, bit, at)), request),
    alone: (at) => drawBits(request, [bit], allOnes(parameters), at),
    coupler: {
      dimension: nameOf(bit, kind.coupler.name),
      range: kind.coupler.range(feedOf(kind.line, start), request),
      power: kind.coupler.power,
      wanted(coupling, found) {
        const { depth, widths } = aimOf(parameters, limits, bit);
        return clamp(couplingFor(depth, coupling, found), ...widths);
      },
    },
  }));
}

export function firstDimensions(request: Specification<Barcode>): Values {
  const { parameters, substrate, fab } = request;
  const { frequencies, resonator } = parameters;
  const kind = BIT_KINDS[resonator];
  const feed = matchedHost(kind.line, request, sum(frequencies) / frequencies.length);
  const shared = kind.start(wavelength(request, largest(frequencies)), feed, request);
  const [weakest, strongest] = kind.coupler.range(feed, request).toSorted((a, b) => kind.coupler.power * (a - b));
  const own = { length: shared.breadth, [kind.coupler.name]: Math.cbrt(weakest * strongest ** 2) };
  const start = {
    ...feedDimensions(feed),
    [CLEARANCE]: roundedLength(Math.max(substrate.height, shared.breadth / 5), 2 * fab.gap),
    ...Object.fromEntries([
      ...prefixed(SHARED, shared),
      ...frequencies.flatMap((_, bit) => prefixed(`bit${bit + 1}`, own)),
    ]),
  };
  return resonatorsOf(request, start).reduce<Values>((at, each) => sized(each, at), start);
}
