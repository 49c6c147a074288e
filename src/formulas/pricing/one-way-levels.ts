import { asDoubles, gather } from "../../engine/portfolio/grouping.js";
import { type Factor, isFactor, numbersOf } from "../../engine/portfolio/portfolio.js";
import { type AppliedTerm, logEffects } from "../../engine/terms/term.js";
import { type Cell, matchKey } from "../../tables/cells.js";
import { cellAt, type CellColumn, columnNamed } from "../../tables/data/column-store.js";
import { readFactor } from "../../tables/data/level-column.js";
import { isMissing } from "../../tables/data/number-column.js";
import { LIMITS } from "../../tables/limits.js";
import { decidedMark, type DecimalMark, numberUnder, readingsOf } from "../../tables/number-text.js";
import { bandedFactor } from "../../tables/terms/bands.js";
import type { ObservedRows } from "./observed-rows.js";

const MOST_DISTINCT_NUMBERS = 30;
const BANDS = 10;

function isNamed(name: string): (column: { name: string }) => boolean {
  return (column) => matchKey(column.name) === matchKey(name);
}

/** Cut points near the deciles, rounded to the fewest digits that keep them apart. */
function decileCuts(sorted: Float64Array): number[] {
  const deciles = [
    ...new Set(
      Array.from({ length: BANDS - 1 }, (_, index) => sorted[Math.floor(((index + 1) * sorted.length) / BANDS)]),
    ),
  ];
  let digits = 3;
  const rounded = (): number[] => [...new Set(deciles.map((cut) => Number(cut.toPrecision(digits))))];
  while (rounded().length < deciles.length) digits++;
  return rounded();
}

/** The levels of any column for the observed rows: the model's own factor, deciles of many numbers, or the cells' values. */
export function levelsOf({ priced: { reading }, rows }: ObservedRows, name: string): Factor {
  const { portfolio, ledger, sourceRow } = reading;
  const factor = portfolio.columns.filter(isFactor).find(isNamed(name));
  if (factor) return { ...factor, codes: gather(factor.codes, rows) };
  const column = columnNamed(ledger.store, name);
  const storeRows = gather(sourceRow, rows);
  const numeric = portfolio.columns.find(isNamed(name));
  const values = numeric
    ? asDoubles(gather(numbersOf(numeric).values, rows))
    : numbersIn(column, storeRows, ledger.store.decimalMark);
  const sorted = values?.filter((value) => !Number.isNaN(value)).sort();
  if (values && sorted && new Set(sorted).size > MOST_DISTINCT_NUMBERS)
    return bandedFactor(column.name, values, decileCuts(sorted));
  return readFactor(column, storeRows, ledger, LIMITS.parameters);
}

/** A column's values if all are numbers or blank, which is NaN. */
function numbersIn(column: CellColumn, storeRows: Int32Array, fileMark?: DecimalMark): Float64Array | undefined {
  const readings = column.texts.map(readingsOf);
  const mark = decidedMark(readings) ?? fileMark;
  const ofText = new Map(column.texts.map((text, code) => [text, numberUnder(readings[code], mark)]));
  const cells = Array.from(storeRows, (row) => cellAt(column, row));
  const valueOf = (cell: Cell): number => (typeof cell === "number" ? cell : ofText.get(String(cell))!);
  return cells.some((cell) => Number.isNaN(valueOf(cell)) && !isMissing(String(cell)))
    ? undefined
    : Float64Array.from(cells, valueOf);
}

/** In proportion to what the column `name` multiplies each of `rows` by, if it is one of `terms`. */
export function termRelativities(
  terms: readonly AppliedTerm[],
  size: number,
  name: string,
  rows: Int32Array,
): Float64Array | undefined {
  const term = terms.find(isNamed(name));
  if (!term) return undefined;
  const effects = gather(logEffects(term, size), rows);
  // Any origin gives the same ratios, and one within the data keeps the exponential in range.
  const origin = effects.find(Number.isFinite) ?? 0;
  return effects.map((effect) => Math.exp(effect - origin));
}
