import { COUNT_MODEL_NAMES, COUNT_MODELS, type CountModel } from "../../engine/counts/count-models.js";
import { InputError } from "../../engine/errors.js";
import { careerMeanRelativity } from "../../engine/score/score-chain.js";
import { relativityAt, type Structure } from "../../engine/score/structure.js";
import type { Argument, Table } from "../../tables/cells.js";
import { discountWarning } from "../../tables/model/count-notes.js";
import {
  givenStructure,
  PARAMETER_RULES,
  type ParameterName,
  parameterNames,
  shapeOf,
} from "../../tables/model/count-parameters.js";
import { levelLines } from "../../tables/model/score-scale.js";
import { parameterLine, writeModel } from "../../tables/model/write-model.js";
import type { ReportLine } from "../../tables/report/write-report.js";
import { readSettings, Settings } from "../../tables/settings.js";
import { listed } from "../../tables/wording.js";
import { MODEL_SETTINGS } from "./settings.js";

const DEFAULT_COLUMNS = new Settings().with({ claims: "claims", id: "id", period: "period" });
const PARAMETERS = ["tau", "kappa", "a", "b", "nu", "delta", "levels", "jump", "entry"] as const;

/** The rows that a fit would have derived from its data. */
function derivedLines(model: CountModel, settings: Settings, lambda: number): ReportLine[] {
  const value = (name: ParameterName): number | undefined => settings.number(name, PARAMETER_RULES[name]);
  if (model.kind === "panel") {
    const a = value("a") ?? NaN;
    return [
      parameterLine("past frequency", value("past frequency") ?? (a > 1 ? (lambda * value("b")!) / (a - 1) : lambda)),
    ];
  }
  if (model.kind !== "score") return [];
  const structure = givenStructure(settings) as Structure;
  const relativities = Array.from({ length: structure.levels }, (_, state) =>
    relativityAt(state + 1, value("delta")!, shapeOf(settings)),
  );
  const mean = careerMeanRelativity({ structure, relativities, family: model.family, tau: value("tau") ?? 0 }, lambda);
  if (!Number.isFinite(mean))
    throw new InputError("settings: delta or lambda is so large that the premiums overflow. Lower it.");
  return [
    parameterLine("mean coefficient", mean, undefined, "The mean relativity over a policyholder's first 40 years"),
    ...levelLines(relativities.map((relativity) => ({ relativity }))),
  ];
}

export function MODEL(settings: Argument): Table {
  const given = readSettings(settings, MODEL_SETTINGS);
  const name = given.choice("model", COUNT_MODEL_NAMES) ?? "poisson";
  const model = COUNT_MODELS[name];
  const own = parameterNames(model);
  const wanted = `${name} takes ${listed(["lambda", ...own], "and")}.`;
  const missing = ["lambda", ...own].find((parameter) => !given.has(parameter));
  if (missing) throw new InputError(`settings: ${missing} is missing. ${wanted}`);
  const foreign = PARAMETERS.find((parameter) => given.has(parameter) && !own.includes(parameter));
  if (foreign) throw new InputError(`settings: ${foreign} is not a parameter of this model. ${wanted}`);

  const lambda = given.number("lambda", { min: 1e-100, max: 1e100 })!;
  const parameters = own.map((parameter) => ({
    name: parameter,
    value: given.number(parameter, PARAMETER_RULES[parameter])!,
  }));
  // Parameters have rows of their own, and a second copy among the settings would ignore overtyping.
  const kept = DEFAULT_COLUMNS.overriddenBy(given).without(["lambda", "past frequency", ...own]);
  return writeModel({
    name,
    settings: kept,
    tariff: { intercept: { status: "fitted", estimate: Math.log(lambda), error: 0 }, factors: [], numerics: [] },
    lines: [
      ...parameters.map(({ name: parameter, value }) => parameterLine(parameter, value)),
      ...derivedLines(model, given, lambda),
    ],
    notes: ["The parameters were given, not fitted.", ...discountWarning(model, parameters)],
  });
}
