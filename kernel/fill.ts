// AssemblyScript. The layout of a recipe is written by src/solver/moments/panels.ts.

/** How a coupling's matrix follows from its static planes at one frequency. An address of 0 is a missing plane. */
@unmanaged
class Recipe {
  real: u32;
  dielectricLoss: u32;
  recession: u32;
  positions: u32;
  directions: u32;
  inductances: u32;
  rowLengths: u32;
  columnLengths: u32;
  /** For each row, the column of the same cell or of its twin; else −1. */
  ownColumns: u32;
  /** The remainder's table, real and imaginary parts in turn. */
  remainder: u32;
  factor: f64;
  recessionRe: f64;
  recessionIm: f64;
  dispersion: f64;
}

/**
 * Fills `rows` rows of both parts from `firstRow`, whose pairs start `pair` bytes into the planes. It has `count`
 * entries; in a triangle each next one has one more, and ends in a diagonal entry, which is halved.
 */
export function fillPanel(
  re: usize,
  im: usize,
  step: usize,
  firstRow: usize,
  rows: usize,
  count: usize,
  triangular: usize,
  pair: usize,
  recipe: Recipe,
): void {
  const factor = recipe.factor,
    recede = f64x2(recipe.recessionRe, recipe.recessionIm);
  const real = recipe.real,
    loss = recipe.dielectricLoss,
    recession = recipe.recession,
    positions = recipe.positions;
  const directions = recipe.directions,
    inductances = recipe.inductances,
    lengths = recipe.columnLengths,
    remainder = recipe.remainder;
  for (let row = firstRow; row < firstRow + rows; row++, count += triangular, re += step, im += step) {
    const last = (count - 1) * 8;
    const dispersion = inductances ? recipe.dispersion * load<f64>(recipe.rowLengths + row * 8) : 0;
    const own: usize = inductances ? <i32>load<f64>(recipe.ownColumns + row * 8) * 8 : 0;
    for (let column: usize = 0; column <= last; column += 8, pair += 8) {
      const position = load<f64>(positions + pair),
        entry = remainder + <u32>position * 16;
      const below = v128.load(entry);
      let value = f64x2.add(
        below,
        f64x2.mul(f64x2.splat(position - floor(position)), f64x2.sub(v128.load(entry, 16), below)),
      );
      if (directions) value = f64x2.mul(value, v128.load64_splat(directions + pair));
      if (recession) value = f64x2.add(value, f64x2.mul(recede, v128.load64_splat(recession + pair)));
      let valueRe = f64x2.extract_lane(value, 0) + factor * load<f64>(real + pair);
      // Half of a cell's own share of the dispersion is in its local term.
      if (inductances)
        valueRe +=
          (column === own ? dispersion / 2 : dispersion) * load<f64>(lengths + column) * load<f64>(inductances + pair);
      store<f64>(re + column, valueRe);
      store<f64>(im + column, f64x2.extract_lane(value, 1) + (loss ? factor * load<f64>(loss + pair) : 0));
    }
    if (!triangular) continue;
    store<f64>(re + last, load<f64>(re + last) / 2);
    store<f64>(im + last, load<f64>(im + last) / 2);
  }
}
