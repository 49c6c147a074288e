import type { CountFit } from "../../engine/counts/count-fit.js";
import { COUNT_MODELS, type CountModel, type CountModelName, type Family } from "../../engine/counts/count-models.js";
import { fitCrossSection } from "../../engine/counts/fit-cross-section.js";
import { sum } from "../../engine/numerics/linear-algebra.js";
import { fitPanel } from "../../engine/panel/fit-panel.js";
import { type PanelPortfolio, rowsWithHistory } from "../../engine/portfolio/portfolio.js";
import type { Tariff } from "../../engine/regression/tariff.js";
import { fitScore } from "../../engine/score/fit-score.js";
import { boundNotes, discountWarning } from "../../tables/model/count-notes.js";
import { PARAMETER_RULES, parameterNames, rescalesPast } from "../../tables/model/count-parameters.js";
import { levelLines } from "../../tables/model/score-scale.js";
import { parameterLine } from "../../tables/model/write-model.js";
import type { ReportLine } from "../../tables/report/write-report.js";
import { counted } from "../../tables/wording.js";
import type { CountStudy } from "./count-study.js";
import { bestCandidates, fitterFor, planSearch } from "./score-search.js";

/** A fit, with the rows and the notes that are its model's own. */
export interface FittedCountModel {
  fit: CountFit;
  lines: ReportLine[];
  notes: string[];
}

const NO_HISTORY =
  "No policyholder has an earlier period, so the data cannot show what history is worth: the estimates rest on the spread of single periods. Check the id and period columns.";

const estimateLines = ({ parameters }: CountFit): ReportLine[] =>
  parameters.map(({ name, value, error, bound }) =>
    parameterLine(name, value, error, bound && "On its bound: see the notes"),
  );

function panelModel(
  { data, settings }: CountStudy,
  model: CountModel & { kind: "panel" },
  name: string,
): FittedCountModel {
  const { claims, exposure, heldOut } = data.portfolio;
  const fittedTotal = (values: Float64Array): number =>
    sum(heldOut ? values.filter((_, row) => !heldOut[row]) : values);
  const pastFrequency =
    settings.number("past frequency", PARAMETER_RULES["past frequency"]) ?? fittedTotal(claims) / fittedTotal(exposure);
  const rescales = rescalesPast(model, settings);
  const fit = fitPanel(data, { ...model, pastFrequency, rescalesPast: rescales }, name);
  const notes = discountWarning(model, fit.parameters);
  if (fit.rowsWithoutMean > 0) {
    notes.push(
      `NB-Beta's mean does not exist for ${counted(fit.rowsWithoutMean, "row")}, where its first parameter is 1 or less. The fit stands, but those rows cannot be priced.`,
    );
  }
  if (model.effect === "beta" && settings.has("past") && !rescales) {
    notes.push(
      "As in the paper, a past year adds its frequency to a, though lambda is (a - 1) / b times a frequency: a clean past earns almost nothing. past scale=lambda rescales it.",
    );
  }
  return {
    fit,
    notes,
    lines: [
      ...estimateLines(fit),
      parameterLine("past frequency", pastFrequency, undefined, "The premium assumed for each past year"),
    ],
  };
}

function scoreModel(study: CountStudy, family: Family): FittedCountModel {
  const plan = planSearch(study.settings);
  const fitter = fitterFor(study, family, plan);
  const searches = plan.structures.length > 1;
  const fit = fitScore(fitter, searches ? bestCandidates(fitter, plan, 1)[0].structure : plan.structures[0]);
  const { levels, jump, entry } = fit.structure;
  const notes = searches
    ? [
        `${levels} levels, jump ${jump} and entry ${entry} are the best of ${counted(plan.structures.length, "structure")} by ${plan.ranking}. Standard errors take that choice as known.`,
      ]
    : [];
  if (searches && !study.settings.has("levels") && levels === plan.structures.at(-1)!.levels) {
    notes.push("The best structure has the most levels that were tried. A higher max levels may fit better.");
  }
  const lines = [
    ...Object.entries(fit.structure).map(([name, value]) => parameterLine(name, value as number)),
    ...estimateLines(fit),
    parameterLine("mean coefficient", fit.meanCoefficient, undefined, "Fitted premiums over those of the best level"),
    ...levelLines(fit.byLevel),
  ];
  return { fit, lines, notes };
}

export function fitCountModel(study: CountStudy, name: CountModelName): FittedCountModel {
  const model = COUNT_MODELS[name];
  const crossSection = (fit: CountFit): FittedCountModel => ({ fit, lines: estimateLines(fit), notes: [] });
  const fitted =
    model.kind === "panel"
      ? panelModel(study, model, name)
      : model.kind === "score"
        ? scoreModel(study, model.family)
        : crossSection(fitCrossSection(study.data, model.family));
  const isBlind =
    model.kind !== "cross-section" && !rowsWithHistory(study.data.portfolio as PanelPortfolio).includes(1);
  return {
    ...fitted,
    notes: [...(isBlind ? [NO_HISTORY] : []), ...boundNotes(fitted.fit.parameters), ...fitted.notes],
  };
}

/** Every estimated term counts, a level with no claims too, and so do a claim score's three structural parameters. */
export function parameterCount(name: CountModelName, { factors, numerics }: Tariff): number {
  const effects = [...factors.flatMap(({ levels }) => levels), ...numerics];
  return (
    1 +
    effects.filter(({ status }) => status !== "base" && status !== "aliased").length +
    parameterNames(COUNT_MODELS[name]).length
  );
}

export function informationCriteria(loglik: number, parameters: number, rows: number): { aic: number; bic: number } {
  return { aic: 2 * parameters - 2 * loglik, bic: Math.log(rows) * parameters - 2 * loglik };
}
