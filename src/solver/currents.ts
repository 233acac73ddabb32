// The solved currents themselves, for the far field.
import type { Point } from "../geometry/shapes.ts";
import { scale, ZERO } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import type { Excitation } from "./moments/system.ts";
import type { Unknowns } from "./moments/unknowns.ts";

/** A short electric current. Its moment is in mm · √(W/η₀), for a wave of 1 W (rms) into port 1. */
export interface CurrentElement {
  readonly at: Point;
  /** Below the top face. */
  readonly depth: number;
  /** Along x, y and upwards. */
  readonly moment: readonly [Complex, Complex, Complex];
}

/** A layout at one frequency, with 50 Ω at each source and port 1's driven. A line's source is at the far end of its feed. */
export interface Currents {
  readonly frequency: number;
  readonly s: ComplexMatrix;
  /** Those on strips and in vias. A plane's are not among them. */
  readonly elements: readonly CurrentElement[];
  /** The shares of the incident power that become heat, and that leave the copper for good. */
  readonly dissipated: number;
  readonly radiated: number;
}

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
