import { entrantLabel } from "../../../formulas/guidance/recommend.js";
import type { Table } from "../../../tables/cells.js";
import type { LoadedData } from "../../data/source.js";
import { addModel, addRelativities } from "../../model/model-blocks.js";
import { referenceTo, type ResultSheet, type SettingValues } from "../../results/result-sheet.js";
import type { Work } from "../../worker/work.js";
import { entrantNamed, type ModelComparison, SCORE_MEANING } from "./comparison.js";
import { FITTED, OBSERVED } from "./inspection.js";

interface FrequencyResult {
  data: LoadedData;
  settings: SettingValues;
  model: Table;
  comparison: ModelComparison;
}

/** The comparison is the record of a decision, so it is written as values even on a live sheet. */
function addComparison(sheet: ResultSheet, { job, candidates }: ModelComparison): void {
  if (!job.value?.scores.length) return;
  const { name: winner, reason, scores } = job.value;
  sheet.add({
    title: `Models compared: ${entrantLabel(entrantNamed(candidates, winner)!)} (${winner}) was recommended`,
    note: `${reason} ${SCORE_MEANING}`,
    values: [
      ["Model", "Score", "Note"],
      ...scores.map(({ name, behind, failure }) => [name, behind ?? "", failure ?? ""]),
    ],
    formats: { Score: "#,##0.0" },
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
