// How deep and how wide each notch should be, and the ideal circuit that has such notches.
import { ladder } from "../../../network/ladder.ts";
import type { Stage } from "../../../network/ladder.ts";
import { subjectOf } from "../../../network/limits.ts";
import type { Limit } from "../../../network/limits.ts";
import type { Netlist } from "../../../network/netlist.ts";
import { largest, smallest } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { capacitor, inductor, parallel } from "../../../synthesis/branches.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import { isAmong } from "../sensor.ts";
import type { Barcode } from "./keys.ts";
import { codeLimits, spacingsOf } from "./limits.ts";

/**
 * A notch's width, in ways to the nearest 0, where that may lose 2 dB: two neighbours this wide take about half of that.
 * It may grow to the second figure if the notch is too shallow. What they take goes with the square of their width.
 */
const [USUAL_WIDTH, WIDEST, USUAL_LOSS] = [0.35, 0.6, 2];
/** In dB, beyond the depth that is asked for. */
const RESERVE = 3;

/** The design's own limits of one kind on the transmission, each with its level as an attenuation. */
const required = (barcode: Barcode, limits: readonly Limit[], kind: "above" | "below") =>
  limits
    .filter((limit) => ["S21", "S12"].includes(subjectOf(limit)) && !isAmong(limit, codeLimits(barcode)))
    .flatMap(({ from, to, bound }) => (bound.kind === kind ? [{ from, to, attenuation: -bound.level }] : []));

/** `depth` is in dB, and `widths` are shares of the frequency. Neither depends on the code. */
export function aimOf(barcode: Barcode, limits: readonly Limit[], bit: number): { depth: number; widths: Range } {
  const frequency = barcode.frequencies[bit];
  const ways = ({ from, to }: Pick<Limit, "from" | "to">) => [from, to].map((end) => Math.abs(end / frequency - 1));
  const covers = ({ from, to }: Pick<Limit, "from" | "to">) => from <= frequency && frequency <= to;
  const roomFor = (way: number, loss: number): number => way * Math.sqrt(Math.min(2, Math.max(0, loss) / USUAL_LOSS));
  const floors = required(barcode, limits, "above").filter((floor) => !covers(floor));
  const room = smallest([
    roomFor(spacingsOf(barcode)[bit], barcode.loss),
    ...floors.map((floor) => roomFor(smallest(ways(floor)), floor.attenuation)),
  ]);
  const stops = required(barcode, limits, "below").filter(covers);
  // A lossless notch of width w attenuates by 1 + (w / 2δ)² at δ from its middle.
  const least = largest(stops.map((stop) => 2 * largest(ways(stop)) * 10 ** (stop.attenuation / 20)));
  return {
    depth: largest([barcode.depth, ...stops.map(({ attenuation }) => attenuation)]) + RESERVE,
    widths: [Math.max(least, USUAL_WIDTH * room), Math.max(least, WIDEST * room)],
  };
}

/** A parallel tank in series with the line for each 1. `lineOf` is the line that a bit takes up. */
export function idealCircuitOf(barcode: Barcode, limits: readonly Limit[], lineOf: (bit: number) => Stage): Netlist {
  const stages = barcode.frequencies.flatMap((frequency, bit): Stage[] => {
    const omega = 2 * Math.PI * frequency;
    const reactance = 2 * REFERENCE_IMPEDANCE * aimOf(barcode, limits, bit).widths[0];
    const tank = parallel(inductor("L", reactance / omega), capacitor("C", 1 / (reactance * omega)));
    const notch: Stage = (from, to) => tank(`bit${bit + 1}`, from, to);
    return [...(barcode.code[bit] === "1" && reactance > 0 ? [notch] : []), lineOf(bit)];
  });
  return ladder(stages);
}
