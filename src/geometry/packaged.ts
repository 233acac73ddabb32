import type { Response } from "../network/response.ts";

/** A part with several ports, such as a transistor. Each of its ports is a `Part` across a gap. */
export interface Packaged {
  /** The same in each of its ports, and in no other part's: `Q1`. */
  readonly designator: string;
  /** Between its ports. It is interpolated, and held level beyond its ends. */
  readonly model: Response;
}

/** One port of a packaged part. Its voltage is that of the second point of `between` against the first. */
export interface Pin {
  readonly of: Packaged;
  /** Counted from 0. */
  readonly port: number;
}
