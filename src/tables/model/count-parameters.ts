import { InputError } from "../../engine/errors.js";
import type { CountModel } from "../../engine/counts/count-models.js";
import type { Shape, Structure } from "../../engine/score/structure.js";
import type { NumberRule } from "../arguments.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../settings.js";

/** What each parameter of a count model must be, whether it is fitted, typed as a setting or overtyped. */
export const PARAMETER_RULES = {
  tau: { min: 0 },
  kappa: { above: 0 },
  a: { above: 0 },
  b: { above: 0 },
  nu: { above: 0, max: 1 },
  delta: { min: 0 },
  levels: { whole: true, min: 2, max: LIMITS.scaleLevels },
  jump: { whole: true, min: 1, max: LIMITS.scaleLevels },
  entry: { whole: true, min: 1, max: LIMITS.scaleLevels },
  "past frequency": { min: 0 },
  "mean coefficient": { above: 0 },
} as const satisfies Record<string, NumberRule>;

export type ParameterName = keyof typeof PARAMETER_RULES;

/** The parameters that a model has beyond its terms, in the order of its table. */
export function parameterNames(model: CountModel): ParameterName[] {
  if (model.kind === "panel")
    return [
      ...(model.effect === "gamma" ? (["kappa"] as const) : (["a", "b"] as const)),
      ...(model.discounts ? (["nu"] as const) : []),
    ];
  return [
    ...(model.kind === "score" ? (["levels", "jump", "entry", "delta"] as const) : []),
    ...(model.family === "poisson" ? [] : (["tau"] as const)),
  ];
}

export function checkEntry<Given extends Partial<Structure>>(structure: Given): Given {
  const { entry = 1, levels = Infinity } = structure;
  if (entry > levels)
    throw new InputError(`entry: ${entry} is above levels, ${levels}. Choose an entry level from 1 to ${levels}.`);
  return structure;
}

/** Whichever of levels, jump and entry the settings give. */
export function givenStructure(settings: Settings): Partial<Structure> {
  const [levels, jump, entry] = (["levels", "jump", "entry"] as const).map((name) =>
    settings.number(name, PARAMETER_RULES[name]),
  );
  return checkEntry({ levels, jump, entry });
}

export function shapeOf(settings: Settings): Shape {
  return settings.choice<Shape>("shape", ["linear", "loglinear"]) ?? "linear";
}

export function rescalesPast(model: CountModel, settings: Settings): boolean {
  return (
    settings.choice("past scale", ["frequency", "lambda"]) === "lambda" &&
    model.kind === "panel" &&
    model.effect === "beta"
  );
}
