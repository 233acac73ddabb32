// AssemblyScript. The layout of a patch is written by src/solver/moments/patch.ts.

@unmanaged
export class Patch {
  x: f64;
  y: f64;
  area: f64;
  /** The mean square distance of its points from its centroid. */
  spread: f64;
  lengthU: f64;
  lengthV: f64;

  /** The four corners follow, counter-clockwise, from the centroid. */
  corner(index: usize): v128 {
    return v128.load(changetype<usize>(this) + (index & 3) * 16, 48);
  }

  /** How far it reaches from its centroid along a unit vector. */
  extent(dx: f64, dy: f64): f64 {
    let reach = 0.0;
    for (let index: usize = 0; index < 4; index++) {
      const along = xOf(this.corner(index)) * dx + yOf(this.corner(index)) * dy;
      reach = along > reach ? along : reach;
    }
    return reach;
  }
}

export const PATCH_BYTES: usize = 112;

export function xOf(point: v128): f64 {
  return f64x2.extract_lane(point, 0);
}

export function yOf(point: v128): f64 {
  return f64x2.extract_lane(point, 1);
}
