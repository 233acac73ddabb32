import { add, complex, div, exp, mul, scale, sub } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import type { FaceKind, Slab, SlabResponse } from "./slab.ts";

/** Where sources lie: on a face, or in the upright posts between the faces. */
export type Site = 0 | 1 | "posts";

/** What a cell holds: the net current that leaves it, or its current moment. A post's upright current is a charge. */
export type Source = "charge" | "current";

/**
 * One term of the mixed-potential equation, as a function of the distance between two sources. Like sources meet
 * through a J₀ transform; a charge and a current through a J₁ transform, times current × direction.
 */
export interface Kernel {
  readonly sites: readonly [Site, Site];
  readonly sources: readonly [Source, Source];
  /** At low frequency the term goes with k₀ to this power. */
  readonly power: -1 | 0 | 1;
  spectrum(response: SlabResponse): Complex;
  /** How the static term changes, per mm, as the surfaces of the copper recede (Wheeler's rule). */
  readonly recession?: (k: Complex) => Complex;
}

export const orderOf = ({ sources }: Kernel): 0 | 1 => (sources[0] === sources[1] ? 0 : 1);

const decayOver = (k: Complex, depth: number): Complex => exp(scale(k, -depth));

function likeFaces(first: 0 | 1, second: 0 | 1, { kinds, height }: Slab): Kernel[] {
  const pair = first + second;
  const [main, other] = kinds[first] === "strips" ? (["te", "tm"] as const) : (["tm", "te"] as const);
  const overPlane = kinds[first] === "strips" && kinds.includes("apertures");
  return [
    {
      sites: [first, second],
      sources: ["current", "current"],
      power: 1,
      spectrum: (response) => response[main][pair],
      // The return current in the plane, and its field, which crowds the strip's current to the underside.
      recession: overPlane ? (k) => add(decayOver(k, 2 * height), scale(decayOver(k, 4 * height), 0.5)) : undefined,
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
 * A post carries a current v from the plane to the strips, uniform along its height. Its field is a part that does not
 * vary with z, plus that of sheet currents ±∇v/(k² − k₁²) on the two faces.
 */
function posts(strips: 0 | 1, apertures: 0 | 1, { height }: Slab): Kernel[] {
  const decay2 = ({ k2, dielectricK2 }: SlabResponse): Complex => sub(k2, dielectricK2);
  const sheet = (response: SlabResponse): Complex => div(response.dielectricK2, decay2(response));
  const pair = 2 * strips;
  return [
    {
      sites: ["posts", "posts"],
      sources: ["charge", "charge"],
      power: 1,
      spectrum: (r) =>
        add(
          div(sub(mul(r.tm[pair], mul(sheet(r), sheet(r))), r.te[pair]), r.k2),
          div(complex(r.k0 * height), decay2(r)),
        ),
    },
    {
      sites: ["posts", strips],
      sources: ["charge", "charge"],
      power: 1,
      spectrum: (r) => scale(div(add(r.te[pair], mul(r.tm[pair], sheet(r))), r.k2), -1),
    },
    {
      sites: ["posts", apertures],
      sources: ["charge", "current"],
      power: 0,
      spectrum: (r) => scale(add(mul(r.tm[1], sheet(r)), div(r.k2, decay2(r))), -1),
    },
  ];
}

const faceOf = (slab: Slab, kind: FaceKind): 0 | 1 => (slab.kinds[0] === kind ? 0 : 1);

/** Every term of the equation for a slab. */
export function kernelsOf(slab: Slab): Kernel[] {
  const own = [...likeFaces(0, 0, slab), ...likeFaces(1, 1, slab)];
  if (slab.kinds[0] === slab.kinds[1]) return [...own, ...likeFaces(0, 1, slab)];
  const [strips, apertures] = [faceOf(slab, "strips"), faceOf(slab, "apertures")];
  return [...own, ...stripsAndApertures(strips, apertures, slab), ...posts(strips, apertures, slab)];
}
