import { dot } from "../numerics/linear-algebra.js";

/** A column is aliased if the columns before it explain all but this share of its sum of squares. */
const UNEXPLAINED_SHARE = 1e-10;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * The columns that earlier ones determine, by a Cholesky sweep of the upper triangle of X'X that passes over them; and a
 * vector v with Xv = 0, unless they are only columns of zeros. It mixes all of their relations in irregular amounts, so
 * a new row x has x'v = 0 only if it keeps every one.
 */
export function findAliasing(
  crossProduct: Float64Array,
  width: number,
): { aliased: Set<number>; nullVector?: Float64Array } {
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
  const nullVector = new Float64Array(width);
  for (let column = width - 1; column >= 0; column--) {
    const own = rest.subarray(column * width, (column + 1) * width);
    if (!aliased.has(column))
      nullVector[column] = -dot(own.subarray(column + 1), nullVector.subarray(column + 1)) / own[column];
    else if (crossProduct[column * width + column] > 0) nullVector[column] = 1 + ((column * GOLDEN_RATIO) % 1);
  }
  return { aliased, nullVector: nullVector.some((entry) => entry !== 0) ? nullVector : undefined };
}
