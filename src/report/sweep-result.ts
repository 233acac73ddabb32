import { z } from "zod";

/** What is done at each point. */
export type SweepMode = "draft" | "simulate" | "build";

/** A key of the design, and the values that it takes. */
export interface Variable {
  readonly key: string;
  /** Each as `--set` takes it. */
  readonly texts: readonly string[];
  /** Where all are quantities of one kind: their sizes, in the unit of the first. */
  readonly scale?: { readonly unit: string; readonly numbers: readonly number[] };
}

/** What came of one point, as its point.json stores it. */
export const pointRecord = z.object({
  status: z.enum(["met", "missed", "partial", "draft", "solved", "out-of-reach", "failed", "pending"]),
  /** Why the point has no result, or what its board misses. */
  reason: z.string().optional(),
  limits: z.array(
    z.object({
      description: z.string(),
      subject: z.string(),
      unit: z.enum(["dB", "deg"]),
      worst: z.number(),
      worstHz: z.number(),
      margin: z.number(),
    }),
  ),
  /** By the heading of each one's column. */
  figures: z.record(z.string(), z.number()),
  notes: z.array(z.string()),
  /** Its name in the point's folder. */
  touchstone: z.string().optional(),
});

export type PointRecord = z.infer<typeof pointRecord>;

export const emptyRecord = (status: PointRecord["status"], reason?: string): PointRecord => ({
  status,
  reason,
  limits: [],
  figures: {},
  notes: [],
});

export interface SweepRow {
  /** The index of each variable's value. */
  readonly choices: readonly number[];
  readonly record: PointRecord;
  /** Of the point's files, from the sweep's folder. */
  readonly folder: string;
}

export interface SweepResult {
  readonly name: string;
  readonly mode: SweepMode;
  readonly variables: readonly Variable[];
  readonly rows: readonly SweepRow[];
}

/** In dB or degrees. */
export const worstMargin = ({ limits }: PointRecord): number | undefined =>
  limits.length > 0 ? Math.min(...limits.map(({ margin }) => margin)) : undefined;

export const headingOf = ({ key, scale }: Variable): string => (scale?.unit ? `${key} (${scale.unit})` : key);

export const describePoint = (variables: readonly Variable[], choices: readonly number[]): string =>
  variables.map(({ key, texts }, index) => `${key} = ${texts[choices[index]]}`).join(", ");

export const touchstoneOf = ({ folder, record }: SweepRow): string | undefined =>
  record.touchstone && `${folder}/${record.touchstone}`;
