import type { PackageName } from "../materials/packages.ts";
import type { Response } from "../network/response.ts";

/** A part with several ports, such as a transistor. Each of its ports is a `Part` across a gap. */
export interface Packaged {
  /** The same in each of its ports, and in no other part's: `Q1`. */
  readonly designator: string;
  /** Between its ports. It is interpolated, and held level beyond its ends. */
  readonly model: Response;
  /** What its model leaves in doubt, as sentences for every result that rests on it. */
  readonly caveat?: string;
  /** Gives it lands, solder paste and a place in the parts list. */
  readonly housing?: Housing;
}

/** A two-port in a package of four leads. Each of its `Part`s runs from under the body to the middle of its own land. */
export interface Housing {
  readonly name: PackageName;
  /** The input's lead, from 1 to 4. The output's is diagonally across, and the other two are common. */
  readonly inputPin: number;
  /** The maker's part number, or what stands for it. */
  readonly part: string;
  /** What to look for. */
  readonly description: string;
}

/** One port of a packaged part. Its voltage is that of the second point of `between` against the first. */
export interface Pin {
  readonly of: Packaged;
  /** Counted from 0. */
  readonly port: number;
}

export const caveatsOf = (parts: readonly { readonly pin?: Pin }[] = []): string[] => [
  ...new Set(parts.flatMap(({ pin }) => pin?.of.caveat ?? [])),
];
