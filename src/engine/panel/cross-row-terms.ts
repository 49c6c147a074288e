import type { Design } from "../regression/design.js";

/**
 * The part of a panel model's Hessian that pairs a policyholder's rows in different rating cells: the sum, over rows j
 * and earlier rows i, of c_j m_i (x_j x_i' + x_i x_j'), where m_i is row i's discounted lambda. The sum over i is carried
 * along as one sparse vector, so a policyholder costs no more than its rows times the columns that it touches.
 */
export class CrossRowTerms {
  private readonly products: Float64Array;
  private readonly carried: Float64Array;
  private readonly touched: Int32Array;
  /** Each column's place in `touched` and `carried`, or -1. */
  private readonly slotOf: Int32Array;
  private touchedCount = 0;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;

  constructor(private readonly design: Design) {
    this.products = new Float64Array(design.width ** 2);
    this.carried = new Float64Array(design.width);
    this.touched = new Int32Array(design.width);
    this.slotOf = new Int32Array(design.width).fill(-1);
    this.columns = new Int32Array(design.width);
    this.values = new Float64Array(design.width);
  }

  /**
   * Takes a run of rows in one cell. `pairing` is the sum of their c_j, discounted to the run's start; `discount` is that
   * of the whole run; `premium` is the sum of their m_i at its end.
   */
  addRun(cell: number, pairing: number, discount: number, premium: number): void {
    const { products, carried, touched, slotOf, columns, values, design } = this;
    const entries = design.entriesOf(cell, columns, values);
    let count = this.touchedCount;
    for (let entry = 0; entry < entries; entry++) {
      const offset = columns[entry] * design.width;
      const multiple = pairing * values[entry];
      for (let index = 0; index < count; index++) products[offset + touched[index]] += multiple * carried[index];
    }
    for (let index = 0; index < count; index++) carried[index] *= discount;
    for (let entry = 0; entry < entries; entry++) {
      const column = columns[entry];
      if (slotOf[column] < 0) {
        touched[count] = column;
        carried[count] = 0;
        slotOf[column] = count++;
      }
      carried[slotOf[column]] += premium * values[entry];
    }
    this.touchedCount = count;
  }

  endHolder(): void {
    for (let index = 0; index < this.touchedCount; index++) this.slotOf[this.touched[index]] = -1;
    this.touchedCount = 0;
  }

  /** Subtracts the sum from the upper triangle of an information matrix, and starts afresh. */
  subtractFrom(information: Float64Array, stride: number): void {
    const { width } = this.design;
    for (let row = 0; row < width; row++) {
      for (let column = row; column < width; column++) {
        information[row * stride + column] -= this.products[row * width + column] + this.products[column * width + row];
      }
    }
    this.products.fill(0);
  }
}
