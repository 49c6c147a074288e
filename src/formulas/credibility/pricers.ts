import { ageCoefficients } from "../../engine/credibility/age-panel.js";
import { gammaCostCoefficient, lognormalCostCoefficient } from "../../engine/credibility/cost-coefficients.js";
import { costCoefficients, rowsWithUncostedClaims } from "../../engine/credibility/cost-panel.js";
import { jointCoefficients, type JointHistory } from "../../engine/credibility/pure-premium.js";
import { type PanelPortfolio, product } from "../../engine/portfolio/portfolio.js";
import {
  storedCorrelogram,
  storedEffects,
  storedGamma,
  storedLognormal,
} from "../../tables/credibility/stored-credibility.js";
import type { StoredModel } from "../../tables/model/stored-model.js";
import { type Pricer, yearlyClaims } from "../pricing/pricer.js";
import { checkedLongestLag } from "./moments.js";
import { costsToPriceWith } from "./own-costs.js";

/** How a model of cost turns its tariff and a history into a price. */
interface CostLaw {
  /** The mean cost over the cost tariff's value. */
  mean: number;
  /** What a cost adds to a history's residual, given its ratio to the tariff's value. */
  residualOf: (ratio: number) => number;
  coefficientOf: (history: JointHistory) => number;
}

function gammaLaw(model: StoredModel): CostLaw {
  const gamma = storedGamma(model);
  const mean = gamma ? gamma.delta / (gamma.delta - 1) : 1;
  return {
    mean,
    residualOf: (ratio) => ratio / mean,
    coefficientOf: ({ costs, residual }) => (gamma ? gammaCostCoefficient(costs, residual, gamma.eta) : 1),
  };
}

function lognormalLaw(model: StoredModel): CostLaw {
  const { between, within } = storedLognormal(model);
  return {
    mean: Math.exp((between + within) / 2),
    residualOf: Math.log,
    coefficientOf: ({ costs, residual }) => lognormalCostCoefficient(costs, residual, between, within),
  };
}

/** The frequency tariff already holds E[exp(Un)], so that E[exp(Un + Uc)] leaves exp(vcn + vcc / 2). */
function jointLaw(model: StoredModel): CostLaw {
  const effects = storedEffects(model);
  return {
    mean: Math.exp(effects.vcn + (effects.vcc + effects.within) / 2),
    residualOf: Math.log,
    coefficientOf: (history) => jointCoefficients(history, effects)[2],
  };
}

function agePricer(model: StoredModel): Pricer {
  const correlogram = storedCorrelogram(model);
  return {
    history: "premiums",
    predicts: "claims",
    price: (input) => {
      const portfolio = input.reading.portfolio as PanelPortfolio;
      if (!correlogram.isConstant) checkedLongestLag(portfolio.panel);
      const frequency = yearlyClaims(input);
      const aPriori = product(frequency, portfolio.exposure);
      return { aPriori, frequency, ...ageCoefficients(portfolio, aPriori, correlogram) };
    },
  };
}

function costPricer(name: string, law: CostLaw, predicts: Pricer["predicts"]): Pricer {
  return {
    history: "premiums",
    predicts,
    price: (input) => {
      const portfolio = input.reading.portfolio as PanelPortfolio;
      const costs = costsToPriceWith(input, name);
      const isTotal = predicts === "total cost";
      const frequency = isTotal ? yearlyClaims(input) : new Float64Array(portfolio.size).fill(NaN);
      const premiums = isTotal ? product(frequency, portfolio.exposure) : undefined;
      const rates = input.ratesOf("cost");
      const residuals = costs.amounts.map((amount, cost) => law.residualOf(amount / rates[costs.rows[cost]]));
      return {
        aPriori: rates.map((rate, row) => rate * law.mean * (premiums ? premiums[row] : 1)),
        coefficient: costCoefficients(portfolio, costs, residuals, law.coefficientOf, premiums),
        frequency,
        costs,
        uncosted: rowsWithUncostedClaims(portfolio, costs),
        notes: costs.notes,
      };
    },
  };
}

export const CREDIBILITY_PRICERS: Readonly<Record<string, (model: StoredModel) => Pricer>> = {
  static: agePricer,
  dynamic: agePricer,
  "cost-gamma": (model) => costPricer(model.name, gammaLaw(model), "cost of a claim"),
  "cost-lognormal": (model) => costPricer(model.name, lognormalLaw(model), "cost of a claim"),
  "pure-premium": (model) => costPricer(model.name, jointLaw(model), "total cost"),
};
