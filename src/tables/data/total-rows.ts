import { type Cell, isBlank, matchKey } from "../cells.js";
import { numberUnder, readingsOf } from "../number-text.js";
import { shown } from "../wording.js";
import { cellAt, type ColumnStore, type NamedColumn, placeOf, rowNumber } from "./column-store.js";
import { isTotalLabel } from "./header.js";
import type { RowLedger } from "./row-ledger.js";

/** The columns by which a total is told from a row of data. */
export interface TotalColumns {
  columns: NamedColumn[];
  /** Those that label a row: id, period and factors. A total leaves them blank. */
  labels: NamedColumn[];
  /** The column that a total adds up: the claim counts, or the costs. */
  amounts?: NamedColumn;
  exposure?: NamedColumn;
}

interface Sum {
  rows: number;
  amount: number;
  exposure: number;
}

/** How far a row's figures show it to be a sum. One row, or nothing but zeros, "fits" by chance all the time. */
const [DIFFERS, FITS, ADDS_UP, BOTH_ADD_UP] = [0, 1, 2, 3];
const FEWEST_ROWS_WITHOUT_LABELS = 5;
const MOST_TEXTS_OF_A_FACTOR = 2_000;
/** A word that stands in more rows than this, and not at their start, is a level. */
const MOST_INNER_TOTALS = 10_000;
const NEVER_A_LEVEL = /^(grand |sub-?\s?|sous-)tot/;

/** A column's value in each row; 0 where there is none. */
function valuesOf(column?: NamedColumn): (row: number) => number {
  const ofText = new Map<Cell, number>();
  return (row) => {
    const cell = column ? cellAt(column, row) : 0;
    if (typeof cell === "number") return cell;
    if (!ofText.has(cell)) ofText.set(cell, numberUnder(readingsOf(String(cell)), ",") || 0);
    return ofText.get(cell)!;
  };
}

function matchOf(own: Sum, sum: Sum): number {
  // A total of exposures is often rounded.
  const exposureFits = Math.abs(own.exposure - sum.exposure) <= 0.01 * sum.exposure;
  if (sum.rows === 0 || Math.abs(own.amount - sum.amount) > 1e-9 * Math.abs(sum.amount)) return DIFFERS;
  if (own.exposure > 0 && !exposureFits) return DIFFERS;
  return sum.rows < 2 ? FITS : FITS + Number(own.amount > 0) + Number(own.exposure > 0);
}

/**
 * Sets each of `rows`, ascending, against the rows above it: all of them, and those since the last total.
 * Returns how the table's first row, where a total may stand too, matches all the data.
 */
function compareWithSums(
  { marks }: RowLedger,
  { amounts, exposure }: TotalColumns,
  rows: readonly number[],
  isTotal: (row: number, match: number) => boolean,
): number {
  const [amountAt, exposureAt] = [valuesOf(amounts), valuesOf(exposure)];
  const own = (row: number): Sum => ({ rows: 1, amount: amountAt(row), exposure: exposureAt(row) });
  const nothing = (): Sum => ({ rows: 0, amount: 0, exposure: 0 });
  const sums = [nothing(), nothing()];
  for (let row = 0, next = 0; row < marks.length; row++) {
    const isCandidate = row === rows[next] && ++next > 0;
    if (isCandidate && isTotal(row, Math.max(...sums.map((sum) => matchOf(own(row), sum))))) sums[1] = nothing();
    else if (marks[row] === 0) {
      for (const sum of sums) {
        sum.rows++;
        sum.amount += amountAt(row);
        sum.exposure += exposureAt(row);
      }
    }
  }
  return matchOf(own(0), sums[0]);
}

function rowsWithText({ codes, texts }: NamedColumn, rowCount: number, accepts: (text: string) => boolean): number[] {
  const accepted = texts.map(accepts);
  const rows: number[] = [];
  if (codes && accepted.includes(true))
    for (let row = 0; row < rowCount; row++) if (accepted[codes[row]]) rows.push(row);
  return rows;
}

