// Release 0.1.0 saved a table's roles only once the user changed one. Its other workbooks rest on its guesses, which this
// file repeats so that they open as they were. It must not change: new rules go in roles.ts.
import { type Argument, type Cell, isBlank } from "../../tables/cells.js";
import { decidedMark, numberUnder, readingsOf } from "../../tables/number-text.js";
import { type Grid, gridOf, judgedRows, namedColumns } from "./grid.js";
import { HEADER_WORDS, headerLetters } from "../../tables/data/header-words.js";
import type { Roles } from "./role-settings.js";
import type { Role } from "./roles.js";

interface ColumnFacts {
  header: string;
  /** Its distinct values, blanks aside. */
  values: Cell[];
  /** A number for each row; NaN where the cell is none. */
  numbers: Float64Array;
  rows: number;
  isNumeric: boolean;
  /** The share of its filled cells that pass a test. */
  share: (test: (value: number) => boolean) => number;
}

const MOST_LEVELS = 200;
const MOST_NUMBER_LEVELS = 8;
const MOST_CODE_LEVELS = 60;
const NEARLY_ALL = 0.9;
const JUDGED_ROWS = 200_000;

const says = (column: ColumnFacts, words: keyof typeof HEADER_WORDS): boolean =>
  HEADER_WORDS[words].test(headerLetters(column.header));
const isWhole = (column: ColumnFacts): boolean => column.share(Number.isInteger) >= NEARLY_ALL;
const isCount = (column: ColumnFacts): boolean =>
  isWhole(column) && column.share((value) => value >= 0 && value < 1_000) >= NEARLY_ALL;

function holdsYears(column: ColumnFacts): boolean {
  const isYear = (value: Cell): boolean => /^(?:199|20[0-9])\d(?:\s*[/-]\s*\d{2,4})?$/.test(String(value).trim());
  return column.values.length > 1 && column.values.length <= 30 && column.values.every(isYear);
}

/** The roles that one column each takes: how its header shows it, and failing that, how its values do. */
const SINGLE_ROLES: [
  Role,
  byHeader: ((column: ColumnFacts) => boolean)[],
  byValues: (column: ColumnFacts) => boolean,
][] = [
  [
    "claims",
    [
      (column) => says(column, "claims") && isCount(column),
      (column) => says(column, "claims") && column.values.length < 30,
    ],
    (column) =>
      isCount(column) &&
      column.values.length > 2 &&
      column.share((value) => value === 0) > 0.5 &&
      !says(column, "past"),
  ],
  [
    "exposure",
    [(column) => says(column, "exposure") && column.isNumeric && column.share((value) => value >= 0) >= NEARLY_ALL],
    (column) =>
      column.values.length > 2 &&
      column.share((value) => value > 0 && value <= 1.01) > 0.99 &&
      column.share((value) => value > 0.99) > 0.2,
  ],
  ["period", [(column) => says(column, "period"), (column) => says(column, "start")], holdsYears],
  [
    "id",
    [(column) => says(column, "id")],
    (column) =>
      column.values.length > Math.max(MOST_LEVELS / 4, column.rows / 15) && column.share(Number.isFinite) === 0,
  ],
  ["experience", [(column) => says(column, "experience") && column.isNumeric], () => false],
];

/** True for a column that is zero whenever there is no claim, and mostly not otherwise: an outcome, not a risk factor. */
function followsClaims(column: ColumnFacts, claims: ColumnFacts): boolean {
  const tally = { without: 0, with: 0, filled: 0 };
  for (const [row, count] of claims.numbers.entries()) {
    const isFilled = Boolean(column.numbers[row]);
    if (count === 0 && isFilled) return false;
    if (count === 0) tally.without++;
    if (count > 0) tally.with++;
    if (count > 0 && isFilled) tally.filled++;
  }
  return tally.without >= 10 && tally.filled > tally.with / 2;
}

/** True if `logs` is the logarithm of `column`, give or take a constant. */
function isLogOf(logs: ColumnFacts, column: ColumnFacts): boolean {
  if (logs === column || !logs.isNumeric || column.values.length < 3) return false;
  const gap = (row: number): number => Math.log(column.numbers[row]) - logs.numbers[row];
  return column.numbers.every((_, row) => Math.abs(gap(row) - gap(0)) < 1e-3);
}

function ratingRole(column: ColumnFacts, columns: readonly ColumnFacts[], taken: ReadonlyMap<Role, ColumnFacts>): Role {
  const levels = column.values.length;
  const [claims, exposure] = [taken.get("claims"), taken.get("exposure")];
  if (says(column, "past") && isCount(column)) return "past";
  if (levels < 2) return "ignore";
  if (!column.isNumeric) return levels > MOST_LEVELS || (levels > 20 && levels > column.rows / 5) ? "ignore" : "factor";
  const isLeftOut =
    says(column, "premium") ||
    (claims ? followsClaims(column, claims) : says(column, "cost")) ||
    says(column, "id") ||
    says(column, "start") ||
    (exposure && isLogOf(column, exposure)) ||
    columns.some((other) => isLogOf(other, column));
  if (isLeftOut) return "ignore";
  if (column.share((value) => value === 0 || value === 1) === 1) return "numeric";
  const isCode = isWhole(column) && levels <= (says(column, "category") ? MOST_CODE_LEVELS : MOST_NUMBER_LEVELS);
  return isCode ? "factor" : "numeric";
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
  return { header, values, numbers, rows: rows.length, isNumeric: share(Number.isFinite) >= NEARLY_ALL, share };
}

/** The roles that release 0.1.0 guessed. */
export function firstReleaseRoles(data: Argument): Roles {
  const grid = gridOf(data);
  const rows = Array.from(judgedRows(grid, JUDGED_ROWS).judged);
  const columns = namedColumns(grid).map((column) => factsOf(grid, column, rows));
  const roles = new Map<ColumnFacts, Role>();
  const taken = new Map<Role, ColumnFacts>();
  const assign = (role: Role, test: (column: ColumnFacts) => boolean): void => {
    const column = taken.has(role) ? undefined : columns.find((candidate) => !roles.has(candidate) && test(candidate));
    if (!column) return;
    taken.set(role, column);
    roles.set(column, role);
  };
  const hasPast = columns.some((column) => says(column, "past"));
  for (const [role, byHeader] of SINGLE_ROLES) {
    if (role !== "experience" || hasPast) for (const test of byHeader) assign(role, test);
  }
  for (const [role, , byValues] of SINGLE_ROLES) assign(role, byValues);
  return columns.map((column) => [column.header, roles.get(column) ?? ratingRole(column, columns, taken)]);
}
