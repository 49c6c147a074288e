/** A column is aliased if the columns before it explain all but this share of its sum of squares. */
const UNEXPLAINED_SHARE = 1e-10;

/** The columns that earlier ones determine, by a Cholesky sweep of the upper triangle of X'X that passes over them. */
export function aliasedColumns(crossProduct: Float64Array, width: number): Set<number> {
  const aliased = new Set<number>();
  const rest = crossProduct.slice();
  for (let column = 0; column < width; column++) {
    const pivotRow = column * width;
    const pivot = rest[pivotRow + column];
    if (!(pivot > UNEXPLAINED_SHARE * crossProduct[pivotRow + column])) {
      aliased.add(column);
      continue;
    }
    for (let row = column + 1; row < width; row++) {
      const multiple = rest[pivotRow + row] / pivot;
      if (multiple === 0) continue;
      for (let later = row; later < width; later++) rest[row * width + later] -= multiple * rest[pivotRow + later];
    }
  }
  return aliased;
}
