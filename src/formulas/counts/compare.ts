import {
  COUNT_MODEL_NAMES,
  COUNT_MODELS,
  type CountModelName,
  isCountModel,
} from "../../engine/counts/count-models.js";
import { InputError } from "../../engine/errors.js";
import { progressStep } from "../../engine/progress.js";
import type { HoldoutScores } from "../../engine/validation/holdout-scores.js";
import { readChoice } from "../../tables/arguments.js";
import { type Argument, numberOrBlank, type Table } from "../../tables/cells.js";
import { checkPanelColumns } from "../../tables/data/read-portfolio.js";
import { readSettings } from "../../tables/settings.js";
import { fitAge } from "../credibility/fit-age.js";
import { rememberedFit } from "../remembered-fit.js";
import { type CountStudy, readStudy } from "./count-study.js";
import { fitCountModel, informationCriteria, parameterCount } from "./fit-count-model.js";
import { HOLDOUT_HEADERS, holdoutCells } from "./holdout-columns.js";
import { COMPARE_SETTINGS } from "./settings.js";

/** A model's row of the comparison. A model without a likelihood has only its holdout scores. */
export interface Comparison {
  loglik?: number;
  parameters?: number;
  holdout?: HoldoutScores;
  notes: string[];
}

function compareCountModel(study: CountStudy, name: CountModelName): Comparison {
  const { fit, notes } = fitCountModel(study, name);
  return { loglik: fit.loglik, parameters: parameterCount(name, fit.tariff), holdout: fit.holdout, notes };
}

const CONTENDERS: Readonly<Record<string, (study: CountStudy) => Comparison>> = {
  ...Object.fromEntries(COUNT_MODEL_NAMES.map((name) => [name, (study: CountStudy) => compareCountModel(study, name)])),
  static: (study) => fitAge(study, "static"),
  dynamic: (study) => fitAge(study, "dynamic"),
};

const needsPanel = (name: string): boolean => !isCountModel(name) || COUNT_MODELS[name].kind !== "cross-section";

function compareOrExplain(study: CountStudy, name: string): Comparison {
  try {
    if (needsPanel(name)) checkPanelColumns(study.settings, name);
    return CONTENDERS[name](study);
  } catch (error) {
    if (error instanceof InputError) return { notes: [`Failed. ${error.message}`] };
    throw error;
  }
}

export function COMPARE(data: Argument, settings: Argument): Table {
  const given = readSettings(settings, COMPARE_SETTINGS);
  const known = Object.keys(CONTENDERS);
  const names = given.has("models") ? given.list("models").map((name) => readChoice(name, "models", known)) : known;
  return rememberedFit("COMPARE", data, given, (store) => {
    const study = readStudy(store, given, given.has("id") && given.has("period") ? names.find(needsPanel) : undefined);
    const { scored, rowsUsed } = study.data;
    const rows = names.map((name, index) => {
      const {
        loglik = NaN,
        parameters = NaN,
        holdout,
        notes,
      } = progressStep(`Fitting ${name}`, index, names.length, () => compareOrExplain(study, name));
      const { aic, bic } = informationCriteria(loglik, parameters, rowsUsed);
      const note = [...notes, ...(index === 0 ? study.notes : [])].join(" ");
      return [
        name,
        ...[loglik, aic, bic].map(numberOrBlank),
        ...(scored ? holdoutCells(holdout) : []),
        numberOrBlank(parameters),
        note,
      ];
    });
    return [
      ["Model", "Log-likelihood", "AIC", "BIC", ...(scored ? HOLDOUT_HEADERS : []), "Parameters", "Note"],
      ...rows,
    ];
  });
}
