import { cellRates } from "../regression/regression.js";
import type { CountData } from "./count-data.js";

/** With means below this, every row says much the same about the spread, and one start serves. */
const SMALL_MEAN = 3;

/**
 * Where to start the search for an overdispersion. The first value comes from the squared residuals about the Poisson
 * tariff (Pinquet, equation 2), cut short because large counts inflate it. Fleets that look Poisson beside small
 * policies that do not give a likelihood two peaks, so with large means a low and a high start follow.
 * `groupStart` adds rows up by policyholder; `power` is that of the mean in the excess variance.
 */
export function startingSpreads(
  { portfolio, regression, ratedExposure, fit }: CountData,
  power: 1 | 2,
  groupStart?: Int32Array,
): number[] {
  const { claims, heldOut, size } = portfolio;
  const rates = cellRates(regression, fit.coefficients);
  let excess = 0;
  let scale = 0;
  let largest = 0;
  for (let row = 0, group = 1; row < size; group++) {
    let count = 0;
    let mean = 0;
    for (const end = groupStart ? groupStart[group] : group; row < end; row++) {
      if (heldOut?.[row]) continue;
      count += claims[row];
      mean += rates[regression.cellOf[row]] * ratedExposure[row];
    }
    excess += (count - mean) * (count - mean) - count;
    scale += power === 1 ? mean : mean * mean;
    if (mean > largest) largest = mean;
  }
  const byMoments = Math.min(Math.max(excess / scale, 0), 1);
  return largest < SMALL_MEAN ? [byMoments] : [byMoments, 0.1 / largest, 4];
}
