import { gaussRule } from "../risk/condense.js";
import { merged, type Points } from "../risk/risk.js";

/** Policies with the same claims and exposure. */
export interface CountCell {
  claims: number;
  exposure: number;
  policies: number;
}

/** Ascending by claims, then by exposure, whatever the order of the rows. */
export type CountSample = readonly CountCell[];

const MOST_EXACT_EXPOSURES = 500;
const LOG_BIN_WIDTH = 0.1;
const POINTS_A_BIN = 5;

/**
 * Where very many exposures differ, those within 10% of each other give way to their five-point Gauss rule. It keeps
 * their first ten moments, so a log-likelihood is unchanged to rounding, and a million policies cost no more than a thousand.
 */
export function condenseExposures(exposures: Points): Points {
  const { values, weights } = merged(exposures);
  if (values.length <= MOST_EXACT_EXPOSURES) return { values, weights };
  const rules: Points[] = [];
  for (let start = 0, end = 0; start < values.length; start = end) {
    while (values[end] <= values[start] * (1 + LOG_BIN_WIDTH)) end++;
    rules.push(gaussRule({ values: values.slice(start, end), weights: weights.slice(start, end) }, POINTS_A_BIN));
  }
  return merged({ values: rules.flatMap((rule) => rule.values), weights: rules.flatMap((rule) => rule.weights) });
}

/** Rows without policies or without exposure are left out. */
export function countSample(
  claims: readonly number[],
  policies: readonly number[],
  exposures: readonly number[],
): CountSample {
  const groups = new Map<number, { values: number[]; weights: number[] }>();
  claims.forEach((count, row) => {
    if (policies[row] === 0 || exposures[row] === 0) return;
    let group = groups.get(count);
    if (!group) groups.set(count, (group = { values: [], weights: [] }));
    group.values.push(exposures[row]);
    group.weights.push(policies[row]);
  });
  return [...groups]
    .sort(([left], [right]) => left - right)
    .flatMap(([count, group]) => {
      const { values, weights } = condenseExposures(group);
      return values.map((exposure, index) => ({ claims: count, exposure, policies: weights[index] }));
    });
}

/** The total of `term` over the policies. */
export function sumOver(sample: CountSample, term: (cell: CountCell, index: number) => number): number {
  return sample.reduce((total, cell, index) => total + cell.policies * term(cell, index), 0);
}

/** The policies with 0, 1, 2... claims. Condensed exposures leave a rounding error in each total, which is taken off. */
export function policiesByCount(sample: CountSample): Float64Array {
  const totals = new Float64Array(sample[sample.length - 1].claims + 1);
  for (const { claims, policies } of sample) totals[claims] += policies;
  return totals.map((total) => total && Number(total.toPrecision(12)));
}

export function meanFrequency(sample: CountSample): number {
  return sumOver(sample, (cell) => cell.claims) / sumOver(sample, (cell) => cell.exposure);
}
