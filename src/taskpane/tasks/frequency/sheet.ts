import { ANY_MODEL } from "../../../models/index.js";
import type { Table } from "../../../tables/cells.js";
import type { LoadedData } from "../../data/source.js";
import { addModel, addRelativities } from "../../model/model-blocks.js";
import { referenceTo, type ResultSheet, type SettingValues } from "../../results/result-sheet.js";
import type { Work } from "../../worker/work.js";
import type { ModelComparison } from "./comparison.js";
import { FITTED, OBSERVED } from "./inspection.js";

interface FrequencyResult {
  data: LoadedData;
  settings: SettingValues;
  model: Table;
  comparison: ModelComparison;
}

const SCORE_FORMATS = Object.fromEntries(
  ["Log-likelihood", "AIC", "BIC", "Holdout loglik", "Holdout poisson loglik"].map((header) => [header, "#,##0.0"]),
);

/** The comparison is the record of a decision, so it is written as values even on a live sheet. */
function addComparison(sheet: ResultSheet, { job, settings }: ModelComparison): void {
  if (!job.value?.model) return;
  const seed = settings.seed === undefined ? "" : `; seed=${settings.seed}`;
  sheet.add({
    title: `Models compared: ${ANY_MODEL.named(job.value.model).label} (${job.value.model}) was recommended`,
    note: `Values of BMS.COMPARE with holdout=${settings.holdout}${seed}. ${job.value.reason}`,
    values: job.value.table,
    formats: { ...SCORE_FORMATS, "Holdout mse": "0.0000" },
  });
}

export async function buildFrequencySheet(sheet: ResultSheet, work: Work, result: FrequencyResult): Promise<void> {
  const { data, model } = result;
  const modelBlock = addModel(sheet, data, sheet.settings(result.settings), model);
  addRelativities(sheet, modelBlock, model);
  const lift = sheet.fromData({
    title: "Lift",
    note: "Rows in groups, from the lowest fitted frequency to the highest. The model was fitted to these rows, so the lift and Gini are in sample.",
    values: await work.BMS.LIFT(model, data.handle),
    formula: `=BMS.LIFT(${modelBlock.reference},${referenceTo(data)})`,
    formats: { Exposure: "#,##0.0", [OBSERVED]: "0.0%", [FITTED]: "0.0%", Gini: "0.000" },
  });
  sheet.chart({
    title: "Lift, in sample",
    kind: "line",
    categories: lift.column(0),
    series: [
      { name: "Observed", values: lift.column(OBSERVED) },
      { name: "Fitted", values: lift.column(FITTED) },
    ],
    categoryTitle: "Group",
    valueTitle: "Claim frequency",
  });
  addComparison(sheet, result.comparison);
}
