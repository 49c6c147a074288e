import { sum } from "../numerics/linear-algebra.js";

export interface PricedRows {
  exposure: Float64Array;
  claims: Float64Array;
  premium: Float64Array;
}

export interface Totals {
  exposure: number;
  claims: number;
  premium: number;
  /** Of the other premiums, in a double lift. */
  other: number;
}

const noTotals = (): Totals => ({ exposure: 0, claims: 0, premium: 0, other: 0 });

/** The rows' totals for each distinct premium over `other`, ascending. Ratios that differ only by rounding are one. */
function byRatio({ exposure, claims, premium }: PricedRows, other: Float64Array): Totals[] {
  const totals = new Map<number, Totals>();
  for (let row = 0; row < exposure.length; row++) {
    const ratio = Math.fround(premium[row] / other[row]);
    let total = totals.get(ratio);
    if (!total) totals.set(ratio, (total = noTotals()));
    total.exposure += exposure[row];
    total.claims += claims[row];
    total.premium += premium[row];
    total.other += other[row];
  }
  return Array.from(Float64Array.from(totals.keys()).sort(), (ratio) => totals.get(ratio)!);
}

export interface Lift {
  groups: Totals[];
  gini: number;
}

/**
 * Groups of equal exposure, by rising premium over `other`, which by default is the fitted frequency. Rows with one ratio
 * are shared between groups in proportion, so that their order does not matter.
 * Gini is 1 less twice the area under the curve of claims against exposure.
 */
export function lift(rows: PricedRows, groupCount: number, other = rows.exposure): Lift {
  const steps = byRatio(rows, other);
  const exposure = steps.reduce((total, step) => total + step.exposure, 0);
  const claims = steps.reduce((total, step) => total + step.claims, 0);
  const groups = Array.from({ length: groupCount }, noTotals);
  let [position, claimsBelow, area] = [0, 0, 0];
  for (const step of steps) {
    const width = (step.exposure / exposure) * groupCount;
    for (let group = Math.floor(position); group < Math.min(position + width, groupCount); group++) {
      const share = (Math.min(position + width, group + 1) - Math.max(position, group)) / width;
      for (const key of ["exposure", "claims", "premium", "other"] as const) groups[group][key] += share * step[key];
    }
    area += (step.exposure / exposure) * ((claimsBelow + step.claims / 2) / claims);
    position += width;
    claimsBelow += step.claims;
  }
  return { groups, gini: 1 - 2 * area };
}

/** Groups by our premium over another, which `factor` scales to the same total. Each Gini ranks by its own frequencies. */
export function doubleLift(
  rows: PricedRows,
  other: Float64Array,
  groupCount: number,
): Lift & { otherGini: number; factor: number } {
  const factor = sum(rows.premium) / sum(other);
  const scaled = other.map((premium) => premium * factor);
  return {
    groups: lift(rows, groupCount, scaled).groups,
    gini: lift(rows, 1).gini,
    otherGini: lift({ ...rows, premium: scaled }, 1).gini,
    factor,
  };
}
