/** Numbers in (0, 1), the same for the same seed: a Weyl sequence through MurmurHash3's finaliser. */
export function seededRandom(seed: number): () => number {
  const scrambled = (bits: number): number => {
    const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return (twice ^ (twice >>> 16)) >>> 0;
  };
  let state = scrambled(seed);
  return () => (scrambled((state = (state + 0x9e3779b9) >>> 0)) + 0.5) / 2 ** 32;
}

/** With a mean of 0 and a standard deviation of 1, by Box and Muller's transform. */
export const normalFrom = (random: () => number): number =>
  Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
