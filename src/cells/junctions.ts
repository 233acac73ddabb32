// The current cuts the corner of a microstrip bend or tee, so each line is shorter than it is drawn, to the middle.
import type { Substrate } from "../materials/substrate.ts";
import { FREE_SPACE_IMPEDANCE } from "../units/constants.ts";
import { isLevel } from "./links.ts";
import type { Spoke } from "./links.ts";
import { hostLine } from "./row.ts";

/** The corner square of a bend has this share of a straight square's inductance, by conformal mapping, and all its capacitance. */
const CORNER_SQUARE = 0.559;

/** The parallel-plate line that stands for some microstrips, on average. */
function platesOf(spokes: readonly Spoke[], substrate: Substrate) {
  const lines = spokes.map(({ host }) => hostLine(host, substrate));
  const mean = (values: readonly number[]): number => values.reduce((a, b) => a * b) ** (1 / values.length);
  const impedance = mean(lines.map((line) => line.impedance));
  const index = Math.sqrt(mean(lines.map((line) => line.effectivePermittivity)));
  return { impedance, width: (FREE_SPACE_IMPEDANCE * substrate.height) / (impedance * index) };
}

/**
 * In mm: how much of one of a joint's lines the joint takes. A tee's are the low-frequency reference planes of
 * Hammerstad, IEEE MTT-S Digest, 1981, as Qucs states them.
 */
export function lengthInJoint({ heading, host }: Spoke, spokes: readonly Spoke[], substrate: Substrate): number {
  const [along, across] = [true, false].map((same) =>
    spokes.filter((other) => (isLevel(other.heading) === isLevel(heading)) === same),
  );
  if (host.line !== "microstrip" || across.length === 0) return 0;
  const [own, other] = [platesOf(along, substrate), platesOf(across, substrate)];
  if (along.length > 1) return (0.055 * other.width * own.impedance) / other.impedance;
  if (across.length === 1) return (other.width * (1 - Math.sqrt(CORNER_SQUARE))) / 2;
  const ratio = other.impedance / own.impedance;
  return other.width * (0.5 - ratio * (0.05 + 0.7 * Math.exp(-1.6 * ratio) - 0.17 * Math.log(ratio)));
}
