import type { CountData } from "../../engine/counts/count-fit.js";
import { type AgeMoments, ageMoments } from "../../engine/credibility/age-moments.js";
import { ageCoefficients, longestLag } from "../../engine/credibility/age-panel.js";
import { Correlogram } from "../../engine/credibility/correlogram.js";
import { correlationOf, fitCorrelogram } from "../../engine/credibility/fit-correlogram.js";
import { standardErrorAt } from "../../engine/numerics/maximise.js";
import { type Panel, type PanelPortfolio, product } from "../../engine/portfolio/portfolio.js";
import { cellRates, rowMeans } from "../../engine/regression/regression.js";
import { type Tariff, tariffAt } from "../../engine/regression/tariff.js";
import { type HoldoutScores, scorePremiums } from "../../engine/validation/holdout-scores.js";
import { type AgeModelName, VARIANCE_ROWS } from "../../tables/credibility/stored-credibility.js";
import { checkLimit, LIMITS } from "../../tables/limits.js";
import { holdoutLines, type ModelReport, parameterLine, statisticLine } from "../../tables/model/write-model.js";
import type { ReportLine } from "../../tables/report/write-report.js";
import type { CountStudy } from "../counts/count-study.js";

export type FittedModel = Omit<ModelReport, "name" | "settings">;

type Form = "estimated" | "fitted" | "ar1";

interface ChosenCorrelogram {
  used: number[];
  lines: ReportLine[];
  notes: string[];
}

/** A figure as a note shows it. */
export const rounded = (value: number): number => Number(value.toPrecision(4));

export function checkedLongestLag(panel: Panel): number {
  const longest = longestLag(panel);
  const wayOut = "Check the period column, and set period type=date if it holds dates.";
  checkLimit(longest, LIMITS.lags, "periods between a policyholder's first and last", wayOut);
  return longest;
}

export function tariffPremiums({ regression, poisson, ratedExposure }: CountData): Float64Array {
  return rowMeans(regression, cellRates(regression, poisson.point), ratedExposure);
}

export function poissonTariff({ regression, poisson }: CountData): Tariff {
  return tariffAt(regression, poisson.point, standardErrorAt(poisson));
}

export function momentsOf(data: CountData, premiums: Float64Array): AgeMoments {
  const portfolio = data.portfolio as PanelPortfolio;
  return ageMoments(portfolio, premiums, checkedLongestLag(portfolio.panel));
}

/** Why the estimates cannot be used as they stand, if they cannot. */
function faultOf(estimates: number[], variance: number): string | undefined {
  const missing = estimates.findIndex(Number.isNaN);
  if (missing >= 0) return `rho has no estimate at lag ${missing + 1}, where there is no pair of periods`;
  const { impossibleLag, unextendableLag } = new Correlogram(variance, estimates);
  const lag = impossibleLag ?? unextendableLag;
  if (!lag) return undefined;
  const fault = impossibleLag ? "is not a valid correlogram" : "does not extend to a valid correlogram";
  return `rho as estimated ${fault} (it fails at lag ${lag}, with ${rounded(estimates[lag - 1])})`;
}

function chooseCorrelogram({ lags, byPeriod }: AgeMoments, form: Form): ChosenCorrelogram {
  if (lags.length === 0) {
    const note = "No policyholder has two fitted periods, so ageing cannot be measured, and risk is taken as constant.";
    return { used: [], lines: [], notes: [note] };
  }
  const estimates = lags.map(({ covariance }) => covariance / byPeriod);
  const fault = form === "estimated" ? faultOf(estimates, byPeriod) : `As correlogram=${form} asks, rho is smoothed`;
  if (!fault) {
    const lag = estimates.findIndex((rho, index) => rho > estimates[index - 1]) + 1;
    const note = `rho rises at lag ${lag}, so an older period can weigh more than a recent one. If that is noise, set correlogram=fitted.`;
    return { used: estimates, lines: [], notes: lag > 0 ? [note] : [] };
  }
  const fitted = fitCorrelogram(lags, byPeriod, form !== "ar1");
  const shape =
    fitted.permanent === 0
      ? "an AR(1) of log risk, which keeps"
      : `${(100 * fitted.permanent).toFixed(1)}% of log risk is permanent, and the rest is geometric, keeping`;
  return {
    used: lags.map((_, index) => correlationOf(fitted, byPeriod, index + 1)),
    lines: [
      statisticLine("rho permanent", fitted.permanent, "The fitted form's share of log risk that never changes"),
      statisticLine("rho decay", fitted.decay, "What the rest keeps from one period to the next"),
    ],
    notes: [
      `${fault}. rho used is a fitted form: ${shape} ${(100 * fitted.decay).toFixed(1)}% from one period to the next.`,
    ],
  };
}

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
  const form = settings.choice<Form>("correlogram", ["estimated", "fitted", "ar1"]) ?? "estimated";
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
