// The solved currents themselves, for the far field.
import type { CurrentElement, Currents } from "../network/far-field.ts";
import { scale, ZERO } from "../numeric/complex.ts";
import type { ComplexMatrix } from "../numeric/complex.ts";
import type { Excitation } from "./moments/system.ts";
import type { Unknowns } from "./moments/unknowns.ts";

export function currentsOf(
  frequency: number,
  s: ComplexMatrix,
  { valueOf, dissipated, accepted }: Excitation,
  unknowns: Unknowns,
  height: number,
): Currents {
  const onFaces = ([0, 1] as const)
    .filter((face) => unknowns[face].kind === "strips")
    .flatMap((face) => {
      const { patches, maps } = unknowns[face].current;
      return patches.map(({ centroid }, cell): CurrentElement => {
        return { at: centroid, depth: face * height, moment: [valueOf(maps[0][cell]), valueOf(maps[1][cell]), ZERO] };
      });
    });
  const { patches, maps } = unknowns.posts.charge;
  const upright = patches.map(({ centroid }, post): CurrentElement => {
    return { at: centroid, depth: height / 2, moment: [ZERO, ZERO, scale(valueOf(maps[0][post]), height)] };
  });
  return { frequency, s, elements: [...onFaces, ...upright], dissipated, radiated: Math.max(0, accepted - dissipated) };
}
