import { CredibilityHistory } from "../../engine/credibility/linear-credibility.js";
import { InputError } from "../../engine/errors.js";
import { readNumber } from "../../tables/arguments.js";
import { type Argument, columnOf, isOmitted, type Table } from "../../tables/cells.js";
import { readCorrelogram } from "../../tables/credibility/read-correlogram.js";
import { checkedCoefficient } from "../../tables/credibility/read-effects.js";
import { readHistories, readPremiums } from "../../tables/credibility/read-histories.js";
import { LIMITS } from "../../tables/limits.js";

function historyOf(premiums: number[], variance: Argument, correlogram: Argument): CredibilityHistory {
  const history = new CredibilityHistory(readCorrelogram(variance, correlogram), premiums.length);
  checkedCoefficient(history.replay(premiums));
  return history;
}

export function COEFFS(premiums: Argument, variance: Argument, correlogram?: Argument): Table {
  const { values, isRow } = readPremiums(premiums);
  const column = columnOf(historyOf(values, variance, correlogram).credibilities(values));
  return isRow ? [column.flat()] : column;
}

export function SD(premiums: Argument, variance: Argument, correlogram?: Argument): number {
  return historyOf(readPremiums(premiums).values, variance, correlogram).standardDeviation();
}

export function FACTOR(
  claims: Argument,
  premiums: Argument,
  variance: Argument,
  correlogram?: Argument,
  by?: Argument,
): number | Table {
  const histories = readHistories(claims, premiums, by);
  const history = new CredibilityHistory(readCorrelogram(variance, correlogram), histories.claims[0].length);
  const coefficients = histories.claims.map((counts, index) =>
    checkedCoefficient(history.replay(histories.premiums[index], counts)),
  );
  if (coefficients.length === 1) return coefficients[0];
  return histories.inColumns ? [coefficients] : columnOf(coefficients);
}

export function EXTEND(correlogram: Argument, variance: Argument, lags: Argument): Table {
  if (isOmitted(correlogram)) throw new InputError("correlogram is missing. Give the correlations from lag 1.");
  const count = readNumber(lags, "lags", { whole: true, min: 1, max: LIMITS.lags });
  const correlations = readCorrelogram(variance, correlogram).upTo(count);
  return columnOf(correlations.slice(1, count + 1));
}
