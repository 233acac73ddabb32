// AssemblyScript. The layout of an integrand is written by src/solver/moments/pair-means.ts.
import { meanInverseDistance } from "./inverse-distance";
import { Patch, PATCH_BYTES, xOf, yOf } from "./patch";

/** Several real functions of distance, each a multiple of 1/ρ plus a table. */
@unmanaged
class Integrand {
  channels: u32;
  /** If 1, each mean is taken twice: times the x and the y part of the direction from the column to the row. */
  directed: u32;
  /** Addresses: the multiples of 1/ρ; the tables, interleaved; Gauss rules of rising order, as node and weight. */
  singular: u32;
  tables: u32;
  rules: u32;
  /** For each order of rule, the longest span that it suits, over the distance to a singularity. */
  spans: u32;
  highestOrder: u32;
  /** If 1, a patch meets itself through two different rules, as coinciding points would land on a logarithm. */
  staggered: u32;
  /** The address of the tables' means over a disc of each radius, or 0 to integrate by Gauss rules alone. */
  discMeans: u32;
  /** The tables' entries to one √mm. */
  density: f64;
  /** How far off the plane the tables' nearest singularity lies. */
  depth: f64;

  orderFor(span: f64, clearance: f64): usize {
    let order: usize = 1;
    while (order < this.highestOrder && span > clearance * load<f64>(this.spans + (order - 1) * 8)) order++;
    return order;
  }
}

/** Patches nearer than this many lengths of the longer one have their 1/ρ integrated exactly. */
const NEAR = 0.8;
/** x, y and weight. */
const POINT_BYTES: usize = 24;

function lerp(a: v128, b: v128, fraction: f64): v128 {
  return f64x2.add(a, f64x2.mul(f64x2.sub(b, a), f64x2.splat(fraction)));
}

/** Writes a rule for a patch's mean, about its centroid, and returns where it ends. */
function writeRule(points: usize, patch: Patch, integrand: Integrand, clearance: f64): usize {
  const orderU = integrand.orderFor(patch.lengthU, clearance),
    orderV = integrand.orderFor(patch.lengthV, clearance);
  const a = patch.corner(0),
    b = patch.corner(1),
    c = patch.corner(2),
    d = patch.corner(3);
  const firstU = integrand.rules + orderU * (orderU - 1) * 8,
    firstV = integrand.rules + orderV * (orderV - 1) * 8;
  let end = points,
    mean = f64x2.splat(0);
  for (let u = firstU; u < firstU + orderU * 16; u += 16) {
    const near = lerp(a, b, load<f64>(u)),
      far = lerp(d, c, load<f64>(u)),
      alongV = f64x2.sub(far, near);
    for (let v = firstV; v < firstV + orderV * 16; v += 16, end += POINT_BYTES) {
      const alongU = lerp(f64x2.sub(b, a), f64x2.sub(c, d), load<f64>(v));
      const weight =
        (load<f64>(u, 8) * load<f64>(v, 8) * (xOf(alongU) * yOf(alongV) - yOf(alongU) * xOf(alongV))) / patch.area;
      const point = lerp(near, far, load<f64>(v));
      v128.store(end, point);
      store<f64>(end, weight, 16);
      mean = f64x2.add(mean, f64x2.mul(point, f64x2.splat(weight)));
    }
  }
  // One point across a tapered patch misses its centroid.
  for (let at = points; at < end; at += POINT_BYTES) v128.store(at, f64x2.sub(v128.load(at), mean));
  return end;
}

function add(at: usize, amount: f64): void {
  store<f64>(at, load<f64>(at) + amount);
}

function lookUp(tables: usize, channel: usize, distance: f64, integrand: Integrand): f64 {
  const position = sqrt(distance) * integrand.density;
  const entry = tables + (<u32>position * integrand.channels + channel) * 8;
  const below = load<f64>(entry);
  return below + (position - floor(position)) * (load<f64>(entry + integrand.channels * 8) - below);
}

function asinh(value: f64): f64 {
  return copysign(Math.log(abs(value) + sqrt(value * value + 1)), value);
}

/**
 * Adds the tables' means between near patches that are too long for any Gauss rule to see the tables' peak. From each
 * point of `outer`, every side of `inner` spans a fan, which the disc means integrate along its radii. Returns the mean
 * of 1/ρ by the same points.
 */
function addFanMeans(
  out: usize,
  planeStep: usize,
  outer: Patch,
  inner: Patch,
  integrand: Integrand,
  scratch: usize,
): f64 {
  const end = writeRule(scratch, outer, integrand, integrand.depth);
  let inverseDistance = 0.0;
  for (let side: usize = 0; side < 4; side++) {
    const from = inner.corner(side),
      span = f64x2.sub(inner.corner(side + 1), from);
    const length = sqrt(xOf(span) * xOf(span) + yOf(span) * yOf(span));
    if (length < 1e-9) continue;
    for (let point = scratch; point < end; point += POINT_BYTES) {
      const x = inner.x + xOf(from) - outer.x - load<f64>(point),
        y = inner.y + yOf(from) - outer.y - load<f64>(point, 8);
      const along = (x * xOf(span) + y * yOf(span)) / length,
        aside = (x * yOf(span) - y * xOf(span)) / length;
      if (abs(aside) < 1e-9) continue;
      // At ρ = |aside| cosh u along the side, the integrand is smooth in u however near the point lies.
      const first = asinh(along / abs(aside)),
        range = asinh((along + length) / abs(aside)) - first;
      const weight = (load<f64>(point, 16) * aside * range) / inner.area;
      inverseDistance += weight;
      const order = min<usize>(integrand.highestOrder, 3 + <usize>(1.5 * range));
      const rule = integrand.rules + order * (order - 1) * 8;
      for (let node = rule; node < rule + order * 16; node += 16) {
        const grown = Math.exp(first + range * load<f64>(node)),
          distance = (abs(aside) * (grown + 1 / grown)) / 2;
        const share = (weight * load<f64>(node, 8) * distance) / 2;
        for (let channel: usize = 0; channel < <usize>integrand.channels; channel++) {
          add(out + channel * planeStep, share * lookUp(integrand.discMeans, channel, distance, integrand));
        }
      }
    }
  }
  return inverseDistance;
}

