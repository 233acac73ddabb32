// AssemblyScript. Matrices are row-major f64; a `step` is the distance between rows in bytes.

/** Bytes of each row that one pass covers, so that the rows of a tile stay in the first-level cache. */
const DEPTH: usize = 4096;
/** Rows of `a` that one pass covers, so that they stay in the second-level cache. */
const HEIGHT: usize = 96;

function accumulate(at: usize, sums: v128, factor: f64): void {
  store<f64>(at, load<f64>(at) + factor * (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1)));
}

/** Nine dot products at once: with their operands they just fill the vector registers. `bytes` is a multiple of 16. */
function dotTile(
  out: usize,
  outStep: usize,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  bytes: usize,
  factor: f64,
): void {
  let s00 = f64x2.splat(0),
    s01 = s00,
    s02 = s00,
    s10 = s00,
    s11 = s00,
    s12 = s00,
    s20 = s00,
    s21 = s00,
    s22 = s00;
  for (const end = a + bytes; a < end; a += 16, b += 16) {
    const b0 = v128.load(b),
      b1 = v128.load(b + bStep),
      b2 = v128.load(b + bStep * 2);
    let row = v128.load(a);
    s00 = f64x2.add(s00, f64x2.mul(row, b0));
    s01 = f64x2.add(s01, f64x2.mul(row, b1));
    s02 = f64x2.add(s02, f64x2.mul(row, b2));
    row = v128.load(a + aStep);
    s10 = f64x2.add(s10, f64x2.mul(row, b0));
    s11 = f64x2.add(s11, f64x2.mul(row, b1));
    s12 = f64x2.add(s12, f64x2.mul(row, b2));
    row = v128.load(a + aStep * 2);
    s20 = f64x2.add(s20, f64x2.mul(row, b0));
    s21 = f64x2.add(s21, f64x2.mul(row, b1));
    s22 = f64x2.add(s22, f64x2.mul(row, b2));
  }
  accumulate(out, s00, factor);
  accumulate(out + 8, s01, factor);
  accumulate(out + 16, s02, factor);
  out += outStep;
  accumulate(out, s10, factor);
  accumulate(out + 8, s11, factor);
  accumulate(out + 16, s12, factor);
  out += outStep;
  accumulate(out, s20, factor);
  accumulate(out + 8, s21, factor);
  accumulate(out + 16, s22, factor);
}

/** One row against three, for the rows that do not fill a tile. The three results go `outStep` apart. */
function dotStrip(out: usize, outStep: usize, one: usize, three: usize, step: usize, bytes: usize, factor: f64): void {
  let s0 = f64x2.splat(0),
    s1 = s0,
    s2 = s0;
  for (const end = one + bytes; one < end; one += 16, three += 16) {
    const row = v128.load(one);
    s0 = f64x2.add(s0, f64x2.mul(row, v128.load(three)));
    s1 = f64x2.add(s1, f64x2.mul(row, v128.load(three + step)));
    s2 = f64x2.add(s2, f64x2.mul(row, v128.load(three + step * 2)));
  }
  accumulate(out, s0, factor);
  accumulate(out + outStep, s1, factor);
  accumulate(out + outStep * 2, s2, factor);
}

export function dot(a: usize, b: usize, length: usize): f64 {
  let sums = f64x2.splat(0);
  for (const end = a + (length & ~1) * 8; a < end; a += 16, b += 16) {
    sums = f64x2.add(sums, f64x2.mul(v128.load(a), v128.load(b)));
  }
  const last = length & 1 ? load<f64>(a) * load<f64>(b) : 0;
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + last;
}

