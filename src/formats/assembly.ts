// The two tables that an assembler takes, under the column names that their upload forms know.
import type { Mount } from "../board/mounts.ts";
import type { MountedPackage } from "../board/packages.ts";
import { CHIP_PACKAGES, CHIP_TYPES, toleranceOf } from "../materials/chips.ts";
import type { Chip } from "../materials/chips.ts";
import { formatQuantity } from "../units/format.ts";
import { csv } from "./csv.ts";
import { rounded } from "./decimal.ts";

/** For people to read. */
export const chipValue = ({ kind, value }: Pick<Chip, "kind" | "value">): string =>
  formatQuantity(value, CHIP_TYPES[kind].unit);

export const inAscii = (text: string): string => text.replace("Ω", "ohm").replace("µ", "u");

/** Chips that are bought as one part: by kind, and in the order of their first designators. */
export function sameChips(mounts: readonly Mount[]): Mount[][] {
  const groups = new Map<string, Mount[]>();
  for (const mount of mounts.toSorted((a, b) => a.kind.localeCompare(b.kind))) {
    const key = `${chipValue(mount)} ${mount.size}`;
    groups.set(key, [...(groups.get(key) ?? []), mount]);
  }
  return [...groups.values()];
}

/** A footprint begins with a letter, or a spreadsheet would read 0402 as 402. */
export function partsList(mounts: readonly Mount[], packages: readonly MountedPackage[] = []): string {
  const compact = (text: string): string => inAscii(text).replace(" ", "");
  const rows = sameChips(mounts).map((group) => {
    const [chip] = group;
    return [
      compact(chipValue(chip)),
      group.map(({ designator }) => designator).join(","),
      `${chip.kind}${chip.size}`,
      String(group.length),
      compact(toleranceOf(chip)),
      `${CHIP_TYPES[chip.kind].description}, ${chip.size} (${CHIP_PACKAGES[chip.size].metric} metric)`,
    ];
  });
  const packaged = [...new Set(packages.map(({ part }) => part))].map((part) => {
    const group = packages.filter((each) => each.part === part);
    const names = group.map(({ designator }) => designator).join(",");
    return [part, names, group[0].name, String(group.length), "", group[0].description];
  });
  return csv([["Comment", "Designator", "Footprint", "Quantity", "Tolerance", "Description"], ...rows, ...packaged]);
}

/** The middle of each part, in the Gerbers' coordinates. */
export function placement(mounts: readonly Mount[], packages: readonly MountedPackage[] = []): string {
  const rows = [...sameChips(mounts).flat(), ...packages].map(({ designator, center, rotation }) => [
    designator,
    ...center.map((length) => `${rounded(length, 4).toFixed(4)}mm`),
    "Top",
    String(rounded(rotation)),
  ]);
  return csv([["Designator", "Mid X", "Mid Y", "Layer", "Rotation"], ...rows]);
}
