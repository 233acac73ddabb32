import { quasiStatic } from "../cells/cell.ts";
import { GUARD } from "../network/goal.ts";
import type { Network } from "../network/response.ts";
import { largest, smallest, sum } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { solveTrial } from "./bench.ts";
import type { Bench } from "./bench.ts";
import { tune } from "./engine.ts";
import type { Trial } from "./engine.ts";
import { CHIP_PULL, chipMisses, fitChips } from "./fits/chips.ts";
import type { ChipFit } from "./subproblem.ts";
import { alignedCopper, throughLatest } from "./surrogates/aligned.ts";

const MOST_STEPS = 3;
/** A sum of squared misses that is not worth another solution. */
const ENOUGH = 1;

interface ChipTrial extends Trial {
  readonly copper: Network;
  readonly cost: number;
}

/** Chooses the chips again on each field solution of the board's copper. */
export function tuneChips(fit: ChipFit, bench: Bench): Values {
  const { start, assembled, limits, bands, chips } = fit;
  const edges = [...bands, ...limits.flatMap(({ from, to }) => [from, to])];
  const band = { from: smallest(edges) * (1 - 2 * GUARD), to: largest(edges) * (1 + 2 * GUARD) };
  const frequencies = bands.flatMap((middle) => [middle * (1 - GUARD), middle * (1 + GUARD)]);
  const [missesOf, circuitAt] = [chipMisses(fit), (at: Values) => assembled.circuit(at, quasiStatic)];
  const costOf = (copper: Network): number => sum(missesOf(copper).map((miss) => miss ** 2));
  let count = 0;
  return tune<ChipTrial, Network>({
    starts: [start],
    solve(dimensions) {
      bench.progress(`Choosing the chips on field solution ${++count}`);
      const { copper } = solveTrial(bench, assembled.layout(dimensions), band, { isCoarse: true });
      return { dimensions, copper, cost: costOf(copper) };
    },
    surrogate: throughLatest(
      ({ copper }) => copper,
      ({ dimensions, copper }) => alignedCopper(circuitAt, dimensions, Object.keys(chips), copper, frequencies),
    ),
    goal: {
      isMet: ({ cost }) => cost < ENOUGH,
      stallShare: 1,
      step(predict, base) {
        const dimensions = fitChips(fit, predict, base.dimensions, CHIP_PULL.solved);
        const promised = costOf(predict(dimensions));
        return promised > base.cost - ENOUGH / 2 ? undefined : { dimensions, promised, costOf: ({ cost }) => cost };
      },
    },
    // The series has steps of its own, and the pull keeps them few.
    radius: Infinity,
    mostSteps: MOST_STEPS,
    progress: bench.progress,
  }).base.dimensions;
}
