import { COUNT_MODELS } from "../../engine/counts/count-models.js";
import { type Argument, matchKey, numberOrBlank, type Table } from "../../tables/cells.js";
import { readSettings } from "../../tables/settings.js";
import { rememberedFit } from "../remembered-fit.js";
import { poissonTariff, readStudy } from "./count-study.js";
import { informationCriteria, parameterCount } from "./fit-count-model.js";
import { HOLDOUT_HEADERS, holdoutCells } from "./holdout-columns.js";
import { bestCandidates, fitterFor, planSearch } from "./score-search.js";
import { SEARCH_SETTINGS } from "./settings.js";

const DEFAULT_TOP = 20;

export function SEARCH(data: Argument, settings: Argument): Table {
  const given = readSettings(settings, SEARCH_SETTINGS);
  const name = given.choice("model", ["score-poisson", "score-nb1", "score-nb2"] as const) ?? "score-poisson";
  const plan = planSearch(given);
  const top =
    matchKey(given.text("top")) === "all" ? Infinity : (given.number("top", { whole: true, min: 1 }) ?? DEFAULT_TOP);
  return rememberedFit("SEARCH", data, given, (store) => {
    const study = readStudy(store, given, name);
    const { rowsUsed, scored } = study.data;
    const fitter = fitterFor(study, COUNT_MODELS[name].family, plan);
    const parameters = parameterCount(name, poissonTariff(study.data));
    const rows = bestCandidates(fitter, plan, top).map(({ structure, curve, point, loglik, holdout }, index) => {
      const parameter = point[fitter.likelihood.curveIndex];
      const { aic, bic } = informationCriteria(loglik, parameters, rowsUsed);
      const bound =
        parameter === 0
          ? ["delta is on its bound, 0."]
          : parameter >= curve.endless
            ? ["delta has no finite estimate."]
            : [];
      const figures = [
        structure.levels,
        structure.jump,
        structure.entry,
        curve.delta(parameter).value,
        loglik,
        aic,
        bic,
      ];
      return [
        ...figures.map(numberOrBlank),
        ...(scored ? holdoutCells(holdout) : []),
        [...bound, ...(index === 0 ? study.notes : [])].join(" "),
      ];
    });
    return [
      ["Levels", "Jump", "Entry", "Delta", "Log-likelihood", "AIC", "BIC", ...(scored ? HOLDOUT_HEADERS : []), "Note"],
      ...rows,
    ];
  });
}
