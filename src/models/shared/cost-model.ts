import { residualSigns } from "../../engine/credibility/cost-effects.js";
import type { CostLaw } from "../../engine/credibility/cost-laws.js";
import { costCoefficients, rowsWithUncostedClaims } from "../../engine/credibility/cost-panel.js";
import type { CostRegression } from "../../engine/credibility/cost-regression.js";
import { noteOf } from "../../engine/notes.js";
import { sum } from "../../engine/numerics/linear-algebra.js";
import { gather } from "../../engine/portfolio/grouping.js";
import { panelOf } from "../../engine/portfolio/portfolio.js";
import { reportProgress } from "../../engine/progress.js";
import type { Tariff } from "../../engine/regression/tariff.js";
import type { Argument } from "../../tables/cells.js";
import { costsToPriceWith } from "../../tables/credibility/own-costs.js";
import type { StoredModel } from "../../tables/model/stored-model.js";
import { type ReportLine, statisticLine } from "../../tables/report/write-report.js";
import type { SettingsSpec } from "../../tables/settings.js";
import { COST_TERM_SETTINGS } from "../../tables/terms/sections.js";
import type { FittedModel, Model } from "../model.js";
import { commonCostLines, type CostStudy, readCostStudy } from "./cost-study.js";
import { type Pricer, tariffPrices } from "./pricer.js";
import type { Study } from "./study.js";

const COST_SETTINGS = {
  cost: "The column of amounts in the costs table.",
  ...COST_TERM_SETTINGS,
  heterogeneity: "For a cost model. fitted (default), or none for the a priori tariff alone.",
} satisfies SettingsSpec;

export interface FittedCostModel extends FittedModel {
  costTariff: Tariff;
  /** The mean cost of a claim over the tariff's value. NaN if it has none. */
  mean: number;
}

export const TARIFF_ALONE = noteOf(
  "settings/tariff-alone",
  "As heterogeneity=none asks, this is the a priori tariff alone, and every coefficient is 1.",
);
export const NO_RATING = "No experience rating is possible, and every coefficient is 1.";
const SIGNS = ["below, below", "below, above", "above, below", "above, above"];
const TOLERATED_IMBALANCE = 0.1;

export function seeksEffect({ counts }: CostStudy): boolean {
  return counts.settings.choice("heterogeneity", ["fitted", "none"]) !== "none";
}

/** `loglik` is that of the model with a policyholder's effect, if one was found. */
export function likelihoodLines(prior: CostRegression, loglik = prior.logLikelihood): ReportLine[] {
  return [
    statisticLine("loglik", loglik, "Of the costs themselves; higher is better"),
    statisticLine("a priori loglik", prior.logLikelihood, "The same without a policyholder's effect"),
    statisticLine("ks", prior.kolmogorovSmirnov, "Kolmogorov-Smirnov, of the a priori fit; lower is better"),
  ];
}

/** Section 3.2's table of policyholders with two costs, against the a priori prediction. */
export function signLines({ sample, portfolio, costs }: CostStudy, prior: CostRegression): ReportLine[] {
  const counts = residualSigns(sample, prior.residuals, gather(portfolio.panel.period, costs.rows));
  const heading = "Policyholders with two costs: the first, then the second";
  return [
    ...counts.map((count, index) => ({
      ...statisticLine("residual signs", count, index === 0 ? heading : ""),
      level: SIGNS[index],
    })),
    statisticLine(
      "same sign",
      (counts[0] + counts[3]) / sum(counts),
      "Their share with both on one side of the prediction",
    ),
  ];
}

function fitWithCosts(counts: Study, costs: Argument, fit: (study: CostStudy) => FittedCostModel): FittedModel {
  reportProgress("Fitting the costs");
  const study = readCostStudy(counts, costs);
  const fitted = fit(study);
  const balance = fitted.mean * study.balanceOf(fitted.costTariff);
  const warning = noteOf(
    "estimate/cost-balance",
    `The a priori costs add up to ${Math.round(100 * balance)}% of the costs observed. A few large claims, or a family that fits badly, can do that: check the overall level before you price.`,
    { balance },
  );
  return {
    ...fitted,
    settings: study.settings,
    lines: [
      ...fitted.lines,
      statisticLine("cost balance", balance, "The a priori costs of the claims over their observed costs"),
      ...commonCostLines(study),
    ],
    notes: [...study.notes, ...fitted.notes, ...(Math.abs(balance - 1) > TOLERATED_IMBALANCE ? [warning] : [])],
  };
}

function costPricer({ name, predicts }: Pick<Model, "name" | "predicts">, law: CostLaw): Pricer {
  return {
    price: (input) => {
      const portfolio = panelOf(input.reading.portfolio);
      const costs = costsToPriceWith(input.reading, input.costs, name);
      const claims = predicts === "total cost" ? tariffPrices(input) : undefined;
      const rates = input.ratesOf("cost");
      const residuals = costs.amounts.map((amount, cost) => law.residualOf(amount / rates[costs.rows[cost]]));
      return {
        aPriori: rates.map((rate, row) => rate * law.mean * (claims ? claims.aPriori[row] : 1)),
        coefficient: costCoefficients(portfolio, costs, residuals, law.coefficientOf, claims?.aPriori),
        frequency: claims?.frequency ?? new Float64Array(portfolio.size).fill(NaN),
        costs,
        uncosted: rowsWithUncostedClaims(portfolio, costs),
        notes: costs.notes,
      };
    },
  };
}

interface CostParts extends Omit<Model, "formula" | "settings" | "history" | "fit" | "pricer"> {
  fit: (study: CostStudy) => FittedCostModel;
  law: (stored: StoredModel) => CostLaw;
}

/** A model of Pinquet (1997): a cost tariff, and a coefficient from the costs of earlier claims. */
export function costModel({ fit, law, ...parts }: CostParts): Model {
  return {
    ...parts,
    formula: "CRED.FIT",
    settings: COST_SETTINGS,
    history: "premiums",
    fit: (study, costs) => fitWithCosts(study, costs, fit),
    pricer: (stored) => costPricer(parts, law(stored)),
  };
}
