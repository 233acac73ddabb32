import { add, complex, div, exp, mul, ONE, scale, sqrt, sub } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";

/** A face's unknowns: electric currents on its strips, or magnetic currents in the apertures of its plane. */
export type FaceKind = "strips" | "apertures";

export interface Slab {
  /** Relative, with a negative imaginary part for loss. */
  readonly permittivity: Complex;
  readonly height: number;
  /** Top, then bottom. */
  readonly kinds: readonly [FaceKind, FaceKind];
}

/** A symmetric 2 × 2 matrix, indexed by the sum of two face numbers: top–top, top–bottom, bottom–bottom. */
export type FacePairs = readonly [Complex, Complex, Complex];

/** How the slab answers one spatial frequency at one frequency. Wavenumbers are in rad/mm. */
export interface SlabResponse {
  readonly k0: number;
  /** The transverse wavenumber squared. */
  readonly k2: Complex;
  /** The wavenumber in the dielectric, squared. */
  readonly dielectricK2: Complex;
  readonly tm: FacePairs;
  readonly te: FacePairs;
}

const negate = (value: Complex): Complex => scale(value, -1);

/**
 * From the susceptances of the air and the dielectric to the hybrid matrix that takes the currents on strips and the
 * fields in apertures to the fields on the strips and the currents in the apertures.
 */
function hybrid(air: Complex, dielectric: Complex, coth: Complex, csch: Complex, kinds: Slab["kinds"]): FacePairs {
  const self = add(air, mul(dielectric, coth));
  const mutual = negate(mul(dielectric, csch));
  if (!kinds.includes("strips")) return [self, mutual, self];
  // self² − mutual², in a form that does not cancel in a thin slab.
  const determinant = add(mul(air, add(self, mul(dielectric, coth))), mul(dielectric, dielectric));
  if (!kinds.includes("apertures")) {
    const diagonal = negate(div(self, determinant));
    return [diagonal, div(mutual, determinant), diagonal];
  }
  const [strips, through, apertures] = [negate(div(ONE, self)), div(mutual, self), div(determinant, self)];
  return kinds[0] === "strips" ? [strips, through, apertures] : [apertures, through, strips];
}

/**
 * The slab as two transmission lines along z, TM and TE (Michalski and Mosig, IEEE T-AP 45, 1997). Impedances are
 * divided by jη₀ and admittances multiplied by η₀/j, so that all is real where nothing is lost.
 */
export function slabResponse({ permittivity, height, kinds }: Slab, k: Complex, k0: number): SlabResponse {
  const k2 = mul(k, k);
  const dielectricK2 = scale(permittivity, k0 * k0);
  const airDecay = sqrt(sub(k2, complex(k0 * k0)));
  const decay = sqrt(sub(k2, dielectricK2));
  const across = exp(scale(decay, -height));
  const roundTrip = mul(across, across);
  const coth = div(add(ONE, roundTrip), sub(ONE, roundTrip));
  const csch = div(scale(across, 2), sub(ONE, roundTrip));
  return {
    k0,
    k2,
    dielectricK2,
    tm: hybrid(div(complex(k0), airDecay), div(scale(permittivity, k0), decay), coth, csch, kinds),
    te: hybrid(scale(airDecay, -1 / k0), scale(decay, -1 / k0), coth, csch, kinds),
  };
}
