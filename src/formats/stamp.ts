/** When a file was written, and by which version of ringsmith. */
export interface Stamp {
  readonly date: Date;
  readonly version: string;
}

export const SOFTWARE = "ringsmith";

/** ISO 8601 in UTC, to the second. */
export const timeOf = ({ date }: Stamp): string => date.toISOString().replace(/\.\d+Z$/, "+00:00");

const versionOf = ({ version }: Stamp): string => version.replace(/[^\w.+-]/g, "_");

/** The comment that opens a file that has no attributes. */
export const plainTitle = (stamp: Stamp, fileFunction: string): string =>
  `${fileFunction} by ${SOFTWARE} ${versionOf(stamp)}, ${timeOf(stamp)}`;

/** The X2 attributes that open a Gerber or a drill file, without their delimiters. */
export function fileAttributes(stamp: Stamp, fileFunction: string): string[] {
  return [
    `TF.GenerationSoftware,${SOFTWARE},${SOFTWARE},${versionOf(stamp)}`,
    `TF.CreationDate,${timeOf(stamp)}`,
    "TF.Part,Single",
    "TF.SameCoordinates",
    `TF.FileFunction,${fileFunction}`,
  ];
}
