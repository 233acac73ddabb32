/**
 * A function that keeps its last two results. Finite differences come back to one point between their steps, so a part
 * of a model that a step leaves alone is not worked out again.
 */
export function remembering<Result>(compute: (numbers: readonly number[]) => Result): typeof compute {
  let kept: { numbers: readonly number[]; result: Result }[] = [];
  return (numbers) => {
    const known = kept.find((each) => each.numbers.every((value, index) => value === numbers[index]));
    const latest = known ?? { numbers, result: compute(numbers) };
    kept = [latest, ...kept.filter((each) => each !== latest)].slice(0, 2);
    return latest.result;
  };
}
