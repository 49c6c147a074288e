import { InputError } from "../../engine/errors.js";
import type { Note } from "../../engine/notes.js";
import { asDoubles, gather } from "../../engine/portfolio/grouping.js";
import { type Argument, asRows, cellText, isBlank, plainCell } from "../cells.js";
import { isHeader } from "../scales/lists.js";
import { counted } from "../wording.js";
import { readNarrowNumbers } from "./amount-columns.js";
import { type ColumnStore, isColumnStore } from "./column-store.js";
import type { Reading } from "./read-portfolio.js";
import { RowLedger } from "./row-ledger.js";
import { storeOf } from "./store-of-cells.js";

const ARGUMENT = "against";
const PREMIUM = { wanted: "a premium, which is a number of 0 or more", min: 0, max: 1e100, blank: NaN };
const EXPOSURE = { wanted: "an exposure", blank: NaN };

/** Other premiums, as the header of a column of the data or as a column of cells beside them. */
export type OtherPremiums = { header: string; cells?: undefined } | { header?: undefined; cells: unknown[] };

export function otherPremiumsOf(argument: Argument): OtherPremiums | undefined {
  const rows = asRows(argument);
  if (rows.some((row) => row.length > 1))
    throw new InputError(
      `${ARGUMENT}: the range has several columns. Give one column of premiums, or its header in data.`,
    );
  if (rows.length > 1) return { cells: rows.map((row) => row[0]) };
  return isBlank(rows[0]?.[0]) ? undefined : { header: cellText(rows[0][0]) };
}

/** How many of `cells` stand above the first row of data. They may span the whole range, or start at or below its header. */
function cellsAbove(cells: readonly unknown[], data: Argument, { headerRow, rowCount }: ColumnStore): number {
  const height = isColumnStore(data) ? headerRow + rowCount : asRows(data).length;
  // Old builds of Excel pass a blank header as 0.
  const besideHeader = plainCell(cells[headerRow - 1]);
  if (cells.length === height && !(Number(besideHeader) > 0)) return headerRow;
  const above = Number(isHeader(plainCell(cells[0])));
  if ([rowCount, height - headerRow].includes(cells.length - above)) return above;
  throw new InputError(
    `${ARGUMENT}: it has ${counted(cells.length - above, "cell")}${above ? " beneath its header" : ""}, and data has ${counted(rowCount, "row")} beneath its own. Give a premium beside each row.`,
  );
}

function storeBeside(cells: readonly unknown[], data: Argument, store: ColumnStore): ColumnStore {
  const above = cellsAbove(cells, data, store);
  // The rows are numbered, so that none is taken for a blank one.
  const rows = Array.from({ length: store.rowCount }, (_, row) => [row + 1, plainCell(cells[above + row])]);
  return { ...storeOf([["row", ARGUMENT], ...rows], [ARGUMENT]), headerRow: above };
}

/** A ledger that reads only `storeRows`, and lists their bad cells. */
function ledgerOf(store: ColumnStore, storeRows: Int32Array): RowLedger {
  const ledger = new RowLedger(store, true);
  ledger.marks.fill(1);
  for (const row of storeRows) ledger.marks[row] = 0;
  return ledger;
}

/**
 * The premiums of some rows of the portfolio that `data` was read as, with NaN for a blank. Any other bad cell is an
 * error. Where netting has cut a row's exposure, its premium is cut in proportion.
 */
export function readOtherPremiums(
  { header, cells }: OtherPremiums,
  data: Argument,
  reading: Reading,
  rows: Int32Array,
): { premiums: Float64Array; notes: Note[] } {
  const { settings, portfolio } = reading;
  const { store } = reading.ledger;
  const storeRows = gather(reading.sourceRow, rows);
  const ledger = ledgerOf(cells ? storeBeside(cells, data, store) : store, storeRows);
  const values = readNarrowNumbers(header ?? ARGUMENT, PREMIUM, settings, ledger);
  const [problem] = ledger.problems.values();
  if (problem) throw new InputError(problem.message);
  const notes = ledger.notes().filter(({ code }) => code === "data/numbers-as-text");
  const premiums = asDoubles(gather(values, storeRows));
  if (!reading.ledger.hasRemark("data/netted")) return { premiums, notes };
  const gross = readNarrowNumbers(settings.text("exposure")!, EXPOSURE, settings, ledgerOf(store, storeRows));
  return {
    premiums: premiums.map((premium, at) => (premium * portfolio.exposure[rows[at]]) / gross[storeRows[at]]),
    notes,
  };
}
