import type { CountLaw } from "../../engine/counts/count-law.js";
import { InputError } from "../../engine/errors.js";
import { panelCoefficients } from "../../engine/panel/panel-coefficients.js";
import { effectMean } from "../../engine/panel/panel-parameters.js";
import { type PanelPortfolio, product } from "../../engine/portfolio/portfolio.js";
import { levelsOfRows } from "../../engine/score/history-tree.js";
import { readCountLaw } from "../../tables/model/read-count-law.js";
import type { StoredModel } from "../../tables/model/stored-model.js";
import { type Pricer, type Prices, type PricingInput, yearlyClaims } from "./pricer.js";

const NO_MEAN =
  "NB-Beta has a mean only while its first parameter exceeds 1, so there is no premium. Price with another model.";

function pricesUnder(law: CountLaw, input: PricingInput): Prices {
  const portfolio = input.reading.portfolio as PanelPortfolio;
  const yearly = yearlyClaims(input);
  const lambdas = product(yearly, portfolio.exposure);
  if (law.kind === "cross-section") return { aPriori: lambdas, frequency: yearly };
  if (law.kind === "score") {
    const level = levelsOfRows(portfolio, law.structure);
    const coefficient = lambdas.map((_, row) => law.relativities[level[row] - 1]);
    return { aPriori: lambdas, coefficient, level, frequency: yearly.map((rate) => rate * law.meanCoefficient) };
  }
  const mean = effectMean(law.effect, law.a, law.b);
  const scaled = (values: Float64Array): Float64Array => (mean === 1 ? values : values.map((value) => value * mean));
  return {
    aPriori: scaled(lambdas),
    coefficient: panelCoefficients(portfolio, lambdas, law),
    frequency: scaled(yearly),
  };
}

export function countPricer(model: StoredModel): Pricer {
  const law = readCountLaw(model);
  if (law.kind === "panel" && Number.isNaN(effectMean(law.effect, law.a, law.b)))
    throw new InputError(`model: a is ${law.a}. ${NO_MEAN}`);
  return {
    history: ({ "cross-section": "none", score: "claims", panel: "premiums" } as const)[law.kind],
    predicts: "claims",
    withoutCoefficient: law.kind === "panel" && law.effect === "beta" ? NO_MEAN : undefined,
    price: (input) => pricesUnder(law, input),
  };
}
