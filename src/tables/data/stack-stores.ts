import { leading } from "../../engine/portfolio/grouping.js";
import { type CellColumn, columnNamed, type ColumnStore, constantColumn, NUMBER } from "./column-store.js";
import { includesName } from "./data-settings.js";

function stackColumns(top: CellColumn, topRows: number, bottom: CellColumn, bottomRows: number): CellColumn {
  const column: CellColumn = { texts: [...top.texts], repeats: top.repeats || bottom.repeats };
  if (top.numbers || bottom.numbers) {
    column.numbers = new Float64Array(topRows + bottomRows);
    column.numbers.set(top.numbers ? leading(top.numbers, topRows) : []);
    column.numbers.set(bottom.numbers ? leading(bottom.numbers, bottomRows) : [], topRows);
  }
  if (top.codes || bottom.codes) {
    const codes = (column.codes = new Int32Array(topRows + bottomRows).fill(NUMBER));
    codes.set(top.codes ? leading(top.codes, topRows) : []);
    const codeOfText = new Map(top.texts.map((text, code) => [text, code]));
    const recoded = bottom.texts.map((text) => codeOfText.get(text) ?? column.texts.push(text) - 1);
    for (let row = 0; bottom.codes && row < bottomRows; row++) {
      if (bottom.codes[row] !== NUMBER) codes[topRows + row] = recoded[bottom.codes[row]];
    }
  }
  return column;
}

/** The columns `names` of a history, then of the rows to price. A column of `optional` that the latter lack is blank. */
export function stackStores(
  history: ColumnStore,
  rows: ColumnStore,
  names: readonly string[],
  optional: readonly string[],
): ColumnStore {
  const lower = (name: string): CellColumn =>
    includesName(optional, name) && !includesName(rows.headers, name)
      ? constantColumn("", rows.rowCount)
      : columnNamed(rows, name);
  const both = (list: "totalLabelRows" | "blankRows"): number[] =>
    history[list].concat(rows[list].map((row) => row + history.rowCount));
  const upper = names.map((name) => columnNamed(history, name));
  return {
    kind: "column store",
    headers: upper.map(({ name }) => name),
    headerRow: history.headerRow,
    rowCount: history.rowCount + rows.rowCount,
    columns: names.map((name, index) => stackColumns(upper[index], history.rowCount, lower(name), rows.rowCount)),
    totalLabelRows: both("totalLabelRows"),
    blankRows: both("blankRows"),
    decimalMark: history.decimalMark === rows.decimalMark ? rows.decimalMark : undefined,
    parts: [history, rows],
  };
}
