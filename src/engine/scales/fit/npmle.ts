import { InputError } from "../../errors.js";
import { reportProgress } from "../../progress.js";
import { logPoisson } from "../log-space.js";
import { pointsRisk, type Points, type Risk } from "../risk/risk.js";
import { logLikelihood } from "./count-chance.js";
import { type CountSample, meanFrequency, sumOver } from "./count-sample.js";
import { gradientPeaks, withPoint } from "./gradient-function.js";
import { climb, mergers, type Mixture } from "./mixture-likelihood.js";

const MOST_ROUNDS = 200;
/** The gradient function's height, for each policy, that is aimed at, and the most that is accepted as proof. */
const [AIM, PROOF] = [1e-11, 1e-8];

/** Points such that every cell is within about three standard deviations of one. */
function coveringPoints(sample: CountSample): Points {
  const values = [meanFrequency(sample)];
  const weights = [0];
  for (const { claims, exposure, policies } of sample) {
    const fits = values.map((frequency) => logPoisson(claims, frequency * exposure));
    const best = Math.max(...fits);
    if (best > logPoisson(claims, claims) - 5) weights[fits.indexOf(best)] += policies;
    else {
      values.push(claims / exposure);
      weights.push(policies);
    }
  }
  return { values, weights };
}

/** Joins neighbours while that costs no likelihood: two points on their way to the same place are one. */
function simplified(sample: CountSample, start: Mixture): Mixture {
  const slack = 1e-13 * Math.abs(start.logLikelihood);
  let mixture = start;
  while (mixture.risk.weights.length > 1) {
    const candidates = mergers(mixture.risk);
    const fits = candidates.map((points) => logLikelihood(sample, pointsRisk(points)));
    const best = Math.max(...fits);
    if (best < start.logLikelihood - 0.01) break;
    const fewer = climb(sample, candidates[fits.indexOf(best)]);
    if (!(fewer.logLikelihood >= start.logLikelihood - slack)) break;
    mixture = fewer;
  }
  return mixture;
}

/**
 * The nonparametric maximum-likelihood mixture. Newton's method moves all weights and frequencies; a point is then added
 * wherever the gradient function still has a peak above 0. When it has none, the mixture is proved the best (Lindsay).
 */
export function fitNpmle(sample: CountSample): Risk {
  const policies = sumOver(sample, () => 1);
  let mixture = simplified(sample, climb(sample, coveringPoints(sample)));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    reportProgress("Fitting the mixture");
    const peaks = gradientPeaks(sample, mixture.risk).filter((peak) => peak.value > AIM * policies);
    if (peaks.length === 0) return mixture.risk;
    const clear = peaks.filter((peak) => peak.value >= Math.min(peaks[0].value / 100, policies));
    const grown = clear.reduce((risk, peak) => pointsRisk(withPoint(sample, risk, peak.point)), mixture.risk);
    const next = simplified(sample, climb(sample, { values: grown.frequencies, weights: grown.weights }));
    const gain = next.logLikelihood - mixture.logLikelihood;
    if (gain < 1e-13 * Math.abs(mixture.logLikelihood) && peaks[0].value <= PROOF * policies) return mixture.risk;
    mixture = next;
  }
  throw new InputError("The mixture could not be proved the best. Give a number of points, or use the gamma family.");
}
