/** A binary STL's volume, and its edges that are not shared by exactly two triangles facing alike. */
export function readStl(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const count = view.getUint32(80, true);
  if (bytes.length !== 84 + 50 * count) throw new Error(`${bytes.length} bytes cannot hold ${count} triangles`);
  const edges = new Map<string, number>();
  let volume = 0;
  for (let start = 84; start < bytes.length; start += 50) {
    const [a, b, c] = [1, 2, 3].map((corner) =>
      [0, 4, 8].map((axis) => view.getFloat32(start + 12 * corner + axis, true)),
    );
    volume += [0, 1, 2].reduce(
      (sum, i) => sum + (a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])) / 6,
      0,
    );
    for (const edge of [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]) edges.set(edge, (edges.get(edge) ?? 0) + 1);
  }
  const open = [...edges].filter(([edge, uses]) => uses !== 1 || edges.get(edge.split(" ").reverse().join(" ")) !== 1);
  return { volume, open };
}
