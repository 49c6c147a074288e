import { InputError } from "../errors.js";
import { dot, sum } from "../numerics/linear-algebra.js";

/** One risk's observed periods. Every weight is above 0. */
export interface RiskRecord {
  ratios: number[];
  weights: number[];
}

export interface RiskPremium {
  /** NaN for a risk that was never observed. */
  mean: number;
  weight: number;
  credibility: number;
  premium: number;
}

/**
 * Buhlmann-Straub premiums, with the unbiased estimators of both variances. The collective premium is the
 * credibility-weighted mean; where the variance between risks is not above 0, it is the weighted mean, and all pay it.
 */
export function buhlmannStraub(risks: readonly RiskRecord[]): { premiums: RiskPremium[]; between: number } {
  const weights = risks.map((risk) => sum(risk.weights));
  const means = risks.map((risk, index) => (weights[index] > 0 ? dot(risk.ratios, risk.weights) / weights[index] : 0));
  const observedRisks = weights.filter((weight) => weight > 0).length;
  const repeats = sum(risks.map((risk) => risk.ratios.length)) - observedRisks;
  if (observedRisks < 2 || repeats < 1) {
    throw new InputError(
      "ratios: the variances need at least two risks, and one of them with two periods. Give a row a risk and a column a period.",
    );
  }
  const squaresAbout = (centre: number, values: number[], by: number[]): number =>
    sum(values.map((value, index) => by[index] * (value - centre) ** 2));
  const within = sum(risks.map((risk, index) => squaresAbout(means[index], risk.ratios, risk.weights))) / repeats;
  const totalWeight = sum(weights);
  const overall = dot(means, weights) / totalWeight;
  const between =
    (squaresAbout(overall, means, weights) - (observedRisks - 1) * within) /
    (totalWeight - dot(weights, weights) / totalWeight);
  const credibilities = weights.map((weight) => (between > 0 && weight > 0 ? weight / (weight + within / between) : 0));
  const collective = between > 0 ? dot(credibilities, means) / sum(credibilities) : overall;
  const premiums = credibilities.map((credibility, index) => ({
    mean: weights[index] > 0 ? means[index] : NaN,
    weight: weights[index],
    credibility,
    premium: collective + credibility * (means[index] - collective),
  }));
  return { premiums, between };
}
