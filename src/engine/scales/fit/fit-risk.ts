import { sum } from "../../numerics/linear-algebra.js";
import { poissonRisk, type Risk } from "../risk/risk.js";
import { logLikelihood } from "./count-chance.js";
import { type CountSample, meanFrequency, policiesByCount } from "./count-sample.js";
import { fitFiniteMixture } from "./finite-mixture.js";
import { chiSquareTest, type ChiSquareTest, compareCounts } from "./goodness.js";
import { gradientPeaks } from "./gradient-function.js";
import { fitNegativeBinomial } from "./negative-binomial.js";
import { fitNpmle } from "./npmle.js";

export const FAMILIES = ["poisson", "gamma", "npmle"] as const;
export type Family = (typeof FAMILIES)[number];

export interface RiskFit {
  family: Family;
  risk: Risk;
  policies: number;
  parameters: number;
  logLikelihood: number;
  test: ChiSquareTest;
  /** For the unrestricted mixture: the most by which any other could raise the log-likelihood. */
  gradientBound?: number;
}

function bestRisk(sample: CountSample, family: Family, points = Infinity): Risk {
  if (family === "poisson") return poissonRisk(meanFrequency(sample));
  if (family === "gamma") return fitNegativeBinomial(sample);
  const npmle = fitNpmle(sample);
  return npmle.weights.length <= points ? npmle : fitFiniteMixture(sample, npmle, points);
}

/** `points` is the most that a mixture may have. */
export function fitRisk(sample: CountSample, family: Family, points?: number): RiskFit {
  const risk = bestRisk(sample, family, points);
  const parameters = family === "gamma" ? 2 : 2 * risk.weights.length - 1;
  const isUnrestricted = family === "npmle" && risk.weights.length < (points ?? Infinity);
  return {
    family,
    risk,
    policies: sum(policiesByCount(sample)),
    parameters,
    logLikelihood: logLikelihood(sample, risk),
    test: chiSquareTest(compareCounts(sample, risk), parameters),
    gradientBound: isUnrestricted ? Math.max(gradientPeaks(sample, risk)[0].value, 0) : undefined,
  };
}
