import type { CountLaw } from "../../engine/counts/count-law.js";
import { COUNT_MODEL_NAMES, COUNT_MODELS, isCountModel } from "../../engine/counts/count-models.js";
import { InputError } from "../../engine/errors.js";
import { pastPremiumOf } from "../../engine/panel/panel-parameters.js";
import { listed, shown } from "../wording.js";
import { PARAMETER_RULES, type ParameterName, rescalesPast } from "./count-parameters.js";
import { scoreScaleOf } from "./score-scale.js";
import { parameterOf, type StoredModel } from "./stored-model.js";

/** The law of a count model's table, with whatever was overtyped. */
export function readCountLaw(stored: StoredModel): CountLaw {
  if (!isCountModel(stored.name)) {
    throw new InputError(
      `model: ${shown(stored.name)} is not a count model. Give the table of ${listed(COUNT_MODEL_NAMES)}.`,
    );
  }
  const model = COUNT_MODELS[stored.name];
  const value = (name: ParameterName): number => parameterOf(stored, name, PARAMETER_RULES[name]);
  if (model.kind === "panel") {
    const [a, b] = model.effect === "gamma" ? [value("kappa"), value("kappa")] : [value("a"), value("b")];
    const pastPremium = pastPremiumOf(value("past frequency"), rescalesPast(model, stored.settings), a, b);
    return { kind: "panel", effect: model.effect, a, b, nu: model.discounts ? value("nu") : 1, pastPremium };
  }
  const { family } = model;
  const tau = family === "poisson" ? 0 : value("tau");
  if (model.kind === "cross-section") return { kind: "cross-section", family, tau };
  const { relativities, ...structure } = scoreScaleOf(stored);
  return { kind: "score", family, tau, structure, relativities, meanCoefficient: value("mean coefficient") };
}
