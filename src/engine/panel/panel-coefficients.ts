import { holderCount, type PanelPortfolio, periodEnd } from "../portfolio/portfolio.js";
import { atFrequency, effectMean, firstFrequency, type PanelParameters } from "./panel-parameters.js";

/**
 * Each row's bonus-malus coefficient: the effect's mean after the policyholder's earlier periods, over its prior mean.
 * NaN where NB-Beta has no mean. A period whose claims are not known adds nothing, and discounts nothing.
 */
export function panelCoefficients(
  portfolio: PanelPortfolio,
  lambdas: Float64Array,
  parameters: PanelParameters,
): Float64Array {
  const { panel, past, claims, size } = portfolio;
  const { effect, nu, pastPremium } = parameters;
  const priorMean = effectMean(effect, parameters.a, parameters.b);
  const coefficients = new Float64Array(size);
  for (let holder = 0; holder < holderCount(panel); holder++) {
    let { a, b } = parameters.slope ? atFrequency(parameters, firstFrequency(portfolio, lambdas, holder)) : parameters;
    for (let year = past ? past.start[holder] : 0; past && year < past.start[holder + 1]; year++) {
      a = (a + pastPremium) * nu;
      b = (b + past.claims[year]) * nu;
    }
    const end = panel.holderStart[holder + 1];
    for (let row = panel.holderStart[holder]; row < end;) {
      const coefficient = effectMean(effect, a, b) / priorMean;
      let isKnown = false;
      for (const next = periodEnd(panel, row, end); row < next; row++) {
        coefficients[row] = coefficient;
        if (Number.isNaN(claims[row])) continue;
        isKnown = true;
        if (!(lambdas[row] > 0)) continue;
        a += lambdas[row];
        b += claims[row];
      }
      if (!isKnown) continue;
      a *= nu;
      b *= nu;
    }
  }
  return coefficients;
}
