import { groupByValue } from "../../engine/portfolio/grouping.js";
import { cellText, isErrorCell } from "../cells.js";
import { shown } from "../wording.js";
import { cellAt, type NamedColumn } from "./column-store.js";
import { distinctCells, forRowsWith } from "./distinct-cells.js";
import type { RowLedger } from "./row-ledger.js";

const NO_ID = /^(|NA|N\/A|NaN|NULL|null|None|\\N|<NA>|[-.?])$/;

/** Rejects the rows whose id is missing, or an error. */
export function rejectMissingIds({ name, codes, texts }: NamedColumn, ledger: RowLedger): void {
  const faults = new Map<number, string>();
  texts.forEach((text, code) => {
    const trimmed = text.trim();
    if (trimmed.length < 5 && NO_ID.test(trimmed)) faults.set(code, `${shown(text)} is no policyholder's id.`);
    else if (trimmed.startsWith("#") && isErrorCell(trimmed)) faults.set(code, `the cell holds the error ${text}.`);
  });
  if (codes)
    forRowsWith({ codes: codes.subarray(0, ledger.store.rowCount) }, faults, (row, fault) =>
      ledger.reject(row, name, fault),
    );
}

/** Codes by row of the store, each below `count`. Some codes may be unused. */
export interface HolderCodes {
  codes: Int32Array;
  count: number;
}

/** Ids ignore surrounding spaces, and the number 1 is the text "1". */
function codeIds(column: NamedColumn, rowCount: number): HolderCodes {
  const distinct = distinctCells(column, rowCount);
  const mayMerge = column.texts.some(
    (text) => text.trim() !== text || (column.numbers && Number.isFinite(Number(text || NaN))),
  );
  if (!mayMerge) return distinct;
  const firstCode = new Map<string, number>();
  const merged = Int32Array.from({ length: distinct.count }, (_, code) => {
    const id = cellText(distinct.cellOf(code));
    if (!firstCode.has(id)) firstCode.set(id, code);
    return firstCode.get(id)!;
  });
  return { codes: distinct.codes.map((code) => merged[code]), count: distinct.count };
}

export function codeHolders(columns: readonly NamedColumn[], rowCount: number): HolderCodes {
  return columns
    .map((column) => codeIds(column, rowCount))
    .reduce((outer, inner) => {
      const { groupOf, firstRow } = groupByValue(Float64Array.from(inner.codes), outer.codes);
      return { codes: groupOf, count: firstRow.length };
    });
}

/** One text for a row's id, by which two tables are matched. */
export function idKey(columns: readonly NamedColumn[], row: number): string {
  return columns.length === 1
    ? cellText(cellAt(columns[0], row))
    : columns.map((column) => cellText(cellAt(column, row))).join("\u001f");
}
