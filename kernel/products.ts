// AssemblyScript. Matrices are row-major f64; a `step` is the distance between rows in bytes.

/** A block of `a` of this size stays in the first-level cache. */
const DEPTH: usize = 96;
const HEIGHT: usize = 32;

function plusTimes(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function addPair(at: usize, factor: v128, first: v128, second: v128): void {
  v128.store(at, plusTimes(v128.load(at), factor, first));
  v128.store(at, plusTimes(v128.load(at, 16), factor, second), 16);
}

/** Four rows by four columns: the largest tile whose sums all stay in V8's vector registers. */
function addTile(
  out: usize,
  outStep: usize,
  a: usize,
  aStep: usize,
  aAlong: usize,
  b: usize,
  bStep: usize,
  depth: usize,
  factor: f64,
): void {
  let s0 = f64x2.splat(0);
  let t0 = s0,
    s1 = s0,
    t1 = s0,
    s2 = s0,
    t2 = s0,
    s3 = s0,
    t3 = s0;
  const thirdStep = aStep * 3;
  for (const end = b + depth * bStep; b < end; a += aAlong, b += bStep) {
    const left = v128.load(b),
      right = v128.load(b, 16);
    let entry = v128.load64_splat(a);
    s0 = plusTimes(s0, entry, left);
    t0 = plusTimes(t0, entry, right);
    entry = v128.load64_splat(a + aStep);
    s1 = plusTimes(s1, entry, left);
    t1 = plusTimes(t1, entry, right);
    entry = v128.load64_splat(a + aStep * 2);
    s2 = plusTimes(s2, entry, left);
    t2 = plusTimes(t2, entry, right);
    entry = v128.load64_splat(a + thirdStep);
    s3 = plusTimes(s3, entry, left);
    t3 = plusTimes(t3, entry, right);
  }
  const factors = f64x2.splat(factor);
  addPair(out, factors, s0, t0);
  addPair(out + outStep, factors, s1, t1);
  addPair(out + outStep * 2, factors, s2, t2);
  addPair(out + outStep * 3, factors, s3, t3);
}

/** out += weight · row */
export function addRow(out: usize, row: usize, weight: f64, columns: usize): void {
  const weights = f64x2.splat(weight);
  for (const end = out + (columns & ~1) * 8; out < end; out += 16, row += 16) {
    v128.store(out, plusTimes(v128.load(out), weights, v128.load(row)));
  }
  if (columns & 1) store<f64>(out, load<f64>(out) + weight * load<f64>(row));
}

/**
 * out += factor · a · b, with out rows × columns and `depth` rows in b. The entries of a row of a lie `aAlong` bytes
 * apart, so a may be a transpose.
 */
export function addProduct(
  out: usize,
  outStep: usize,
  a: usize,
  aStep: usize,
  aAlong: usize,
  b: usize,
  bStep: usize,
  rows: usize,
  columns: usize,
  depth: usize,
  factor: f64,
): void {
  const tiledRows = rows & ~3,
    tiledColumns = columns & ~3;
  for (let k: usize = 0; k < depth; k += DEPTH) {
    for (let top: usize = 0; top < tiledRows; top += HEIGHT) {
      for (let j: usize = 0; j < tiledColumns; j += 4) {
        for (let i = top; i < min(top + HEIGHT, tiledRows); i += 4) {
          addTile(
            out + i * outStep + j * 8,
            outStep,
            a + i * aStep + k * aAlong,
            aStep,
            aAlong,
            b + k * bStep + j * 8,
            bStep,
            min(DEPTH, depth - k),
            factor,
          );
        }
      }
    }
  }
  for (let i: usize = tiledColumns < columns ? 0 : tiledRows; i < rows; i++) {
    const first = i < tiledRows ? tiledColumns : 0;
    for (let k: usize = 0; k < depth; k++) {
      addRow(
        out + i * outStep + first * 8,
        b + k * bStep + first * 8,
        factor * load<f64>(a + i * aStep + k * aAlong),
        columns - first,
      );
    }
  }
}

export function dot(a: usize, b: usize, length: usize): f64 {
  let even = f64x2.splat(0),
    odd = even;
  for (const end = a + (length & ~3) * 8; a < end; a += 32, b += 32) {
    even = plusTimes(even, v128.load(a), v128.load(b));
    odd = plusTimes(odd, v128.load(a, 16), v128.load(b, 16));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (const end = a + (length & 3) * 8; a < end; a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

/** out += factor · a · bᵀ by dot products, which suits a few long rows in a. */
export function addDots(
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
  for (let j: usize = 0; j < columns; j++) {
    for (let i: usize = 0; i < rows; i++) {
      const at = out + i * outStep + j * 8;
      store<f64>(at, load<f64>(at) + factor * dot(a + i * aStep, b + j * bStep, depth));
    }
  }
}

/** Writes the transpose of a rows × columns matrix. */
export function transpose(out: usize, outStep: usize, a: usize, aStep: usize, rows: usize, columns: usize): void {
  for (let top: usize = 0; top < rows; top += HEIGHT) {
    for (let j: usize = 0; j < columns; j++) {
      for (let i = top; i < min(top + HEIGHT, rows); i++)
        store<f64>(out + j * outStep + i * 8, load<f64>(a + i * aStep + j * 8));
    }
  }
}

/** out += factor · S · b for the `count` entries of a sparse S. Swapping its two lists of i32 indices transposes it. */
export function addSparseProduct(
  out: usize,
  outStep: usize,
  rows: usize,
  columns: usize,
  values: usize,
  count: usize,
  b: usize,
  bStep: usize,
  width: usize,
  factor: f64,
): void {
  for (let entry: usize = 0; entry < count; entry++) {
    const weight = factor * load<f64>(values + entry * 8);
    addRow(out + load<usize>(rows + entry * 4) * outStep, b + load<usize>(columns + entry * 4) * bStep, weight, width);
  }
}
