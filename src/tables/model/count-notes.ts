import type { ParameterEstimate } from "../../engine/counts/count-fit.js";
import type { CountModel } from "../../engine/counts/count-models.js";

const AT_BOUND: Readonly<Record<string, string>> = {
  "tau lower": "tau is on its bound, 0: the counts show no overdispersion, and their law is Poisson.",
  "delta lower": "delta is on its bound, 0: higher levels do not claim more, so every level has the same premium.",
  "delta upper":
    "delta has no finite estimate: the best level has no claims, or no rows, or a rating column stands in for it, and the fit gives it a premium near 0. Use shape=loglinear, or another structure, before you price.",
  "kappa upper":
    "kappa is at its limit, infinity: policyholders' totals show no overdispersion, so the model is Poisson and history changes no premium.",
  "kappa lower":
    "kappa is on its bound, near 0: almost all claims come from a few policyholders. Check the data before you price.",
  "a upper":
    "a is at its limit, infinity: NB-Beta is at its MVNB limit, with kappa equal to b. The intercept grows with a, and only the premiums mean anything.",
  "a lower": "a is on its bound, near 0. Check the data.",
  "b upper":
    "b is at its limit, infinity: claims hardly change the premium. The intercept shrinks as b grows, and only the premiums mean anything.",
  "b lower":
    "b is on its bound, near 0: almost all claims come from a few policyholders. Check the data before you price.",
  "nu upper": "nu is on its bound, 1: old claims count as much as recent ones, as in the model without a discount.",
  "nu lower": "nu is on its bound, near 0: only the latest period counts.",
};

export function boundNotes(parameters: readonly ParameterEstimate[]): string[] {
  return parameters.flatMap(({ name, bound }) => (bound ? AT_BOUND[`${name} ${bound}`] : []));
}

/** Proposition 4.1: against a clean record, one claim in year w multiplies every later premium by 1 + nu^(1 - w) / b. */
export function discountWarning(model: CountModel, parameters: readonly ParameterEstimate[]): string[] {
  if (model.kind !== "panel" || !model.discounts) return [];
  const value = (name: string): number => parameters.find((parameter) => parameter.name === name)!.value;
  const rise = (year: number): string => {
    const share = value("nu") ** (1 - year) / value(model.effect === "gamma" ? "kappa" : "b");
    return share < 1e4 ? `${(100 * share).toFixed(1)}%` : "over a million percent";
  };
  return [
    `In a Harvey-Fernandes model a claim's surcharge never fades, and grows with the length of the record (Boucher and Pigeon, Proposition 4.1). Against a clean record, one claim in year 1 raises every later premium by ${rise(1)}, and one in year 15 by ${rise(15)}.`,
  ];
}
