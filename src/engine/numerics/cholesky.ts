import { dot } from "./linear-algebra.js";

/** A sparse vector. */
export type Entries = readonly (readonly [index: number, value: number])[];

/** Row x of `rows` becomes L^-1 x in its entries `from` to `to - 1`. Those before `first` are 0. */
function substitute(
  lower: Float64Array,
  size: number,
  rows: Float64Array,
  at: number,
  first: number,
  from: number,
  to: number,
): void {
  for (let column = from; column < to; column++) {
    const pivotRow = column * size;
    let rest = rows[at + column];
    for (let k = first; k < column; k++) rest -= lower[pivotRow + k] * rows[at + k];
    rows[at + column] = rest / lower[pivotRow + column];
  }
}

/**
 * `substitute` for four neighbouring rows, two columns at a time. The eight sums share six reads, which makes it
 * several times quicker. A tariff with interactions has thousands of columns, where ml-matrix takes many seconds.
 */
function substituteFour(
  lower: Float64Array,
  size: number,
  rows: Float64Array,
  a: number,
  first: number,
  to: number,
): void {
  const [b, c, d] = [a + size, a + 2 * size, a + 3 * size];
  let column = first;
  for (; column + 1 < to; column += 2) {
    const left = column * size;
    const right = left + size;
    let a0 = 0,
      b0 = 0,
      c0 = 0,
      d0 = 0,
      a1 = 0,
      b1 = 0,
      c1 = 0,
      d1 = 0;
    for (let k = first; k < column; k++) {
      const x = lower[left + k];
      const y = lower[right + k];
      const ofA = rows[a + k],
        ofB = rows[b + k],
        ofC = rows[c + k],
        ofD = rows[d + k];
      a0 += x * ofA;
      a1 += y * ofA;
      b0 += x * ofB;
      b1 += y * ofB;
      c0 += x * ofC;
      c1 += y * ofC;
      d0 += x * ofD;
      d1 += y * ofD;
    }
    finishPair(lower, left + column, right + column, rows, a + column, a0, a1);
    finishPair(lower, left + column, right + column, rows, b + column, b0, b1);
    finishPair(lower, left + column, right + column, rows, c + column, c0, c1);
    finishPair(lower, left + column, right + column, rows, d + column, d0, d1);
  }
  for (const at of [a, b, c, d]) substitute(lower, size, rows, at, first, column, to);
}

function finishPair(
  lower: Float64Array,
  pivot: number,
  below: number,
  rows: Float64Array,
  at: number,
  sum: number,
  nextSum: number,
): void {
  rows[at] = (rows[at] - sum) / lower[pivot];
  rows[at + 1] = (rows[at + 1] - nextSum - lower[below] * rows[at]) / lower[below + 1];
}

/** A Cholesky factor L of a symmetric positive definite matrix A = L L'. */
export class Cholesky {
  /** Row i is L^-1 e_i, which is 0 before entry i. */
  private inverse?: Float64Array;
  private whitened?: Float64Array;

  private constructor(
    private readonly lower: Float64Array,
    readonly size: number,
  ) {}

  /**
   * Factors a row-major matrix, of which the upper triangle is read. Gives nothing unless every pivot keeps more than
   * `tolerance` of its diagonal entry. Row i of L is the rows above it, solved against row i of A.
   */
  static of(matrix: ArrayLike<number>, size: number, tolerance = 1e-14): Cholesky | undefined {
    const lower = new Float64Array(size * size);
    for (let row = 0; row < size; row++)
      for (let column = row; column < size; column++) lower[column * size + row] = matrix[row * size + column];
    for (let row = 0, solved = 0; row < size; row++) {
      const at = row * size;
      if (row % 4 === 0) {
        solved = row + 4 <= size ? row : 0;
        if (solved > 0) substituteFour(lower, size, lower, at, 0, solved);
      }
      substitute(lower, size, lower, at, 0, solved, row);
      let pivot = lower[at + row];
      for (let k = 0; k < row; k++) pivot -= lower[at + k] * lower[at + k];
      if (!(pivot > 0 && pivot < Infinity && pivot > tolerance * lower[at + row])) return undefined;
      lower[at + row] = Math.sqrt(pivot);
    }
    return new Cholesky(lower, size);
  }

  logDeterminant(): number {
    let total = 0;
    for (let index = 0; index < this.lower.length; index += this.size + 1) total += 2 * Math.log(this.lower[index]);
    return total;
  }

  /** A^-1 b. */
  solve(vector: ArrayLike<number>): Float64Array {
    const { lower, size } = this;
    const result = Float64Array.from(vector);
    substitute(lower, size, result, 0, 0, 0, size);
    for (let row = size - 1; row >= 0; row--) {
      const value = (result[row] /= lower[row * size + row]);
      for (let column = 0; column < row; column++) result[column] -= lower[row * size + column] * value;
    }
    return result;
  }

  /** b' A^-1 b, which is the squared length of L^-1 b. */
  inverseForm(vector: Entries): number {
    const { size } = this;
    const inverse = (this.inverse ??= this.invert());
    const whitened = (this.whitened ??= new Float64Array(size)).fill(0);
    for (let entry = 0; entry < vector.length; entry++) {
      const index = vector[entry][0];
      const value = vector[entry][1];
      for (let k = index; k < size; k++) whitened[k] += value * inverse[index * size + k];
    }
    return dot(whitened, whitened);
  }

  /** The upper triangle of A^-1 on some rows and columns. */
  inverseBlock(indices: readonly number[]): Float64Array {
    const { size } = this;
    const inverse = (this.inverse ??= this.invert());
    const block = new Float64Array(indices.length ** 2);
    indices.forEach((row, place) => {
      for (let other = place; other < indices.length; other++) {
        const [left, right] = [row * size, indices[other] * size];
        let total = 0;
        for (let k = Math.max(row, indices[other]); k < size; k++) total += inverse[left + k] * inverse[right + k];
        block[place * indices.length + other] = total;
      }
    });
    return block;
  }

  private invert(): Float64Array {
    const { lower, size } = this;
    const inverse = new Float64Array(size * size);
    for (let row = 0; row < size; row++) inverse[row * size + row] = 1;
    let row = 0;
    for (; row + 4 <= size; row += 4) substituteFour(lower, size, inverse, row * size, row, size);
    for (; row < size; row++) substitute(lower, size, inverse, row * size, row, row, size);
    return inverse;
  }
}
