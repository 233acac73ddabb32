/** The text with the number at or before the caret moved by `steps` in its last digit. */
export function stepped(text: string, caret: number, steps: number): string | undefined {
  // Neither an exponent, nor a part of a name or of a number with a decimal comma.
  const numbers = [...text.matchAll(/(?<![\w.]|\w\[|\d,|\d[eE][-+])-?\d+(?:\.(\d{1,12}))?(?![\d.]|,\d)/g)];
  const found = numbers.findLast(({ index }) => index <= caret) ?? numbers.at(0);
  if (!found) return undefined;
  const decimals = found.at(1)?.length ?? 0;
  const value = (Math.round(Number(found[0]) * 10 ** decimals) + steps) / 10 ** decimals;
  return text.slice(0, found.index) + value.toFixed(decimals) + text.slice(found.index + found[0].length);
}