/** Adds one pair's means to values that lie `planeStep` apart. */
function addMeans(out: usize, planeStep: usize, row: Patch, column: Patch, integrand: Integrand, scratch: usize): void {
  const dx = row.x - column.x,
    dy = row.y - column.y,
    apart = sqrt(dx * dx + dy * dy) + 1e-30;
  const gap = max(0, apart - column.extent(dx / apart, dy / apart) - row.extent(-dx / apart, -dy / apart));
  const rowLength = max(row.lengthU, row.lengthV),
    length = max(rowLength, max(column.lengthU, column.lengthV));
  const near = gap < NEAR * length;
  const clearance = near || integrand.directed ? sqrt(gap * gap + integrand.depth * integrand.depth) : gap;
  const channels: usize = integrand.channels;
  if (near && integrand.discMeans && integrand.orderFor(length, clearance) === <usize>integrand.highestOrder) {
    const rowIsLonger = rowLength === length;
    const exact = meanInverseDistance(row, column);
    const byFans = addFanMeans(
      out,
      planeStep,
      rowIsLonger ? column : row,
      rowIsLonger ? row : column,
      integrand,
      scratch,
    );
    for (let channel: usize = 0; channel < channels; channel++) {
      // Over such a length a table is nearly a multiple of 1/ρ, whose error is known.
      const multiple = (length / 2) * lookUp(integrand.tables, channel, length / 2, integrand);
      add(out + channel * planeStep, load<f64>(integrand.singular + channel * 8) * exact + multiple * (exact - byFans));
    }
    return;
  }
  const middle = writeRule(scratch, row, integrand, clearance);
  const end = writeRule(middle, column, integrand, row === column && integrand.staggered ? 0.6 * clearance : clearance);

  let inverseDistance = 0.0;
  for (let i = scratch; i < middle; i += POINT_BYTES) {
    for (let j = middle; j < end; j += POINT_BYTES) {
      const x = dx + load<f64>(i) - load<f64>(j),
        y = dy + load<f64>(i, 8) - load<f64>(j, 8);
      const distance = sqrt(x * x + y * y) + 1e-30,
        weight = load<f64>(i, 16) * load<f64>(j, 16);
      const position = sqrt(distance) * integrand.density,
        fraction = position - floor(position);
      const entries: usize = integrand.tables + <u32>position * channels * 8;
      inverseDistance += weight / distance;
      for (let channel: usize = 0; channel < channels; channel++) {
        const below = load<f64>(entries + channel * 8);
        const value = weight * (below + fraction * (load<f64>(entries + (channels + channel) * 8) - below));
        if (integrand.directed) {
          add(out + channel * 2 * planeStep, (value * x) / distance);
          add(out + (channel * 2 + 1) * planeStep, (value * y) / distance);
        } else add(out + channel * planeStep, value);
      }
    }
  }
  if (integrand.directed) return;
  if (near) inverseDistance = meanInverseDistance(row, column);
  for (let channel: usize = 0; channel < channels; channel++) {
    add(out + channel * planeStep, load<f64>(integrand.singular + channel * 8) * inverseDistance);
  }
}

/**
 * Integrates `rows` patches against `count` patches each, or one more in each row if `growth` is 1, or the next
 * `count` if `advance` is 1. After the means come the planes of the rms distance's place in the tables and, if
 * directed, of the direction.
 */
export function integratePairs(
  out: usize,
  planeStep: usize,
  row: Patch,
  rows: usize,
  columns: usize,
  count: usize,
  growth: usize,
  advance: usize,
  integrand: Integrand,
  scratch: usize,
): void {
  const means: usize = integrand.channels << integrand.directed;
  for (let i: usize = 0; i < rows; i++, count += growth, columns += advance * count * PATCH_BYTES) {
    const patch = changetype<Patch>(changetype<usize>(row) + i * PATCH_BYTES);
    for (let j: usize = 0; j < count; j++, out += 8) {
      const other = changetype<Patch>(columns + j * PATCH_BYTES);
      for (let plane: usize = 0; plane < means; plane++) store<f64>(out + plane * planeStep, 0);
      addMeans(out, planeStep, patch, other, integrand, scratch);
      const dx = patch.x - other.x,
        dy = patch.y - other.y,
        rms = sqrt(dx * dx + dy * dy + patch.spread + other.spread);
      store<f64>(out + means * planeStep, sqrt(rms) * integrand.density);
      if (!integrand.directed) continue;
      store<f64>(out + (means + 1) * planeStep, dx / rms);
      store<f64>(out + (means + 2) * planeStep, dy / rms);
    }
  }
}
