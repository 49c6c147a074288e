import { CellValueType, type ICellData, type Nullable } from "@univerjs/core";
import type { Cell } from "../../src/tables/cells.js";

export const BUSY = "#BUSY!";

/** A constant in Univer's form. Its type is stated, or Univer would turn the text 001 into a number. */
export function cellData(value: Cell): ICellData {
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (value === "") return { v: null, t: null };
  const couldBeConverted = /^(true|false|[\s\d.,%+e-]+)$/i.test(value);
  return { v: value, t: couldBeConverted ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

/** A cell's value, where a blank is undefined. */
export function valueOf(cell: Nullable<ICellData>): Cell | undefined {
  if (!cell) return undefined;
  if (cell.v === null || cell.v === undefined) return cell.f ? BUSY : cell.p?.body?.dataStream.trimEnd();
  return cell.t === CellValueType.BOOLEAN ? Boolean(cell.v) : (cell.v as Cell);
}
