/** One dielectric slab with copper on both faces. */
export interface Substrate {
  /** The laminate's name in the library, where it came from there. */
  readonly name?: string;
  readonly er: number;
  readonly tanDelta: number;
  readonly height: number;
  /** Thickness; 0 is a perfect conductor. */
  readonly copper: number;
}
