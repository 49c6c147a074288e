import { type Argument, asRows, type Cell, type Table } from "../../tables/cells.js";
import { isColumnStore } from "../../tables/data/column-store.js";
import { LIMITS } from "../../tables/limits.js";
import { predictColumns } from "./predict-columns.js";
import { planPricing } from "./pricing-plan.js";

export function PREDICT(model: Argument, data: Argument, settings?: Argument, costs?: Argument): Table {
  const { store, headers, cellsAt } = predictColumns(planPricing(model, settings), data, costs);
  const empty = (): Cell[] => headers.map(() => "");
  const given = isColumnStore(data) ? 0 : asRows(data).length;
  const table: Table = [...Array.from({ length: given && store.headerRow - 1 }, empty), headers];
  for (let row = 0; row < store.rowCount; row++) table.push(cellsAt(row));
  // A whole column's worth of empty rows could not spill.
  while (table.length < given && given !== LIMITS.sheetRows) table.push(empty());
  return table;
}
