/** Park and Miller's generator, in (0, 1). */
export function randomFrom(seed, skipped) {
  let state = seed;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let count = 0; count < skipped; count++) next();
  return next;
}
