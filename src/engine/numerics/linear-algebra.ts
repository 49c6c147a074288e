import { CholeskyDecomposition, Matrix } from "ml-matrix";

/** A Cholesky factor L of a symmetric positive definite matrix A = L L'. */
export class Cholesky {
  private constructor(
    private readonly lower: Float64Array,
    readonly size: number,
  ) {}

  /**
   * Factors a row-major matrix, of which the upper triangle is read. Gives nothing unless every pivot keeps more than
   * `tolerance` of its diagonal entry: ml-matrix's own test passes singular matrices.
   */
  static of(matrix: ArrayLike<number>, size: number, tolerance = 1e-14): Cholesky | undefined {
    const lower = new Float64Array(size * size);
    if (size === 0) return new Cholesky(lower, 0);
    const symmetric = new Matrix(size, size);
    for (let row = 0; row < size; row++) {
      for (let column = row; column < size; column++) {
        const entry = matrix[row * size + column];
        if (!Number.isFinite(entry)) return undefined;
        symmetric.set(row, column, entry).set(column, row, entry);
      }
    }
    const factor = new CholeskyDecomposition(symmetric).lowerTriangularMatrix;
    for (let row = 0; row < size; row++) {
      const pivot = factor.get(row, row) ** 2;
      if (!(pivot > 0 && pivot > tolerance * matrix[row * size + row])) return undefined;
      for (let column = 0; column <= row; column++) lower[row * size + column] = factor.get(row, column);
    }
    return new Cholesky(lower, size);
  }

  /** L^-1 b, whose squared length is b' A^-1 b. */
  whiten(vector: ArrayLike<number>): Float64Array {
    const { lower, size } = this;
    const result = Float64Array.from(vector);
    let first = 0;
    while (first < size && result[first] === 0) first++;
    for (let row = first; row < size; row++) {
      let sum = result[row];
      for (let column = first; column < row; column++) sum -= lower[row * size + column] * result[column];
      result[row] = sum / lower[row * size + row];
    }
    return result;
  }

  /** A^-1 b. */
  solve(vector: ArrayLike<number>): Float64Array {
    const { lower, size } = this;
    const result = this.whiten(vector);
    for (let row = size - 1; row >= 0; row--) {
      const value = (result[row] /= lower[row * size + row]);
      for (let column = 0; column < row; column++) result[column] -= lower[row * size + column] * value;
    }
    return result;
  }
}

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < left.length; index++) total += left[index] * right[index];
  return total;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

/** The rows and columns `kept` of a row-major square matrix. */
export function submatrix(matrix: Float64Array, size: number, kept: readonly number[]): Float64Array {
  const result = new Float64Array(kept.length ** 2);
  for (let row = 0; row < kept.length; row++) {
    for (let column = 0; column < kept.length; column++) {
      result[row * kept.length + column] = matrix[kept[row] * size + kept[column]];
    }
  }
  return result;
}
