import { InputError } from "../../engine/errors.js";
import {
  type Argument,
  asRows,
  cellText,
  type InputCell,
  isBlank,
  isErrorCell,
  isOmitted,
  plainCell,
  matchKey,
  type Rows,
} from "../../tables/cells.js";
import type { ColumnStore } from "../../tables/data/column-store.js";
import { columnPosition } from "../../tables/data/header.js";
import { storeOf } from "../../tables/data/store-of-cells.js";
import type { PricingPlan } from "./pricing-plan.js";

/** The one row of an argument. A single column serves too. */
export function singleRow(argument: Argument, name: string): readonly InputCell[] {
  const rows = asRows(argument);
  if (rows.length === 1) return rows[0];
  if (rows.length > 0 && rows.every((row) => row.length === 1)) return rows.map(([cell]) => cell);
  throw new InputError(`${name}: ${rows.length} rows were given. Give one, or use BMS.PREDICT for many.`);
}

function checkWidth(cells: readonly InputCell[], headers: readonly InputCell[], name: string): void {
  if (cells.length !== headers.length) {
    throw new InputError(
      `${name}: it has ${cells.length} columns, and headers has ${headers.length}. Give the same columns for both.`,
    );
  }
}

/** Whether a cell is the id `id`, without turning each cell of a long history into text. */
export function idTest(id: InputCell): (cell: InputCell) => boolean {
  const text = cellText(id);
  const number = String(Number(text)) === text ? Number(text) : NaN;
  return (cell) => {
    if (typeof cell === "number") return cell === number;
    return typeof cell === "string"
      ? cell === text || (cell.length > text.length && cell.trim() === text)
      : cellText(cell) === text;
  };
}

/** True for a blank or an error, which could stand for anybody. */
function isNoId(cell: InputCell): boolean {
  if (typeof cell === "string") return cell === "" || (cell[0] === "#" && isErrorCell(cell));
  return typeof cell !== "number" && isNoId(String(plainCell(cell)));
}

/**
 * The row to price, and its policyholder's rows of `history`, as two tables. A history is often the whole portfolio,
 * so the others' rows are not read; one with a period and no id is, to be refused.
 * Messages still count the rows of `history`.
 */
export function ownRows(
  plan: PricingPlan,
  headers: readonly InputCell[],
  row: readonly InputCell[],
  history: Argument,
): { own: ColumnStore; earlier?: ColumnStore } {
  checkWidth(row, headers, "row");
  if (isOmitted([row])) throw new InputError("row is empty. Give the cells of the row to price.");
  const tableOf = (
    rows: Rows,
    title: string,
    rowNumbers: Int32Array,
    columns: string[],
    optional: string[],
  ): ColumnStore => ({
    ...storeOf([headers, ...rows], columns, { title, optional }),
    rowNumbers,
  });
  const claims = plan.settings.text("claims") ?? "";
  const hasHistory = plan.pricer.history !== "none" && !isOmitted(history);
  const required = plan.columns.filter((name) => matchKey(name) !== matchKey(claims));
  const own = tableOf(
    [row],
    "row",
    Int32Array.of(1),
    hasHistory ? required : plan.columns,
    hasHistory ? [claims] : plan.optionalColumns,
  );
  if (!hasHistory) return { own };

  const rows = asRows(history);
  checkWidth(rows[0], headers, "history");
  const periodColumn = columnPosition(own.headers, plan.settings.text("period")!, "headers");
  let positions: number[] | undefined;
  for (const name of plan.settings.list("id")) {
    const column = columnPosition(own.headers, name, "headers");
    const isOwn = idTest(row[column]);
    const mayBeOwn = (cells: Rows[number]): boolean =>
      isOwn(cells[column]) || (isNoId(cells[column]) && !isBlank(cells[periodColumn]));
    const found: number[] = [];
    if (positions) found.push(...positions.filter((position) => mayBeOwn(rows[position])));
    else for (let position = 0; position < rows.length; position++) if (mayBeOwn(rows[position])) found.push(position);
    positions = found;
  }
  const kept = positions ?? [];
  return {
    own,
    earlier: tableOf(
      kept.map((position) => rows[position]),
      "history",
      Int32Array.from(kept, (position) => position + 1),
      plan.columns,
      [],
    ),
  };
}
