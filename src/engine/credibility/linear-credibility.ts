import type { Correlogram } from "./correlogram.js";

/**
 * Linear credibility along one history (Pinquet, Guillen & Bolance, section 3).
 *
 * With variance s, the ratios y = claims / premium - 1 have covariance M = diag(1 / premium) + s R, and covariance
 * c = s rho(lag) with the risk to be priced. Equation (5) is M cred = c, and the coefficient is 1 + c' M^-1 y.
 * With M = L L', that is 1 + (L^-1 c) . (L^-1 y), and L^-1 c is also the row that L gains when the priced period joins
 * the history. So one forward substitution both prices a period and records it, and nothing is allocated.
 * Where risk is constant the sums of claims and premiums are enough.
 */
export class CredibilityHistory {
  /** True if the last `advance` gave the floor. */
  atFloor = false;
  private length = 0;
  private claims = 0;
  private premium = 0;
  private period = 0;
  private explained = 0;
  private expected = 0;
  private readonly periods: Float64Array;
  /** L by rows, packed, with the reciprocal of each diagonal entry. */
  private readonly lower: Float64Array;
  /** L^-1 y. */
  private readonly innovations: Float64Array;

  /** `mostPeriods` bounds the periods recorded in one history. */
  constructor(
    private readonly correlogram: Correlogram,
    mostPeriods: number,
  ) {
    const size = correlogram.isConstant ? 0 : mostPeriods + 1;
    this.periods = new Float64Array(size);
    this.innovations = new Float64Array(size);
    this.lower = new Float64Array((size * (size + 1)) / 2);
  }

  clear(): void {
    this.length = this.claims = this.premium = 0;
  }

  /** Moves to a period later than all those recorded, and gives its bonus-malus coefficient. */
  advance(period: number): number {
    const { variance, isConstant } = this.correlogram;
    // What a clean record earns when risk never changes. Negative weights could otherwise take a premium to zero.
    const floor = 1 / (1 + variance * this.premium);
    if (isConstant) {
      this.explained = variance * (1 - floor);
      return (1 + variance * this.claims) * floor;
    }
    this.project(period);
    this.atFloor = 1 + this.expected < floor * (1 - 1e-12);
    return this.atFloor ? floor : 1 + this.expected;
  }

  /** Adds the period of the last `advance` to the history. One with no premium says nothing. */
  record(claims: number, premium: number): void {
    if (!(premium > 0)) return;
    this.claims += claims;
    this.premium += premium;
    if (this.correlogram.isConstant) return;
    const row = this.length++;
    const scale = 1 / Math.sqrt(1 / premium + Math.max(this.correlogram.variance - this.explained, 0));
    this.periods[row] = this.period;
    this.lower[(row * (row + 3)) / 2] = scale;
    this.innovations[row] = (claims / premium - 1 - this.expected) * scale;
  }

  /** The standard deviation of the last `advance`'s coefficient, before its floor: the root of c' M^-1 c. */
  standardDeviation(): number {
    return Math.sqrt(this.explained);
  }

  /** The credibility of each of `premiums`, which must be the history as it was given to `record`. */
  credibilities(premiums: readonly number[]): number[] {
    const { variance, isConstant } = this.correlogram;
    if (isConstant) return premiums.map((premium) => (variance * premium) / (1 + variance * this.premium));
    const { lower, length } = this;
    const solution = lower.slice((length * (length + 1)) / 2, (length * (length + 3)) / 2);
    for (let row = length - 1; row >= 0; row--) {
      const start = (row * (row + 1)) / 2;
      solution[row] *= lower[start + row];
      for (let column = 0; column < row; column++) solution[column] -= lower[start + column] * solution[row];
    }
    let row = 0;
    return premiums.map((premium) => (premium > 0 ? solution[row++] : 0));
  }

  /** Clears, records consecutive periods, oldest first, and gives the coefficient of the next. */
  replay(premiums: readonly number[], claims?: readonly number[]): number {
    this.clear();
    premiums.forEach((premium, period) => {
      if (premium === 0) return;
      this.advance(period);
      this.record(claims?.[period] ?? 0, premium);
    });
    return this.advance(premiums.length);
  }

  private project(period: number): void {
    const { lower, periods, innovations, length, correlogram } = this;
    const correlations = correlogram.upTo(length > 0 ? period - periods[0] : 0);
    const target = (length * (length + 1)) >> 1;
    let explained = 0;
    let expected = 0;
    for (let row = 0, start = 0; row < length; start += ++row) {
      let entry = correlogram.variance * correlations[period - periods[row]];
      for (let column = 0; column < row; column++) entry -= lower[start + column] * lower[target + column];
      entry *= lower[start + row];
      lower[target + row] = entry;
      explained += entry * entry;
      expected += entry * innovations[row];
    }
    this.period = period;
    this.explained = explained;
    this.expected = expected;
  }
}
