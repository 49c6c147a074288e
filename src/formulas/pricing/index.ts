import type { Argument, Table } from "../../tables/cells.js";
import { linedUp } from "../../tables/data/lined-up.js";
import { LIFT } from "./lift.js";
import { ONEWAY } from "./one-way.js";
import { predictColumns } from "./predict-columns.js";
import { PRICE } from "./price.js";
import { planPricing } from "./pricing-plan.js";

function PREDICT(model: Argument, data: Argument, settings?: Argument, costs?: Argument): Table {
  const { store, headers, cellsAt } = predictColumns(planPricing(model, settings), data, costs);
  return linedUp(data, store, headers, cellsAt);
}

export const pricingFormulas = { PREDICT, PRICE, ONEWAY, LIFT };
