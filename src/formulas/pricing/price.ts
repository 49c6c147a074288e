import { InputError } from "../../engine/errors.js";
import type { Argument, Cell, Table } from "../../tables/cells.js";
import { ownRows, singleRow } from "./own-history.js";
import { predictColumns } from "./predict-columns.js";
import { premiumSteps } from "./premium-steps.js";
import { planPricing } from "./pricing-plan.js";
import { PRICE_SETTINGS } from "./settings.js";

const SHOWN = ["Premium", "A priori", "Coefficient", "Frequency", "Level", "Note", "steps"] as const;

export function PRICE(
  model: Argument,
  headers: Argument,
  row: Argument,
  history?: Argument,
  settings?: Argument,
  costs?: Argument,
): Cell | Table {
  const plan = planPricing(model, settings, PRICE_SETTINGS);
  const show = plan.settings.choice("show", SHOWN) ?? "Premium";
  const { own, earlier } = ownRows(plan, singleRow(headers, "headers"), singleRow(row, "row"), history);
  const prediction = predictColumns(plan, own, costs, earlier);
  const cells = prediction.cellsAt(0);
  const position = prediction.positionOf[0];
  if (position < 0 && show !== "Note")
    throw new InputError(String(cells.at(-1)) || "row: this is a header, a total or a blank row. Give a row of data.");
  if (show === "steps") return premiumSteps(prediction.priced, position, plan.pricer);
  if (!prediction.headers.includes(show))
    throw new InputError(`show: a ${plan.model.name} model has no ${show}. Only a claim score has.`);
  return cells[prediction.headers.indexOf(show)];
}