function dotBlock(
  out: usize,
  outStep: usize,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  rows: usize,
  columns: usize,
  bytes: usize,
  factor: f64,
): void {
  for (let j: usize = 0; j < columns; j += j + 3 <= columns ? 3 : 1) {
    const column = b + j * bStep;
    for (let i: usize = 0; i < rows; i += i + 3 <= rows ? 3 : 1) {
      const row = a + i * aStep,
        at = out + i * outStep + j * 8;
      if (i + 3 <= rows && j + 3 <= columns) dotTile(at, outStep, row, aStep, column, bStep, bytes, factor);
      else if (j + 3 <= columns) dotStrip(at, 8, row, column, bStep, bytes, factor);
      else if (i + 3 <= rows) dotStrip(at, outStep, column, row, aStep, bytes, factor);
      else store<f64>(at, load<f64>(at) + factor * dot(row, column, bytes / 8));
    }
  }
}

/** out += factor · a · bᵀ, with out rows × columns and `depth` columns in a and b. */
export function addTransposedProduct(
  out: usize,
  outStep: usize,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  rows: usize,
  columns: usize,
  depth: usize,
  factor: f64,
): void {
  const evenBytes = (depth & ~1) * 8;
  for (let i: usize = 0; i < rows; i += HEIGHT) {
    // A few rows stay in the cache whole, and then b streams best in one pass.
    const pass = rows <= 12 ? evenBytes : DEPTH;
    for (let k: usize = 0; k < evenBytes; k += pass) {
      dotBlock(
        out + i * outStep,
        outStep,
        a + i * aStep + k,
        aStep,
        b + k,
        bStep,
        min(HEIGHT, rows - i),
        columns,
        min(pass, evenBytes - k),
        factor,
      );
    }
  }
  if (!(depth & 1)) return;
  for (let i: usize = 0; i < rows; i++) {
    const last = factor * load<f64>(a + i * aStep + evenBytes);
    for (let j: usize = 0; j < columns; j++) {
      const at = out + i * outStep + j * 8;
      store<f64>(at, load<f64>(at) + last * load<f64>(b + j * bStep + evenBytes));
    }
  }
}

/** Adds four weighted rows of b to one row. */
function addFourRows(out: usize, weights: usize, b: usize, bStep: usize, columns: usize, factor: f64): void {
  const w0 = factor * load<f64>(weights),
    w1 = factor * load<f64>(weights, 8);
  const w2 = factor * load<f64>(weights, 16),
    w3 = factor * load<f64>(weights, 24);
  const v0 = f64x2.splat(w0),
    v1 = f64x2.splat(w1),
    v2 = f64x2.splat(w2),
    v3 = f64x2.splat(w3);
  for (const end = out + (columns & ~1) * 8; out < end; out += 16, b += 16) {
    const first = f64x2.add(f64x2.mul(v0, v128.load(b)), f64x2.mul(v1, v128.load(b + bStep)));
    const second = f64x2.add(f64x2.mul(v2, v128.load(b + bStep * 2)), f64x2.mul(v3, v128.load(b + bStep * 3)));
    v128.store(out, f64x2.add(v128.load(out), f64x2.add(first, second)));
  }
  if (!(columns & 1)) return;
  const last =
    w0 * load<f64>(b) + w1 * load<f64>(b + bStep) + w2 * load<f64>(b + bStep * 2) + w3 * load<f64>(b + bStep * 3);
  store<f64>(out, load<f64>(out) + last);
}

/** out += factor · a · b, with out rows × columns and `depth` rows in b. */
export function addProduct(
  out: usize,
  outStep: usize,
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  rows: usize,
  columns: usize,
  depth: usize,
  factor: f64,
): void {
  let k: usize = 0;
  for (; k + 4 <= depth; k += 4) {
    for (let i: usize = 0; i < rows; i++)
      addFourRows(out + i * outStep, a + i * aStep + k * 8, b + k * bStep, bStep, columns, factor);
  }
  for (; k < depth; k++) {
    for (let i: usize = 0; i < rows; i++) {
      const weight = factor * load<f64>(a + i * aStep + k * 8);
      for (let j: usize = 0; j < columns; j++) {
        const at = out + i * outStep + j * 8;
        store<f64>(at, load<f64>(at) + weight * load<f64>(b + k * bStep + j * 8));
      }
    }
  }
}
