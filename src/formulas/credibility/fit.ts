import { reportProgress } from "../../engine/progress.js";
import type { Argument, Table } from "../../tables/cells.js";
import { costColumns, lacksCosts, missingCosts } from "../../tables/credibility/read-costs.js";
import { HOLDOUT_SETTINGS, PAST_SETTINGS } from "../../tables/data/data-settings.js";
import { fingerprintOf } from "../../tables/data/fingerprint.js";
import { checkPanelColumns } from "../../tables/data/read-portfolio.js";
import { storeOf } from "../../tables/data/store-of-cells.js";
import { unusedSettingsNotes, writeModel } from "../../tables/model/write-model.js";
import { statisticLine } from "../../tables/report/write-report.js";
import { readSettings, type Settings } from "../../tables/settings.js";
import { type CountStudy, readStudy } from "../counts/count-study.js";
import { rememberedFit } from "../remembered-fit.js";
import { commonCostLines, readCostStudy } from "./cost-study.js";
import { fitAge, type FittedModel } from "./fit-age.js";
import { fitGammaCosts, fitLognormalCosts } from "./fit-cost.js";
import { fitPurePremium } from "./fit-pure-premium.js";
import { CORRELOGRAM_SETTINGS, COST_SETTINGS, CREDIBILITY_SETTINGS } from "./settings.js";

const COST_MODELS = {
  "cost-gamma": fitGammaCosts,
  "cost-lognormal": fitLognormalCosts,
  "pure-premium": fitPurePremium,
};
type CostModelName = keyof typeof COST_MODELS;
export const CREDIBILITY_MODEL_NAMES = ["static", "dynamic", ...(Object.keys(COST_MODELS) as CostModelName[])] as const;
const TOLERATED_IMBALANCE = 0.1;

function unusedSettings(name: string, settings: Settings): string[] {
  const unused = {
    ...PAST_SETTINGS,
    ...(name in COST_MODELS ? HOLDOUT_SETTINGS : COST_SETTINGS),
    ...(name === "dynamic" ? {} : CORRELOGRAM_SETTINGS),
  };
  return settings.within(unused).names();
}

function fitCostModel(counts: CountStudy, name: CostModelName, costs: Argument): FittedModel {
  reportProgress("Fitting the costs");
  const study = readCostStudy(counts, costs);
  const fitted = COST_MODELS[name](study);
  const balance = fitted.mean * study.balanceOf(fitted.costTariff);
  const warning = `The a priori costs add up to ${Math.round(100 * balance)}% of the costs observed. A few large claims, or a family that fits badly, can do that: check the overall level before you price.`;
  return {
    ...fitted,
    lines: [
      ...fitted.lines,
      statisticLine("cost balance", balance, "The a priori costs of the claims over their observed costs"),
      ...commonCostLines(study),
    ],
    notes: [...study.notes, ...fitted.notes, ...(Math.abs(balance - 1) > TOLERATED_IMBALANCE ? [warning] : [])],
  };
}

export function FIT(data: Argument, settings: Argument, costs?: Argument): Table {
  const given = readSettings(settings, CREDIBILITY_SETTINGS);
  const name = given.choice("model", CREDIBILITY_MODEL_NAMES) ?? "dynamic";
  const unused = unusedSettings(name, given);
  const used = given.without(unused);
  const remarks = unusedSettingsNotes(name, unused);
  const tableOf = (key: unknown, fit: (study: CountStudy) => FittedModel): Table =>
    rememberedFit(JSON.stringify(["CRED.FIT", remarks, key]), data, used, (store) => {
      const study = readStudy(store, used, name);
      const fitted = fit(study);
      return writeModel({
        ...fitted,
        name,
        settings: study.settings,
        notes: [...study.notes, ...remarks, ...fitted.notes],
      });
    });
  checkPanelColumns(used, name);
  if (name === "static" || name === "dynamic") {
    if (!lacksCosts(costs))
      remarks.push(`${name} does not use the costs table. To rate on cost, set model=pure-premium.`);
    return tableOf("", (study) => fitAge(study, name));
  }
  if (lacksCosts(costs)) throw missingCosts(name);
  const costStore = storeOf(costs, costColumns(used), { title: "costs" });
  return tableOf(fingerprintOf(costStore), (study) => fitCostModel(study, name, costStore));
}
