import {
  COUNT_MODEL_NAMES,
  COUNT_MODELS,
  type CountModel,
  type CountModelName,
} from "../../engine/counts/count-models.js";
import type { Tariff } from "../../engine/regression/tariff.js";
import type { Argument, Table } from "../../tables/cells.js";
import { holdoutLines, unusedSettingsNotes, writeModel } from "../../tables/model/write-model.js";
import { type ReportLine, statisticLine } from "../../tables/report/write-report.js";
import { readSettings, type Settings } from "../../tables/settings.js";
import { rememberedFit } from "../remembered-fit.js";
import { type CountStudy, readStudy } from "./count-study.js";
import { fitCountModel, informationCriteria, parameterCount } from "./fit-count-model.js";
import { planSearch } from "./score-search.js";
import { FIT_SETTINGS } from "./settings.js";

const SCORE_ONLY = ["levels", "jump", "entry", "shape", "max levels", "rank by"];
const PANEL_ONLY = ["past frequency", "past scale"];

function unusedSettings(model: CountModel, settings: Settings): string[] {
  const unused = {
    "cross-section": [...SCORE_ONLY, ...PANEL_ONLY, "past", "experience"],
    panel: SCORE_ONLY,
    score: PANEL_ONLY,
  };
  return unused[model.kind].filter((name) => settings.has(name));
}

/** What BMS.SIMULATE draws a numeric column from. */
function numericDetails({ numerics }: Tariff): ReportLine[] {
  return numerics.flatMap(({ name, mean, deviation }) => [
    { section: "detail", name: "mean", level: name, estimate: mean },
    { section: "detail", name: "deviation", level: name, estimate: deviation },
  ]);
}

function modelTable(study: CountStudy, name: CountModelName, unused: readonly string[]): Table {
  const { fit, lines, notes } = fitCountModel(study, name);
  const parameters = parameterCount(name, fit.tariff);
  const { aic, bic } = informationCriteria(fit.loglik, parameters, study.data.rowsUsed);
  return writeModel({
    name,
    settings: study.settings,
    tariff: fit.tariff,
    lines: [
      ...lines,
      statisticLine("loglik", fit.loglik, "Log-likelihood; higher is better"),
      statisticLine("aic", aic, "Penalises each parameter by 2; lower is better"),
      statisticLine("bic", bic, "Penalises each parameter by ln(rows); lower is better"),
      statisticLine("parameters", parameters),
      statisticLine("rows used", study.data.rowsUsed),
      ...holdoutLines(fit.holdout),
      ...numericDetails(fit.tariff),
    ],
    notes: [...study.notes, ...unusedSettingsNotes(name, unused), ...notes],
  });
}

export function FIT(data: Argument, settings: Argument): Table {
  const given = readSettings(settings, FIT_SETTINGS);
  const name = given.choice("model", COUNT_MODEL_NAMES) ?? "poisson";
  const model = COUNT_MODELS[name];
  if (model.kind === "score") planSearch(given);
  const unused = unusedSettings(model, given);
  const used = given.without(unused);
  return rememberedFit(`FIT without ${unused.join()}`, data, used, (store) =>
    modelTable(readStudy(store, used, model.kind === "cross-section" ? undefined : name), name, unused),
  );
}
