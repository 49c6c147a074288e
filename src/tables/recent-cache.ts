import { sum } from "../engine/numerics/linear-algebra.js";
import { type Argument, asRows, type Rows, sameCells } from "./cells.js";

const MOST_TABLES = 8;
/** Of all the tables together. It leaves room for a model with the largest shrunk factor. */
const MOST_ROWS = 250_000;

/** Remembers what `read` made of the last few ranges, by their cells, for the many formulas that share one. */
export function cachedByCells<Result>(read: (argument: Argument) => Result): (argument: Argument) => Result {
  const recent: { cells: Rows; result: Result }[] = [];
  return (argument) => {
    const cells = asRows(argument);
    const known = recent.find((entry) => sameCells(entry.cells, cells));
    if (known) return known.result;
    const result = read(argument);
    if (cells.length <= MOST_ROWS) recent.splice(0, 0, { cells: cells.map((row) => [...row]), result });
    while (recent.length > MOST_TABLES || sum(recent.map((entry) => entry.cells.length)) > MOST_ROWS) recent.pop();
    return result;
  };
}
