import type { AgeMoments } from "../../engine/credibility/age-moments.js";
import { ageCoefficients } from "../../engine/credibility/age-panel.js";
import { Correlogram } from "../../engine/credibility/correlogram.js";
import { type PanelPortfolio, product } from "../../engine/portfolio/portfolio.js";
import { type HoldoutScores, scorePremiums } from "../../engine/validation/holdout-scores.js";
import { type AgeModelName, VARIANCE_ROWS } from "../../tables/credibility/stored-credibility.js";
import { holdoutLines, type ModelReport, parameterLine } from "../../tables/model/write-model.js";
import { type ReportLine, statisticLine } from "../../tables/report/write-report.js";
import { rounded } from "../../tables/wording.js";
import { type CountStudy, poissonTariff, tariffPremiums } from "../counts/count-study.js";
import { chooseCorrelogram, type CorrelogramChoice } from "./choose-correlogram.js";
import { momentsOf } from "./moments.js";

export type FittedModel = Omit<ModelReport, "name" | "settings">;

function varianceNotes(
  { byPeriod, byPolicyholder, byLength }: AgeMoments,
  name: AgeModelName,
  variance: number,
): string[] {
  const notes = [];
  if (variance <= 0) {
    notes.push(
      `The ${VARIANCE_ROWS[name]} is ${rounded(variance)}, not above 0: the claims show no overdispersion, no experience rating is possible, and every coefficient is 1.`,
    );
  }
  if (!(byPolicyholder > 0 && byPolicyholder < byPeriod * (1 - 1e-12))) {
    notes.push(
      `The data show no ageing: that needs a variance by policyholder (${rounded(byPolicyholder)}) above 0 and below the variance by period (${rounded(byPeriod)}).`,
    );
  }
  if (byPolicyholder > 0 && byLength[0] > byLength.at(-1)!) {
    notes.push(
      `The variance falls from ${rounded(byLength[0])} on first periods to ${rounded(byPolicyholder)} on whole histories. A static model fitted on short histories will overstate the credibility of longer ones.`,
    );
  }
  return notes;
}

function byLevel(section: string, name: string, values: readonly number[], note: string): ReportLine[] {
  return values.map((estimate, index) => ({
    section,
    name,
    level: index + 1,
    estimate,
    note: index === 0 ? note : "",
  }));
}

/** The tariff, the moment estimators and the correlogram to price with (Pinquet, Guillen & Bolance, section 2). */
export function fitAge(study: CountStudy, name: AgeModelName): FittedModel & { holdout?: HoldoutScores } {
  const { data, settings } = study;
  const form = settings.choice<CorrelogramChoice>("correlogram", ["estimated", "fitted", "ar1"]) ?? "estimated";
  const premiums = tariffPremiums(data);
  const moments = momentsOf(data, premiums);
  const { byPeriod, byPolicyholder, lags } = moments;
  const variance = name === "static" ? byPolicyholder : byPeriod;
  // Without a variance there is nothing to fade. Rows of 1 keep the table whole, in case one is typed in.
  const chosen =
    name === "dynamic" && variance > 0
      ? chooseCorrelogram(moments, form)
      : { used: lags.map(() => 1), lines: [], notes: [] };
  const scoreHoldout = (scored: Uint8Array): HoldoutScores => {
    const correlogram = new Correlogram(Math.max(variance, 0), chosen.used);
    const { coefficient } = ageCoefficients(data.portfolio as PanelPortfolio, premiums, correlogram);
    return scorePremiums(data.portfolio.claims, product(premiums, coefficient), scored);
  };
  const holdout = data.scored && scoreHoldout(data.scored);
  const estimates = lags.map(({ covariance }) => covariance / byPeriod);
  const pairs = lags.map((lag) => lag.pairs);
  return {
    tariff: poissonTariff(data),
    holdout,
    lines: [
      parameterLine(
        VARIANCE_ROWS.dynamic,
        byPeriod,
        undefined,
        "Of the hidden risk in one period; dynamic prices with it",
      ),
      parameterLine(VARIANCE_ROWS.static, byPolicyholder, undefined, "Over whole histories; static prices with it"),
      ...byLevel("parameter", "rho used", chosen.used, "The correlogram that prices, by lag"),
      ...chosen.lines,
      statisticLine("score test", moments.scoreTest, "Above 1.645, policyholders differ by more than chance"),
      ...byLevel("statistic", "rho", estimates, "The correlogram as estimated, by lag"),
      ...byLevel("statistic", "rho pairs", pairs, "The pairs of periods behind each estimate"),
      ...byLevel("statistic", "variance by length", moments.byLength, "On each policyholder's first 1, 2… periods"),
      statisticLine("rows used", data.rowsUsed),
      ...holdoutLines(holdout),
    ],
    notes: [...chosen.notes, ...varianceNotes(moments, name, variance)],
  };
}
