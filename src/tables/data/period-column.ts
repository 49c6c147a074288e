import type { InputError } from "../../engine/errors.js";
import { type Cell, cellText, isErrorCell } from "../cells.js";
import { numberUnder, readingsOf } from "../number-text.js";
import type { Settings } from "../settings.js";
import { shown } from "../wording.js";
import { cellAt, type NamedColumn } from "./column-store.js";
import { type DateOrder, serialOfDigits, serialOfText } from "./dates.js";
import { type DistinctCells, distinctCells, forRowsWith, usesByCode } from "./distinct-cells.js";
import { OPEN_DATE_ORDER, type RowLedger } from "./row-ledger.js";

export type PeriodType = "number" | "date";

export class PeriodColumn {
  private made?: Int32Array;

  constructor(
    readonly type: PeriodType,
    private readonly make: () => Int32Array,
    /** The values with month and day exchanged, where the column does not show which comes first. */
    readonly otherReading?: Int32Array,
  ) {}

  /** By row of the store: the whole number, or the day's serial number. A tariff alone never asks for them. */
  get values(): Int32Array {
    return (this.made ??= this.make());
  }
}

const LARGEST_PERIOD = 1e9;
const isSerialDate = (value: number): boolean => value >= 20_000 && value <= 80_000;

/** The first year of a label such as 2019/20, 2019-2020 or 19/20, else NaN. */
function firstYearOf(text: string): number {
  const parts = /^\p{L}*\s*(\d{4}|\d{2})\s*[-/–]\s*(\d{4}|\d{2})$/u.exec(text);
  if (!parts || (+parts[1] + 1 - +parts[2]) % (parts[2].length === 4 ? 1e4 : 100) !== 0) return NaN;
  return parts[1].length === 4 ? +parts[1] : +parts[1] + (+parts[1] < 50 ? 2000 : 1900);
}

/** A cell's number. Text may group thousands, and a period has no fraction, so "2,019" is 2019. */
function numberIn(cell: Cell): number {
  if (typeof cell === "number") return cell;
  const readings = readingsOf(String(cell));
  return [readings["."], readings[","]].find(Number.isInteger) ?? numberUnder(readings, undefined);
}

/** What a cell is worth as a numbered period. "FY2019" and "Year 3" are their numbers. */
function asNumber(cell: Cell): number {
  if (typeof cell === "number") return Number.isInteger(cell) && Math.abs(cell) <= LARGEST_PERIOD ? cell : NaN;
  const text = cellText(cell);
  const candidates = [numberIn(cell), firstYearOf(text), Number(/^\p{L}+\.?\s*(\d+)$/u.exec(text)?.[1])];
  return candidates.find((value) => Number.isInteger(value) && Math.abs(value) <= LARGEST_PERIOD) ?? NaN;
}

/** What a cell is worth as a date. `insists` admits serial numbers outside the usual span, though none that is a year. */
function asDate(cell: Cell, order: DateOrder, insists: boolean): number {
  const value = numberIn(cell);
  if (Number.isNaN(value)) return serialOfText(String(cell), order);
  return (
    serialOfDigits(value) ||
    (isSerialDate(value) || (insists && value >= 3_000 && value <= 110_000) ? Math.floor(value) : NaN)
  );
}

function guessType(cells: readonly Cell[], uses: readonly number[]): PeriodType {
  // 2011-12 is a label among its like, and a month among months.
  if (cells.every((cell) => !Number.isNaN(firstYearOf(cellText(cell))))) return "number";
  let lead = 0;
  cells.forEach((cell, index) => {
    if (asDate(cell, "dmy", false) || asDate(cell, "mdy", false)) lead += uses[index];
    else if (!Number.isNaN(asNumber(cell))) lead -= uses[index];
  });
  return lead > 0 ? "date" : "number";
}

function faultOf(cell: Cell, type: PeriodType): string {
  if (isErrorCell(cell)) return `the cell holds the error ${cell}.`;
  if (type === "number" && !Number.isNaN(asNumber(cell)))
    return `${shown(cell)} reads as a date, and most other periods do not. If none is a date, set period type=number.`;
  return type === "date"
    ? `${shown(cell)} is not a date, and the periods are read as dates (period type=date).`
    : `${shown(cell)} is not a whole number or a label such as 2019/20 (period type=number).`;
}

function byRow({ codes }: DistinctCells, valueOfCode: ReadonlyMap<number, number>, count: number): Int32Array {
  const table = new Int32Array(count);
  valueOfCode.forEach((value, code) => (table[code] = value));
  const values = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = table[codes[row]];
  return values;
}

export function readPeriodColumn(column: NamedColumn, settings: Settings, ledger: RowLedger): PeriodColumn {
  const distinct = distinctCells(column, ledger.store.rowCount);
  const uses = usesByCode(distinct, ledger.marks);
  const codes = [...uses.keys()].filter((code) => uses[code] > 0);
  const cells = codes.map(distinct.cellOf);
  const chosenType = settings.choice<PeriodType>("period type", ["number", "date"]);
  const type =
    chosenType ??
    guessType(
      cells,
      codes.map((code) => uses[code]),
    );

  // A date among numbered periods would pass for a period thousands of years on.
  const numbered = (cell: Cell): number =>
    !chosenType && typeof cell === "number" && asDate(cell, "dmy", false) ? NaN : asNumber(cell);
  const chosenOrder = settings.choice<DateOrder>("date order", ["dmy", "mdy"]);
  const readings =
    type === "number"
      ? [cells.map(numbered)]
      : (chosenOrder ? [chosenOrder] : (["dmy", "mdy"] as const)).map((order) =>
          cells.map((cell) => asDate(cell, order, chosenType === "date")),
        );
  const failures = (reading: number[]): number => reading.filter(Number.isNaN).length;
  const [best, other] = readings.sort((left, right) => failures(left) - failures(right));

  const faults = new Map(
    codes.flatMap((code, index) => (Number.isNaN(best[index]) ? [[code, faultOf(cells[index], type)] as const] : [])),
  );
  forRowsWith(distinct, faults, (row, fault) => ledger.reject(row, column.name, fault));
  if (type === "date")
    ledger.remark("data/dates", `${column.name}: read as dates, in policy years from each policyholder's first.`, {
      column: column.name,
    });
  const spread = (reading: number[]): Int32Array =>
    byRow(distinct, new Map(codes.map((code, index) => [code, reading[index]])), distinct.count);
  const isOpen =
    other && failures(other) === failures(best) && other.some((value, index) => !Object.is(value, best[index]));
  return new PeriodColumn(type, () => spread(best), isOpen ? spread(other) : undefined);
}

/** The error for a row whose policy year depends on whether the day or the month comes first. */
export function openDateOrder(column: NamedColumn, row: number, ledger: RowLedger): InputError {
  const fault = `in ${shown(cellAt(column, row))} day and month cannot be told apart, and the policy year depends on it.`;
  return ledger.errorAt(row, column.name, `${fault} Set date order=dmy or date order=mdy.`, OPEN_DATE_ORDER);
}
