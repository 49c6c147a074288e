import { InputError } from "../../engine/errors.js";
import { type NumberRule, obeys, readVector } from "../arguments.js";
import { type Argument, asRows, type InputCell, isBlank, isErrorCell } from "../cells.js";
import { checkLimit, LIMITS } from "../limits.js";
import { readingsOf } from "../number-text.js";
import { withCommas } from "../wording.js";

/** A row or column of numbers as users select it: perhaps with its header, and with blanks. */
export interface List {
  name: string;
  /** NaN for a blank and for the header. */
  values: number[];
  header?: string;
  isRow: boolean;
}

/** Text that is neither a number nor an attempt at one, such as "5+". */
export function isHeader(cell: InputCell): cell is string {
  if (typeof cell !== "string" || isErrorCell(cell) || !/\p{L}/u.test(cell)) return false;
  return Object.values(readingsOf(cell)).every(Number.isNaN);
}

export function readList(argument: Argument, name: string, rule: NumberRule): List {
  const rows = asRows(argument);
  checkLimit(rows.length, LIMITS.rows, `rows of ${name}`, "Give a table of counts or classes instead.");
  // Half a million plain numbers need no conversion, and copying them would take longer than the calculation.
  if (rows.length > 1 && rows.every((row) => row.length === 1)) {
    const values = plainColumn(
      rows.map((row) => row[0]),
      rule,
    );
    if (values) return { name, isRow: false, ...values };
  }
  const top = rows.findIndex((row) => !row.every(isBlank));
  const first = rows[top]?.[0];
  const header = isHeader(first) && rows.length + rows[0].length > 2 ? first : undefined;
  const body = rows.map((row, index) => (index === top && header ? ["", ...row.slice(1)] : row));
  return { name, header, ...readVector(body, name, rule, NaN) };
}

function plainColumn(cells: InputCell[], rule: NumberRule): Pick<List, "values" | "header"> | undefined {
  const header = isHeader(cells[0]) ? cells[0] : undefined;
  const values: number[] = [];
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (typeof cell === "number" && obeys(cell, rule)) values.push(cell);
    else if (isBlank(cell) || (row === 0 && header)) values.push(NaN);
    else return undefined;
  }
  return { values, header };
}

export function placeOf({ name, isRow, values }: List, index: number): string {
  return values.length > 1 ? `${name}, ${isRow ? "column" : "row"} ${index + 1}` : name;
}

/** A list that goes with `leader`, cell for cell. One number serves for all; either may have a header that the other lacks. */
export function readCompanion(
  argument: Argument,
  name: string,
  rule: NumberRule,
  leader: List,
): (index: number) => number {
  const list = readList(argument, name, rule);
  const [own, theirs] = [list.values.length, leader.values.length];
  if (own === 1) return () => list.values[0];
  const headerShift = Number(list.header !== undefined) - Number(leader.header !== undefined);
  if (own !== theirs && own !== theirs + headerShift) {
    throw new InputError(
      `${name} has ${withCommas(own)} cells, and ${leader.name} has ${withCommas(theirs)}. Give ranges of the same size.`,
    );
  }
  return (index) => list.values[index + own - theirs] ?? NaN;
}

/** Old builds of Excel pass the blanks below a whole column's data as zeros, which nothing tells from data. */
export function refuseWholeColumn({ name, values }: List): void {
  if (values.length < LIMITS.sheetRows || values.at(-1) !== 0) return;
  throw new InputError(
    `${name}: a whole column that ends in zeros cannot be told from one that ends in blanks. Select only the cells with data.`,
  );
}
