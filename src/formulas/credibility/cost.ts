import { gammaCostCoefficient, lognormalCostCoefficient } from "../../engine/credibility/cost-laws.js";
import { jointCoefficients } from "../../engine/credibility/pure-premium.js";
import { InputError } from "../../engine/errors.js";
import { sum } from "../../engine/numerics/linear-algebra.js";
import { type NumberRule, readMatrix, readNumber } from "../../tables/arguments.js";
import type { Argument, Table } from "../../tables/cells.js";
import { checkedCoefficient, checkedEffects } from "../../tables/credibility/read-effects.js";
import { LIMITS } from "../../tables/limits.js";

/** One figure a claim. A blank is no claim. */
function readClaimFigures(argument: Argument, name: string, rule: NumberRule = {}): number[] {
  const figures = readMatrix(argument, name, rule, NaN).flat();
  return figures.filter((figure) => !Number.isNaN(figure));
}

export function GAMMA(ratios: Argument, eta: Argument): number {
  const values = readClaimFigures(ratios, "ratios", { above: 0 });
  return checkedCoefficient(gammaCostCoefficient(values.length, sum(values), readNumber(eta, "eta", { above: 0 })));
}

export function LOGNORMAL(residuals: Argument, between: Argument, within: Argument): number {
  const values = readClaimFigures(residuals, "residuals");
  const betweenVariance = readNumber(between, "between (a variance)", { min: 0 });
  const withinVariance = readNumber(within, "within (a variance)", { above: 0 });
  return checkedCoefficient(lognormalCostCoefficient(values.length, sum(values), betweenVariance, withinVariance));
}

export function PUREPREMIUM(
  premium: Argument,
  claims: Argument,
  residual: Argument,
  vnn: Argument,
  vcn: Argument,
  vcc: Argument,
  within: Argument,
): Table {
  const expected = readNumber(premium, "premium", { min: 0 });
  const count = readNumber(claims, "claims", { min: 0, max: LIMITS.claimsInRow, whole: true });
  const history = { premium: expected, claims: count, costs: count, residual: readNumber(residual, "residual") };
  const effects = checkedEffects({
    vnn: readNumber(vnn, "vnn (a variance)", { min: 0 }),
    vcn: readNumber(vcn, "vcn"),
    vcc: readNumber(vcc, "vcc (a variance)", { min: 0 }),
    within: readNumber(within, "within (a variance)", { above: 0 }),
  });
  if (count > 0 && expected === 0) {
    throw new InputError(`claims: ${count} in an uninsured history, whose premium is 0. Give the expected claims.`);
  }
  if (count === 0 && history.residual !== 0) {
    throw new InputError(`residual: ${history.residual} was given with no claims. Give 0, or the number of claims.`);
  }
  return [jointCoefficients(history, effects).map(checkedCoefficient)];
}
