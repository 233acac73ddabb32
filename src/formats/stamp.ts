/** When a file was written, and by which version of ringsmith. */
export interface Stamp {
  readonly date: Date;
  readonly version: string;
}

export const SOFTWARE = "ringsmith";

/** ISO 8601 in UTC, to the second. */
export const timeOf = ({ date }: Stamp): string => date.toISOString().replace(/\.\d+Z$/, "+00:00");

/** The X2 attributes that open a Gerber or a drill file, without their delimiters. */
export function fileAttributes(stamp: Stamp, fileFunction: string): string[] {
  const version = stamp.version.replace(/[^\w.+-]/g, "_");
  return [
    `TF.GenerationSoftware,${SOFTWARE},${SOFTWARE},${version}`,
    `TF.CreationDate,${timeOf(stamp)}`,
    "TF.Part,Single",
    "TF.SameCoordinates",
    `TF.FileFunction,${fileFunction}`,
  ];
}
