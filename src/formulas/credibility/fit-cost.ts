import {
  costPairs,
  fitGammaEffect,
  fitLognormalEffect,
  gammaOverdispersion,
  residualSigns,
} from "../../engine/credibility/cost-effects.js";
import {
  type CostRegression,
  fitGammaRegression,
  fitLognormalRegression,
} from "../../engine/credibility/cost-regression.js";
import { sum } from "../../engine/numerics/linear-algebra.js";
import { type Maximum, standardErrorAt } from "../../engine/numerics/maximise.js";
import { gather } from "../../engine/portfolio/grouping.js";
import type { Tariff } from "../../engine/regression/tariff.js";
import { parameterLine } from "../../tables/model/write-model.js";
import { type ReportLine, statisticLine } from "../../tables/report/write-report.js";
import { rounded } from "../../tables/wording.js";
import type { CostStudy } from "./cost-study.js";
import type { FittedModel } from "./fit-age.js";

export interface FittedCostModel extends FittedModel {
  costTariff: Tariff;
  /** The mean cost of a claim over the tariff's value. NaN if it has none. */
  mean: number;
}

export const TARIFF_ALONE =
  "As heterogeneity=none asks, this is the a priori tariff alone, and every coefficient is 1.";
const NO_RATING = "No experience rating is possible, and every coefficient is 1.";
const SIGNS = ["below, below", "below, above", "above, below", "above, above"];

export function seeksEffect({ counts }: CostStudy): boolean {
  return counts.settings.choice("heterogeneity", ["fitted", "none"]) !== "none";
}

function fitLines(prior: CostRegression, effect: Maximum | undefined): ReportLine[] {
  return [
    statisticLine("loglik", effect?.value ?? prior.logLikelihood, "Of the costs themselves; higher is better"),
    statisticLine("a priori loglik", prior.logLikelihood, "The same without a policyholder's effect"),
    statisticLine("ks", prior.kolmogorovSmirnov, "Kolmogorov-Smirnov, of the a priori fit; lower is better"),
  ];
}

function gammaNotes(d: number, delta: number, isHeld: boolean): string[] {
  const shown = `delta is ${rounded(delta)}`;
  return [
    ...(isHeld
      ? [
          `d is ${rounded(d)}, and the data do not bound it: a policyholder's costs hardly vary. Check for repeated rows.`,
        ]
      : []),
    ...(delta <= 1
      ? [
          `${shown}, not above 1: the mean cost does not exist, and this model cannot price. Use cost-lognormal, or cap the largest costs.`,
        ]
      : []),
    ...(delta > 1 && delta <= 2
      ? [
          `${shown}, not above 2: costs have no finite variance, so one claim can move a premium far, and CRED.REVELATION has no limit.`,
        ]
      : []),
  ];
}

/** Pinquet, section 2.6. The tariff is that of d / b; the mean cost is that times delta / (delta - 1). */
export function fitGammaCosts(study: CostStudy): FittedCostModel {
  const { sample } = study;
  const prior = fitGammaRegression(sample);
  const effect = seeksEffect(study) ? fitGammaEffect(sample, prior) : undefined;
  const [ofD, ofDelta] = [0, 1].map((offset) => sample.regression.design.width + offset);
  const [d, delta] = effect
    ? [Math.exp(effect.point[ofD]), Math.exp(effect.point[ofDelta])]
    : [prior.parameter, Infinity];
  const eta = (delta - 1) / d;
  const error = effect && standardErrorAt(effect);
  const withoutEffect = seeksEffect(study)
    ? `delta is at its limit, infinity: policyholders' costs show no overdispersion. ${NO_RATING}`
    : TARIFF_ALONE;
  return {
    costTariff: study.tariffOf(effect ?? prior.maximum),
    mean: delta > 1 ? 1 / (1 - 1 / delta) : NaN,
    lines: [
      parameterLine("d", d, error?.([[ofD, d]]), "The gamma shape of one policyholder's costs"),
      parameterLine("delta", delta, error?.([[ofDelta, delta]]), "The gamma shape of the policyholder's effect"),
      parameterLine(
        "eta",
        eta,
        error?.([
          [ofD, -eta],
          [ofDelta, delta / d],
        ]),
        "(delta - 1) / d: the claims that earn half the credibility",
      ),
      statisticLine("overdispersion", gammaOverdispersion(sample, prior), "Above 1, experience rating is possible"),
      ...fitLines(prior, effect),
      { section: "detail", name: "eta", estimate: eta, note: "As fitted, to tell whether eta was overtyped" },
    ],
    notes: effect ? gammaNotes(d, delta, d > 1e4 * prior.parameter) : [withoutEffect],
  };
}

/** Section 3.2's table of policyholders with two costs, against the a priori prediction. */
export function signLines({ sample, portfolio, costs }: CostStudy, prior: CostRegression): ReportLine[] {
  const counts = residualSigns(sample, prior.residuals, gather(portfolio.panel.period, costs.rows));
  return [
    ...counts.map((count, index) => ({
      ...statisticLine(
        "residual signs",
        count,
        index === 0 ? "Policyholders with two costs: the first, then the second" : "",
      ),
      level: SIGNS[index],
    })),
    statisticLine(
      "same sign",
      (counts[0] + counts[3]) / sum(counts),
      "Their share with both on one side of the prediction",
    ),
  ];
}

/** Section 2.7. The tariff is that of the median cost. */
export function fitLognormalCosts(study: CostStudy): FittedCostModel {
  const { sample } = study;
  const prior = fitLognormalRegression(sample);
  const effect = seeksEffect(study) ? fitLognormalEffect(sample, prior) : undefined;
  const pairs = costPairs(sample, prior);
  const { width } = sample.regression.design;
  const [within, between] = effect ? effect.point.subarray(width) : [prior.parameter, 0];
  const error = effect && standardErrorAt(effect);
  const notes = [];
  if (!seeksEffect(study)) notes.push(TARIFF_ALONE);
  else if (pairs.count === 0)
    notes.push(`No policyholder has two costs, so between cannot be told from within. ${NO_RATING}`);
  else if (!effect)
    notes.push(`between is on its bound, 0: one policyholder's costs are no more alike than any others. ${NO_RATING}`);
  else if (!effect.free.includes(width))
    notes.push("within is on its bound, near 0: a policyholder's costs hardly vary. Check for repeated rows.");
  return {
    costTariff: study.tariffOf(effect ?? prior.maximum),
    mean: Math.exp((between + within) / 2),
    lines: [
      parameterLine("between", between, error?.([[width + 1, 1]]), "The variance of log cost between policyholders"),
      parameterLine("within", within, error?.([[width, 1]]), "The variance among one policyholder's log costs"),
      statisticLine("between by moments", pairs.products / pairs.count, "Above 0, experience rating is possible"),
      statisticLine("score test", pairs.scoreTest, "Above 1.645, policyholders differ by more than chance"),
      ...fitLines(prior, effect),
      ...signLines(study, prior),
    ],
    notes,
  };
}
