import { type Argument, asRows, type Rows } from "./cells.js";

function sameCells(left: Rows, right: Rows): boolean {
  if (left.length !== right.length) return false;
  // From the bottom, because two tables of one kind start alike.
  for (let row = left.length - 1; row >= 0; row--) {
    const [mine, theirs] = [left[row], right[row]];
    if (mine.length !== theirs.length) return false;
    for (let column = 0; column < mine.length; column++) if (mine[column] !== theirs[column]) return false;
  }
  return true;
}

const MOST_TABLES = 8;
const MOST_ROWS = 10_000;

/** Remembers what `read` made of the last few ranges, by their cells, for the many formulas that share one. */
export function cachedByCells<Result>(read: (argument: Argument) => Result): (argument: Argument) => Result {
  const recent: { cells: Rows; result: Result }[] = [];
  return (argument) => {
    const cells = asRows(argument);
    const known = recent.find((entry) => sameCells(entry.cells, cells));
    if (known) return known.result;
    const result = read(argument);
    if (cells.length <= MOST_ROWS) recent.splice(0, 0, { cells: cells.map((row) => [...row]), result });
    recent.length = Math.min(recent.length, MOST_TABLES);
    return result;
  };
}
