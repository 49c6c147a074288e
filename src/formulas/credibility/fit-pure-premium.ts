import { costPairs } from "../../engine/credibility/cost-effects.js";
import { costStarts } from "../../engine/credibility/cost-panel.js";
import { type CostRegression, fitLognormalRegression } from "../../engine/credibility/cost-regression.js";
import { type Covariances, jointMoments, usableEffects } from "../../engine/credibility/joint-moments.js";
import { sum } from "../../engine/numerics/linear-algebra.js";
import { holderCount } from "../../engine/portfolio/portfolio.js";
import { parameterLine } from "../../tables/model/write-model.js";
import { type ReportLine, statisticLine } from "../../tables/report/write-report.js";
import { poissonTariff } from "../counts/count-study.js";
import type { CostStudy } from "./cost-study.js";
import { type FittedCostModel, seeksEffect, signLines, TARIFF_ALONE } from "./fit-cost.js";
import { momentsOf } from "./moments.js";

const MEANINGS = {
  vnn: "The variance of the frequency effect, on the log scale",
  vcn: "The covariance of the two effects",
  vcc: "The variance of the cost effect, on the log scale",
};
const NOTES = {
  projected:
    "The moment estimates vnn, vcn and vcc do not form a covariance matrix. Prices use the nearest one: vnn used, vcn used and vcc used.",
  capped:
    "vcc is no less than the whole variance of a log cost, which would leave nothing for within. vcc used is 99% of that variance, and the correlation is kept.",
  none: "Neither effect has a variance above 0: no experience rating is possible, and every coefficient is 1.",
};

/** The sum over policyholders of (claims - premium) times their log-cost residuals. */
function crossProducts({ portfolio, premiums, costs }: CostStudy, { residuals }: CostRegression): number {
  const starts = costStarts(portfolio, costs);
  const { holderStart } = portfolio.panel;
  let total = 0;
  for (let holder = 0; holder < holderCount(portfolio.panel); holder++) {
    if (starts[holder] === starts[holder + 1]) continue;
    const ofRows = (values: Float64Array): number => sum(values.subarray(holderStart[holder], holderStart[holder + 1]));
    total +=
      (ofRows(portfolio.claims) - ofRows(premiums)) * sum(residuals.subarray(starts[holder], starts[holder + 1]));
  }
  return total;
}

function covarianceLines(values: Covariances, suffix: string, note?: string): ReportLine[] {
  const correlation = values.vnn > 0 && values.vcc > 0 ? values.vcn / Math.sqrt(values.vnn * values.vcc) : undefined;
  return [
    ...(["vnn", "vcn", "vcc"] as const).map((name) =>
      parameterLine(name + suffix, values[name], undefined, note ?? MEANINGS[name]),
    ),
    statisticLine(`correlation${suffix}`, correlation, note ?? "Of the frequency and cost effects"),
  ];
}

/** Pinquet, equations (6) and (7). The frequency tariff stays that of expected claims. */
export function fitPurePremium(study: CostStudy): FittedCostModel {
  const { sample, counts } = study;
  const prior = fitLognormalRegression(sample);
  const sums = { crossProducts: crossProducts(study, prior), pairProducts: costPairs(sample, prior).products };
  const estimate = seeksEffect(study)
    ? jointMoments(momentsOf(counts.data, study.premiums), sums)
    : { vnn: 0, vcn: 0, vcc: 0 };
  const { effects, isProjected, isCapped } = usableEffects(estimate, prior.parameter);
  const isRepaired = isProjected || isCapped;
  return {
    tariff: poissonTariff(counts.data),
    costTariff: study.tariffOf(prior.maximum, -effects.vcn),
    mean: Math.exp(effects.vcn + prior.parameter / 2),
    lines: [
      ...covarianceLines(estimate, "", isRepaired ? "As estimated; prices take the rows marked used" : undefined),
      ...(isRepaired ? covarianceLines(effects, " used") : []),
      parameterLine("within", effects.within, undefined, "The variance among one policyholder's log costs"),
      statisticLine("ks", prior.kolmogorovSmirnov, "Kolmogorov-Smirnov, of the a priori cost fit; lower is better"),
      ...signLines(study, prior),
    ],
    notes: [
      ...(isProjected ? [NOTES.projected] : []),
      ...(isCapped ? [NOTES.capped] : []),
      ...(effects.vnn + effects.vcc > 0 ? [] : [seeksEffect(study) ? NOTES.none : TARIFF_ALONE]),
    ],
  };
}
