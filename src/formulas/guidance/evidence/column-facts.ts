import { gather, relabel } from "../../../engine/portfolio/grouping.js";
import { type Cell, cellText } from "../../../tables/cells.js";
import type { CellColumn } from "../../../tables/data/column-store.js";
import { distinctCells } from "../../../tables/data/distinct-cells.js";
import { isMissing } from "../../../tables/data/number-column.js";
import { decidedMark, numberUnder, readingsOf } from "../../../tables/number-text.js";
import { HEADER_HINTS, HEADER_WORDS, headerLetters, headerWords } from "../../../tables/data/header-words.js";

/** A column is of a kind although a few cells are not: the check of the data points those out. */
export const NEARLY_ALL = 0.9;
/** Spares the parser a million ids such as "P12". Only a currency's code may come before a number's digits. */
const MAY_BE_NUMBER = /^[^\p{L}]*\d|^\p{Lu}{3}\s/u;

/** One column over the rows that are judged. Most evidence needs only its distinct cells, and how often each occurs. */
export class ColumnFacts {
  /** By row: a position in `cells`. */
  readonly codes: Int32Array;
  /** The distinct cells, as they first occur. */
  readonly cells: Cell[];
  /** By code: how many rows have it; 0 for a cell that stands for a missing value. */
  readonly uses: Int32Array;
  /** By code: the cell's number, or NaN. */
  readonly values: Float64Array;
  readonly rows: number;
  readonly filled: number;
  /** The count of distinct cells, missing ones aside. */
  readonly distinct: number;
  readonly isNumeric: boolean;
  readonly isWhole: boolean;
  readonly least: number;
  readonly most: number;
  private byRow?: Float64Array;

  constructor(
    readonly header: string,
    column: CellColumn,
    rowCount: number,
    judged: Int32Array,
  ) {
    const all = distinctCells(column, rowCount);
    const { groupOf, firstRow } = relabel(Int32Array.from(gather(all.codes, judged)), all.count);
    this.codes = groupOf;
    this.rows = judged.length;
    this.cells = Array.from(firstRow, (row) => all.cellOf(all.codes[judged[row]]));
    this.uses = new Int32Array(firstRow.length);
    for (let row = 0; row < groupOf.length; row++) this.uses[groupOf[row]]++;
    this.cells.forEach((cell, code) => {
      if (typeof cell === "string" && (isMissing(cell) || cell === "?" || cell === header)) this.uses[code] = 0;
    });
    const readings = this.cells.map((cell) =>
      typeof cell === "string" && MAY_BE_NUMBER.test(cell) ? readingsOf(cell) : undefined,
    );
    const mark = decidedMark(readings.filter((reading) => reading !== undefined)) ?? column.decimalMark ?? ".";
    this.values = Float64Array.from(this.cells, (cell, code) =>
      typeof cell === "number" ? cell : readings[code] ? numberUnder(readings[code], mark) : NaN,
    );
    this.filled = this.uses.reduce((total, count) => total + count, 0);
    this.distinct = this.uses.reduce((total, count) => total + Number(count > 0), 0);
    this.isNumeric = this.share(Number.isFinite) >= NEARLY_ALL;
    this.isWhole = this.isNumeric && this.share(Number.isInteger) >= NEARLY_ALL;
    this.least = this.values.reduce((least, value) => (value < least ? value : least), Infinity);
    this.most = this.values.reduce((most, value) => (value > most ? value : most), -Infinity);
  }

  /** A number for each row; NaN where the cell is none. */
  get numbers(): Float64Array {
    return (this.byRow ??= gather(this.values, this.codes));
  }

  /** The share of the filled cells that pass a test. */
  share(test: (value: number, code: number) => boolean): number {
    let count = 0;
    for (let code = 0; code < this.uses.length; code++)
      if (this.uses[code] > 0 && test(this.values[code], code)) count += this.uses[code];
    return count / Math.max(this.filled, 1);
  }

  shareOfTexts(pattern: RegExp): number {
    return this.share((_, code) => pattern.test(cellText(this.cells[code])));
  }

  /** True if the header names this role outright. */
  isNamed(role: keyof typeof HEADER_WORDS): boolean {
    return HEADER_WORDS[role].test(headerLetters(this.header));
  }

  hints(at: keyof typeof HEADER_HINTS): boolean {
    return HEADER_HINTS[at].test(headerWords(this.header));
  }
}

/** The readings of a role, the likeliest first. There are several where the evidence leaves it open. */
export function closeReadings<Reading>(scored: readonly (readonly [Reading, number])[], margin: number): Reading[] {
  const ranked = [...scored].sort((left, right) => right[1] - left[1]);
  return ranked.filter(([, score]) => score >= ranked[0][1] - margin).map(([reading]) => reading);
}

/** How many of the rows for which `applies` holds there are, and the share of them that pass `test`. */
export function shareOfRows(
  rows: number,
  applies: (row: number) => boolean,
  test: (row: number) => boolean,
): { count: number; share: number } {
  let [count, passed] = [0, 0];
  for (let row = 0; row < rows; row++) {
    if (!applies(row)) continue;
    count++;
    if (test(row)) passed++;
  }
  return { count, share: count === 0 ? NaN : passed / count };
}
