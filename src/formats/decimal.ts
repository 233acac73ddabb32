/** Passes a number on to a file, or throws: a viewer would draw NaN as something, and a fab would make it. */
export function finite(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`Refusing to write ${value} to a file.`);
  return value;
}

/** Rounded to so many decimal places, with no trailing zeros and no negative zero. */
export const rounded = (value: number, places = 6): number => Number(finite(value).toFixed(places)) + 0;
