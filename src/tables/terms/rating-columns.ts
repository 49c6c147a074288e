import { gather } from "../../engine/portfolio/grouping.js";
import type { RatingColumn } from "../../engine/portfolio/portfolio.js";
import type { Cell } from "../cells.js";
import { type Purpose, readNarrowNumbers } from "../data/amount-columns.js";
import { columnNamed } from "../data/column-store.js";
import { levelKey, readFactor, rejectErrorLevels } from "../data/level-column.js";
import type { NumberColumnRule } from "../data/number-column.js";
import type { RowLedger } from "../data/row-ledger.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../settings.js";
import { bandedFactor } from "./bands.js";
import type { ColumnRequest } from "./term-kind.js";

const RULES = {
  numbers: {
    wanted: "a number",
    blank: "Enter a number, or give the column bands or a curve, so that blanks form a level",
    allowsTruth: true,
  },
  "numbers or blanks": { wanted: "a number", blank: NaN, allowsTruth: true },
} satisfies Record<string, NumberColumnRule>;

/** Gives the columns for some rows of the store, or for all. */
export type RatingReader = (rows: Int32Array | undefined) => RatingColumn[];

/** Checks the cells of the rating columns now. Levels are coded later, once every bad row is known. */
export function readRatingColumns(
  requests: readonly ColumnRequest[],
  settings: Settings,
  purpose: Purpose,
  ledger: RowLedger,
): RatingReader {
  const mostLevels = purpose === "fit" ? LIMITS.shrunkLevels : LIMITS.levelsToPrice;
  const readers = requests.map(({ header, form, cuts }): ((rows?: Int32Array) => RatingColumn) => {
    const column = columnNamed(ledger.store, header);
    if (form === "levels") {
      rejectErrorLevels(column, ledger);
      return (rows) => readFactor(column, rows, ledger, mostLevels);
    }
    const all = readNarrowNumbers(header, RULES[form], settings, ledger);
    return (rows) => {
      const values = rows ? gather(all, rows) : all;
      return cuts ? bandedFactor(column.name, values, cuts) : { name: column.name, values };
    };
  });
  return (rows) => readers.map((read) => read(rows));
}

/** A few cells that are known to be sound, as a request would read them. */
export function columnOfCells({ header: name, form, cuts }: ColumnRequest, cells: readonly Cell[]): RatingColumn {
  if (form === "levels")
    return { name, labels: cells.map(String), keys: cells.map(levelKey), codes: Int32Array.from(cells.keys()) };
  const values = Float64Array.from(cells, (cell) => (typeof cell === "number" ? cell : NaN));
  return cuts ? bandedFactor(name, values, cuts) : { name, values };
}
