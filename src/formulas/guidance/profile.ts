import { InputError } from "../../engine/errors.js";
import { type Argument, type Cell, isBlank, matchKey, type Table } from "../../tables/cells.js";
import { decidedMark, numberUnder, readingsOf } from "../../tables/number-text.js";
import { type Grid, gridOf } from "./grid.js";
import { type ColumnFacts, guessRoles, type RoleGuess } from "./roles.js";

/** Longer data is judged from this many rows, in runs: every other row of a panel would skip every other year. */
const JUDGED_ROWS = 200_000;
const RUN_ROWS = 1_000;
const PREVIEW_ROWS = 3;
const SAMPLES = 200;
/** A column is one of numbers although a few cells are not: the check of the data points those out. */
const NUMERIC_SHARE = 0.9;

export interface ColumnProfile extends RoleGuess {
  header: string;
  /** Its distinct values as they first occur; of many, the first 200. */
  samples: Cell[];
  distinct: number;
  isNumeric: boolean;
}

export interface DataProfile {
  /** The header's row in the range; the top row is 1. */
  headerRow: number;
  rows: number;
  /** The columns that have a header of their own. */
  columns: ColumnProfile[];
  /** Headers that several columns share. Such columns cannot be used. */
  repeatedHeaders: string[];
  preview: Table;
}

function factsOf(grid: Grid, column: number, rows: readonly number[]): ColumnFacts {
  const header = grid.headers[column];
  const cells = rows.map((row) => grid.cell(row, column));
  const values = [...new Set(cells)].filter((cell) => !isBlank(cell) && cell !== "?" && cell !== header);
  const texts = values.filter((cell) => typeof cell === "string" && !/^\p{L}/u.test(cell)).map(String);
  const readings = texts.map(readingsOf);
  const mark = decidedMark(readings) ?? ".";
  const parsed = new Map<Cell, number>(texts.map((text, index) => [text, numberUnder(readings[index], mark)]));
  const numbers = Float64Array.from(cells, (cell) => (typeof cell === "number" ? cell : (parsed.get(cell) ?? NaN)));
  const filled = cells.filter((cell) => !isBlank(cell) && cell !== "?").length;
  const share = (test: (value: number) => boolean): number => numbers.filter(test).length / Math.max(filled, 1);
  return { header, values, numbers, rows: rows.length, isNumeric: share(Number.isFinite) >= NUMERIC_SHARE, share };
}

/** What a table holds, with a guess at each column's role. */
export function profileData(data: Argument): DataProfile {
  const grid = gridOf(data);
  const stride = Math.ceil(grid.rowCount / JUDGED_ROWS);
  const judged: number[] = [];
  let rows = 0;
  for (let row = 0; row < grid.rowCount; row++) {
    if (grid.isData(row) && Math.floor(rows++ / RUN_ROWS) % stride === 0) judged.push(row);
  }
  if (rows === 0)
    throw new InputError("There are no rows beneath the header. Select the header row and the data together.");
  const keys = grid.headers.map(matchKey);
  const isRepeated = (key: string): boolean => key !== "" && keys.indexOf(key) !== keys.lastIndexOf(key);
  const named = keys.flatMap((key, column) => (key === "" || isRepeated(key) ? [] : column));
  const facts = named.map((column) => factsOf(grid, column, judged));
  const guesses = guessRoles(facts);
  const firstRows = Array.from({ length: Math.min(grid.rowCount, 50) }, (_, row) => row).filter(grid.isData);
  return {
    headerRow: grid.headerRow,
    rows,
    columns: facts.map(({ header, values, isNumeric }, index) => ({
      header,
      samples: values.slice(0, SAMPLES),
      distinct: values.length,
      isNumeric,
      ...guesses[index],
    })),
    repeatedHeaders: grid.headers.filter(
      (_, column) => isRepeated(keys[column]) && keys.indexOf(keys[column]) === column,
    ),
    preview: [
      grid.headers,
      ...firstRows.slice(0, PREVIEW_ROWS).map((row) => keys.map((_, column) => grid.cell(row, column))),
    ],
  };
}
