import { exampleOf, familyTable } from "../../../formulas/guidance/cost.js";
import { modelOfTable } from "../../../formulas/guidance/reports.js";
import { COST_GAMMA } from "../../../models/cost-gamma.js";
import { COST_LOGNORMAL } from "../../../models/cost-lognormal.js";
import type { Table } from "../../../tables/cells.js";
import { addFit } from "../../model/model-blocks.js";
import { referenceTo, type ResultSheet } from "../../results/result-sheet.js";
import { cellAddress } from "../../sheets/addresses.js";
import type { Block } from "../../sheets/sheet-plan.js";
import type { Work } from "../../worker/work.js";
import type { CostState } from "./use-costs.js";

function addExamples(sheet: ResultSheet, state: CostState, modelBlock: Block, [headers, ...examples]: Table): void {
  const model = state.fits[state.choices.model].value!.table;
  const isJoint = modelOfTable(model)?.predicts === "total cost";
  const { rows, formula } = exampleOf(model);
  const parameters = rows.map((row) => `BMS.GET(${modelBlock.reference},"parameter:${row}")`).join(",");
  const names = headers.slice(2).map(String);
  const block = sheet.add({
    title: isJoint ? "Coefficients" : "Coefficients after one claim",
    note: "The cost ratio is a claim's cost over the one predicted. Change the examples, and the coefficients follow.",
    formats: Object.fromEntries(names.map((name) => [name, "0.000"])),
    values: (top, left) => [
      isJoint ? ["Expected claims", ...headers] : headers.slice(1),
      ...examples.map(([count, costRatio], row) => {
        const inputs = isJoint ? [state.expected, count, costRatio] : [costRatio];
        const [expected, claims, ratio] = [-3, -2, -1].map((back) =>
          cellAddress(top + 1 + row, left + inputs.length + back),
        );
        const cells = { expected, claims, ratio };
        return [...inputs, ...names.map((_, column) => ({ formula: formula(cells, parameters, column + 1) }))];
      }),
    ],
  });
  const skip = isJoint ? 1 : 0;
  sheet.chart({
    title: "The coefficient after one claim",
    kind: "line",
    categories: block.column("Cost ratio", skip),
    series: names.map((name) => ({ name, values: block.column(name, skip) })),
    categoryTitle: "Cost over predicted cost",
  });
}

export async function buildCostSheet(sheet: ResultSheet, work: Work, state: CostState): Promise<void> {
  const { choices, fits, portfolio, costs } = state;
  const model = fits[choices.model].value!.table;
  const settings = sheet.settings(state.settingsOf(choices.model));
  const modelBlock = addFit(
    sheet,
    `=CRED.FIT(${referenceTo(portfolio!.data)},${settings.reference},${referenceTo(costs.latest!)})`,
    model,
  );
  const examples = await work.guidance.costExamples(model, state.expected);
  if (examples.length > 1) addExamples(sheet, state, modelBlock, examples);
  // The comparison is the record of a decision, so it is written as values even on a live sheet.
  sheet.add({
    title: "Families compared",
    note: "Values of CRED.FIT. A higher log-likelihood and a lower KS are better.",
    values: familyTable(fits[COST_LOGNORMAL.name].value!.table, fits[COST_GAMMA.name].value?.table),
    formats: { "Log-likelihood": "#,##0.0", KS: "0.00" },
  });
}
