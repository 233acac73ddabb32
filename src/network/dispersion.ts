import { blochImpedance, blochPhase, chainOf } from "./bloch.ts";
import type { Response } from "./response.ts";

/** At each frequency of a response; undefined where the response does not tell. */
export interface Dispersion {
  /** βl of one cell, in degrees. */
  readonly phases: readonly (number | undefined)[];
  readonly impedances: readonly (number | undefined)[];
}

/** A row of equal cells, and the phase of one at some frequency, near enough to tell how many turns the row makes. */
interface Row {
  readonly count: number;
  readonly frequency: number;
  readonly phase: number;
}

/** A row within this many degrees of a whole number of half waves is transparent, whatever its impedance. */
const TRANSPARENT = 25;
/** Attenuation makes a row's |A| this large only in a stop band. */
const STOPPED = 1.5;
/** In degrees. */
const LEAD = 120;

/** The pass bands that adjoin the row's frequency, out to where a cell is half a wave long. */
export function dispersionOf({ frequencies, s }: Response, { count, frequency, phase }: Row): Dispersion {
  const chains = s.map((matrix) => chainOf(matrix));
  const phases = chains.map((): number | undefined => undefined);
  const anchor = frequencies.findLastIndex((each, index) => index === 0 || each <= frequency);
  for (const way of [-1, 1]) {
    for (let [index, total] = [anchor, count * phase]; index >= 0 && index < chains.length; index += way) {
      const { a, b, c } = chains[index];
      const passing = Math.abs(a) < STOPPED && (b * c > 0 || Math.abs(a) <= 1);
      if (!passing) continue;
      // The phase rises with frequency, and steeply at a band's edge, so the next is sought ahead.
      const [wrapped, ahead] = [blochPhase(chains[index]), index === anchor ? 0 : way * LEAD];
      total = wrapped + 360 * Math.round((total + ahead - wrapped) / 360);
      if (Math.abs(total) > 180 * count) break;
      phases[index] = total / count;
    }
  }
  const impedances = chains.map((chain, index) => {
    const telling = phases[index] !== undefined && Math.abs(Math.abs(blochPhase(chain)) - 90) < 90 - TRANSPARENT;
    return telling ? blochImpedance(chain) : undefined;
  });
  return { phases, impedances };
}
