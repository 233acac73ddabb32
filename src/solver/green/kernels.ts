import { add, complex, div, exp, mul, scale, sub, ZERO } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import type { FaceKind, Slab, SlabResponse } from "./slab.ts";

/** Where sources lie: on a face, or in the upright posts between the faces. */
export type Site = 0 | 1 | "posts";

/** What a cell holds: the net current that leaves it, or its current moment. A post's upright current is a charge. */
export type SourceKind = "charge" | "current";

/**
 * One term of the mixed-potential equation, as a function of the distance between two sources. Like sources meet
 * through a J₀ transform; a charge and a current through a J₁ transform, times current × direction.
 */
export interface Kernel {
  readonly sites: readonly [Site, Site];
  readonly sources: readonly [SourceKind, SourceKind];
  /** At low frequency the term goes with k₀ to this power. */
  readonly power: -1 | 0 | 1;
  spectrum(response: SlabResponse): Complex;
  /** How the static term changes, per mm, as the surfaces of the copper recede (Wheeler's rule). */
  readonly recession?: (k: Complex) => Complex;
}

const FACES = [0, 1] as const;

export const orderOf = ({ sources }: Kernel): 0 | 1 => (sources[0] === sources[1] ? 0 : 1);

const decayOver = (k: Complex, depth: number): Complex => exp(scale(k, -depth));

function likeFaces(first: 0 | 1, second: 0 | 1, { kinds, height }: Slab): Kernel[] {
  const pair = first + second;
  const [main, other] = kinds[first] === "strips" ? (["te", "tm"] as const) : (["tm", "te"] as const);
  const recessions: Record<FaceKind, Kernel["recession"]> = {
    // The return current in the plane, and its field, which crowds the strip's current to the underside.
    apertures: (k) => add(decayOver(k, 2 * height), scale(decayOver(k, 4 * height), 0.5)),
    // A drawn ground's current is among the unknowns. Each face's field crowds the other's current to its inner side.
    strips: (k) => scale(decayOver(k, 2 * height), 0.5),
  };
  return [
    {
      sites: [first, second],
      sources: ["current", "current"],
      power: 1,
      spectrum: (response) => response[main][pair],
      recession: first === second && kinds[first] === "strips" ? recessions[kinds[1 - first]] : undefined,
    },
    {
      sites: [first, second],
      sources: ["charge", "charge"],
      power: -1,
      spectrum: (response) => div(sub(response[other][pair], response[main][pair]), response.k2),
    },
  ];
}

/** Each term has a charge on one side, so two closed loops of current cannot couple by rounding. */
function stripsAndApertures(strips: 0 | 1, apertures: 0 | 1, { height }: Slab): Kernel[] {
  const sites = [strips, apertures] as const;
  return [
    { sites, sources: ["charge", "current"], power: 0, spectrum: ({ tm }) => tm[1] },
    {
      sites,
      sources: ["current", "charge"],
      power: 0,
      spectrum: ({ te }) => te[1],
      recession: (k) => scale(mul(k, decayOver(k, height)), -1),
    },
  ];
}

/**
 * A post carries a current v from the bottom to the top, uniform along its height. Its field is a part that does not
 * vary with z, plus that of the sheet currents ±∇v/(k² − k₁²) on the top and the bottom.
 */
function posts({ height, kinds }: Slab): Kernel[] {
  const strips = FACES.filter((face) => kinds[face] === "strips");
  const signOf = (face: number): number => 1 - 2 * face;
  const overStrips = (term: (face: number) => Complex): Complex =>
    strips.reduce((total, face) => add(total, scale(term(face), signOf(face))), ZERO);
  const overDecay = (value: Complex, { k2, dielectricK2 }: SlabResponse): Complex => div(value, sub(k2, dielectricK2));
  const sheet = (value: Complex, response: SlabResponse): Complex =>
    overDecay(mul(value, response.dielectricK2), response);

  const withFace = (face: 0 | 1): Kernel =>
    kinds[face] === "strips"
      ? {
          sites: ["posts", face],
          sources: ["charge", "charge"],
          power: 1,
          spectrum: (r) =>
            div(
              overStrips((other) => add(r.te[face + other], sheet(r.tm[face + other], r))),
              scale(r.k2, -1),
            ),
        }
      : {
          sites: ["posts", face],
          sources: ["charge", "current"],
          power: 0,
          spectrum: (r) =>
            sub(
              overDecay(scale(r.k2, signOf(face)), r),
              overStrips(() => sheet(r.tm[1], r)),
            ),
        };
  const withPosts: Kernel = {
    sites: ["posts", "posts"],
    sources: ["charge", "charge"],
    power: 1,
    spectrum: (r) => {
      const sheets = overStrips((a) => overStrips((b) => sub(sheet(sheet(r.tm[a + b], r), r), r.te[a + b])));
      return add(div(sheets, r.k2), overDecay(complex(r.k0 * height), r));
    },
  };
  return [withPosts, ...FACES.map(withFace)];
}

/** Every term of the equation for a slab. */
export function kernelsOf(slab: Slab): Kernel[] {
  const [top, bottom] = slab.kinds;
  const across =
    top === bottom
      ? likeFaces(0, 1, slab)
      : top === "strips"
        ? stripsAndApertures(0, 1, slab)
        : stripsAndApertures(1, 0, slab);
  return [...likeFaces(0, 0, slab), ...likeFaces(1, 1, slab), ...across, ...posts(slab)];
}
