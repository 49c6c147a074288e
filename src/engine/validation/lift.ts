export interface PricedRows {
  exposure: Float64Array;
  claims: Float64Array;
  premium: Float64Array;
}

export interface Totals {
  exposure: number;
  claims: number;
  premium: number;
}

/** The rows' totals for each distinct fitted frequency, ascending. Frequencies that differ only by rounding are one. */
function byFrequency({ exposure, claims, premium }: PricedRows): Totals[] {
  const totals = new Map<number, Totals>();
  for (let row = 0; row < exposure.length; row++) {
    const frequency = Math.fround(premium[row] / exposure[row]);
    let total = totals.get(frequency);
    if (!total) totals.set(frequency, (total = { exposure: 0, claims: 0, premium: 0 }));
    total.exposure += exposure[row];
    total.claims += claims[row];
    total.premium += premium[row];
  }
  return Array.from(Float64Array.from(totals.keys()).sort(), (frequency) => totals.get(frequency)!);
}

/**
 * Groups of equal exposure, by rising fitted frequency. Rows with one frequency are shared between groups in proportion,
 * so that their order does not matter. Gini is 1 less twice the area under the curve of claims against exposure.
 */
export function lift(rows: PricedRows, groupCount: number): { groups: Totals[]; gini: number } {
  const steps = byFrequency(rows);
  const exposure = steps.reduce((total, step) => total + step.exposure, 0);
  const claims = steps.reduce((total, step) => total + step.claims, 0);
  const groups = Array.from({ length: groupCount }, () => ({ exposure: 0, claims: 0, premium: 0 }));
  let [position, claimsBelow, area] = [0, 0, 0];
  for (const step of steps) {
    const width = (step.exposure / exposure) * groupCount;
    for (let group = Math.floor(position); group < Math.min(position + width, groupCount); group++) {
      const share = (Math.min(position + width, group + 1) - Math.max(position, group)) / width;
      for (const key of ["exposure", "claims", "premium"] as const) groups[group][key] += share * step[key];
    }
    area += (step.exposure / exposure) * ((claimsBelow + step.claims / 2) / claims);
    position += width;
    claimsBelow += step.claims;
  }
  return { groups, gini: 1 - 2 * area };
}
