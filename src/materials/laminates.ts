import { fold } from "../errors/names.ts";

export interface Laminate {
  readonly name: string;
  readonly aliases: readonly string[];
  /** The makers and product lines that may stand beside its name. */
  readonly brands: readonly string[];
  /** What a printed line sees: the default for a design. */
  readonly er: number;
  /** What the maker tests each batch against, in a clamped stripline. */
  readonly process?: { readonly er: number; readonly tolerance: number };
  readonly tanDelta: number;
  /** The usual stock heights, in mm. */
  readonly heights: readonly number[];
  /** A sentence for the user of a laminate whose εr is not well fixed. */
  readonly caution?: string;
}

/** One ounce, in mm. */
export const DEFAULT_COPPER = 0.035;

/** Typical figures, from secondary quotations of the makers' data sheets. */
export const LAMINATES: readonly Laminate[] = [
  {
    name: "RO3010",
    aliases: ["3010"],
    brands: ["Rogers"],
    er: 11.2,
    process: { er: 10.2, tolerance: 0.3 },
    tanDelta: 0.0022,
    heights: [0.127, 0.254, 0.635, 1.27],
  },
  {
    name: "RO4003C",
    aliases: ["RO4003", "4003C", "4003"],
    brands: ["Rogers"],
    er: 3.55,
    process: { er: 3.38, tolerance: 0.05 },
    tanDelta: 0.0027,
    heights: [0.203, 0.305, 0.406, 0.508, 0.813, 1.524],
  },
  {
    name: "RO4350B",
    aliases: ["RO4350", "4350B", "4350"],
    brands: ["Rogers"],
    er: 3.66,
    process: { er: 3.48, tolerance: 0.05 },
    tanDelta: 0.0037,
    heights: [0.101, 0.168, 0.254, 0.338, 0.422, 0.508, 0.762, 1.524],
  },
  {
    name: "CuClad250",
    aliases: [],
    brands: ["Rogers", "Arlon"],
    er: 2.43,
    tanDelta: 0.0018,
    heights: [0.254, 0.49, 0.508, 0.762, 1.524],
    caution: "It is sold in grades from about 2.4 to 2.6: set substrate.er to that of yours.",
  },
  {
    name: "FR4",
    aliases: [],
    brands: [],
    er: 4.4,
    tanDelta: 0.02,
    heights: [0.4, 0.6, 0.8, 1, 1.2, 1.5, 1.6, 2],
    caution:
      "FR4 is a class of laminates whose εr varies by several per cent: set substrate.er to your fab's figure, " +
      "and substrate.height to the dielectric alone, without the copper.",
  },
];

/** As a data sheet or a fab writes it: "Rogers RO4350B™ laminate", "RO 3010", "4003C (Rogers)". */
export function findLaminate(written: string | undefined): Laminate | undefined {
  // The marks go first, since folding spells ™ as two letters. R0 with a zero is a common slip for RO.
  const text = fold((written ?? "").replace(/[™®©]|\((?:tm|r)\)/gi, ""))
    .replace(/corp(?:oration)?|laminates?|[(),.]/g, "")
    .replace(/r0(?=\d{4})/, "ro");
  return LAMINATES.find(({ name, aliases, brands }) => {
    const bare = brands.reduce((rest, brand) => rest.replace(fold(brand), ""), text);
    return [name, ...aliases].some((known) => fold(known) === bare);
  });
}