/** The rows that say "Total" further along, as a pivot table's do, and those that no word marks but may be sums. */
function otherCandidates(
  store: ColumnStore,
  lastRows: number[],
  { labels, amounts, exposure }: TotalColumns,
): number[] {
  if (!amounts || store.rowCount < 3) return [];
  const factors = labels.filter(({ texts }) => texts.length <= MOST_TEXTS_OF_A_FACTOR);
  const worded = factors
    .map((column) => rowsWithText(column, store.rowCount, isTotalLabel))
    .filter((rows) => rows.length <= MOST_INNER_TOTALS)
    .flat();
  const [amountAt, exposureAt] = [valuesOf(amounts), valuesOf(exposure)];
  const unworded =
    labels.length === 0
      ? lastRows.filter((row) => row >= FEWEST_ROWS_WITHOUT_LABELS && exposureAt(row) > exposureAt(row - 1))
      : (exposure && factors[0] ? rowsWithText(factors[0], store.rowCount, isBlank) : lastRows).filter((row) =>
          labels.every((column) => isBlank(cellAt(column, row))),
        );
  return worded.concat(unworded.filter((row) => amountAt(row) > 1));
}

/** The rows that bear one label, such as "Total". */
interface Group {
  size: number;
  allLeaveBlank: boolean;
  worstMatch: number;
  bestMatch: number;
}

/**
 * "Total" may be a real level, such as a kind of cover, so the rows that bear a label are judged together: they are
 * totals if all leave another label blank, or all hold the sum of the rows above. A row with no word and no label is a
 * total if its claims and exposure both add up; as the last row, if its claims do.
 */
export function markTotals(ledger: RowLedger, shape: TotalColumns): void {
  const { store } = ledger;
  const { labels, amounts, columns } = shape;
  const startsWithWord = new Set(store.totalLabelRows);
  const lastRows = [store.parts ? store.parts[0].rowCount - 1 : -1, store.rowCount - 1].filter((row) => row > 1);
  const candidates = [...new Set(store.totalLabelRows.concat(otherCandidates(store, lastRows, shape)))]
    .filter((row) => ledger.marks[row] === 0 && !(amounts && matchKey(cellAt(amounts, row)) === "?"))
    .sort((a, b) => a - b);
  if (candidates.length === 0) return;

  const wordsAt = (row: number): NamedColumn[] => columns.filter((column) => isTotalLabel(String(cellAt(column, row))));
  const leavesBlank = (row: number): boolean => labels.some((column) => isBlank(cellAt(column, row)));
  const groups = new Map<string, Group>();
  const groupAt = (row: number): Group => {
    const key = [startsWithWord.has(row), ...wordsAt(row).map((column) => matchKey(cellAt(column, row)))].join();
    if (!groups.has(key)) groups.set(key, { size: 0, allLeaveBlank: true, worstMatch: Infinity, bestMatch: DIFFERS });
    return groups.get(key)!;
  };
  const topMatch = compareWithSums(ledger, shape, candidates, (row, match) => {
    const group = groupAt(row);
    group.size++;
    group.allLeaveBlank &&= leavesBlank(row);
    if (row > 0) group.worstMatch = Math.min(group.worstMatch, match);
    group.bestMatch = Math.max(group.bestMatch, match);
    return true;
  });

  const isTotal = (row: number, match: number): boolean => {
    const words = wordsAt(row);
    const { size, allLeaveBlank, worstMatch, bestMatch } = groupAt(row);
    const isLast = lastRows.includes(row);
    if (words.length === 0 && !startsWithWord.has(row)) {
      return match >= (isLast && labels.length > 0 ? ADDS_UP : BOTH_ADD_UP);
    }
    if (words.some((column) => !labels.includes(column) || NEVER_A_LEVEL.test(matchKey(cellAt(column, row)))))
      return true;
    if (row === 0 && size === 1 && topMatch >= ADDS_UP && valuesOf(amounts)(row) > 1) return true;
    if (row > 0 && worstMatch >= FITS && bestMatch >= ADDS_UP) return true;
    if (leavesBlank(row) && (match >= ADDS_UP || (allLeaveBlank && startsWithWord.has(row)))) return true;
    if (words.length === 0)
      return match === BOTH_ADD_UP || (isLast && (size <= 2 ? labels.length === 0 : match >= ADDS_UP));
    // "North Total", beneath North's only row.
    const [column] = words;
    const namesRowAbove = row > 0 && matchKey(cellAt(column, row)).startsWith(`${matchKey(cellAt(column, row - 1))} `);
    if (size <= 2 && match >= (namesRowAbove ? FITS : ADDS_UP)) return true;
    if (size === 1 && isLast) {
      const word = shown(cellAt(column, row));
      ledger.remark(
        "data/not-a-total",
        `${placeOf(store, row, column.name)}: ${word} is read as data, as it is not the sum of the rows above.`,
        { column: column.name, row: rowNumber(store, row) },
      );
    }
    return false;
  };
  compareWithSums(ledger, shape, candidates, (row, match) => {
    if (isTotal(row, match)) ledger.leaveOut(row, "total");
    return ledger.marks[row] !== 0;
  });
}
