import { InputError } from "../../errors.js";
import { reportProgress } from "../../progress.js";
import { pointsRisk, type Points, poissonRisk, type Risk } from "../risk/risk.js";
import { logLikelihood } from "./count-chance.js";
import { type CountSample, meanFrequency } from "./count-sample.js";
import { gradientPeaks, withPoint } from "./gradient-function.js";
import { climb, mergers, type Mixture } from "./mixture-likelihood.js";

/** How many of the likeliest starts are climbed from, at each change in the number of points. */
const STARTS = 6;

function bestOf(mixtures: readonly Mixture[]): Mixture {
  return mixtures.reduce((best, mixture) => (mixture.logLikelihood > best.logLikelihood ? mixture : best));
}

function climbFromBest(sample: CountSample, starts: readonly Points[]): Mixture[] {
  reportProgress("Fitting the mixture");
  return starts
    .map((points) => ({ points, fit: logLikelihood(sample, pointsRisk(points)) }))
    .sort((left, right) => right.fit - left.fit)
    .slice(0, STARTS)
    .map(({ points }) => climb(sample, points));
}

/**
 * The best mixture of `count` points, fewer than the unrestricted `npmle` has. This likelihood has local maxima, so it is
 * approached from above, by joining the NPMLE's points, and from below, by adding points; then points are exchanged.
 */
export function fitFiniteMixture(sample: CountSample, npmle: Risk, count: number): Risk {
  const poisson = poissonRisk(meanFrequency(sample));
  if (count === 1) return poisson;
  const unclimbed = (risk: Risk): Mixture => ({ risk, logLikelihood: logLikelihood(sample, risk), converged: false });
  const larger = ({ risk }: Mixture): Mixture[] => {
    const peaks = gradientPeaks(sample, risk).filter((peak) => peak.value > 0);
    const places = [...peaks.map((peak) => peak.point), ...npmle.frequencies];
    return climbFromBest(
      sample,
      places.map((frequency) => withPoint(sample, risk, frequency)),
    );
  };
  const shrunk = (mixture: Mixture): Mixture =>
    mixture.risk.weights.length > count ? shrunk(bestOf(climbFromBest(sample, mergers(mixture.risk)))) : mixture;

  let grown = unclimbed(poisson);
  for (let size = 1; size < count; size++) grown = bestOf(larger(grown));
  let best = bestOf([grown, shrunk(unclimbed(npmle))]);
  for (;;) {
    const exchanged = bestOf(larger(best).map(shrunk));
    if (!(exchanged.logLikelihood > best.logLikelihood + 1e-11 * Math.abs(best.logLikelihood))) break;
    best = exchanged;
  }
  if (!best.converged) best = climb(sample, { values: best.risk.frequencies, weights: best.risk.weights });
  if (best.converged) return best.risk;
  throw new InputError(`points: the mixture of ${count} points did not converge. Give fewer, or leave points out.`);
}
