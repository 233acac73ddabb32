// The preferred numbers of IEC 60063.

const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

export const E_SERIES = ["E6", "E12", "E24"] as const;
export type ESeries = (typeof E_SERIES)[number];

/** The nearest values of a series at or below a value, and above it. */
export function neighboursIn(series: ESeries, value: number): [below: number, above: number] {
  const stride = E24.length / Number(series.slice(1));
  const decade = Math.floor(Math.log10(value)) - 1;
  // Read from text, so that each is the very number that a design file gives.
  const values = [decade - 1, decade, decade + 1].flatMap((power) =>
    E24.filter((_, index) => index % stride === 0).map((digits) => Number(`${digits}e${power}`)),
  );
  const above = values.findIndex((each) => each > value);
  return [values[above - 1], values[above]];
}
