import type { Cell } from "../../tables/cells.js";
import { HEADER_WORDS, headerLetters } from "./header-words.js";

export type Role =
  "claims" | "exposure" | "id" | "period" | "factor" | "numeric" | "offset" | "experience" | "past" | "ignore";

export interface RoleGuess {
  role: Role;
  /** Why a column is left out, or that its role was guessed from its values alone. */
  reason?: string;
  /** What a column that is left out seems to hold. */
  holds?: "premium" | "cost";
}

export interface ColumnFacts {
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
const FROM_VALUES = "Guessed from its values.";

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

function ratingRole(
  column: ColumnFacts,
  columns: readonly ColumnFacts[],
  taken: ReadonlyMap<Role, ColumnFacts>,
): RoleGuess {
  const leftOut = (reason: string, holds?: RoleGuess["holds"]): RoleGuess => ({ role: "ignore", reason, holds });
  const levels = column.values.length;
  const [claims, exposure] = [taken.get("claims"), taken.get("exposure")];
  if (says(column, "past") && isCount(column)) return { role: "past" };
  if (column.isNumeric && says(column, "premium"))
    return leftOut("A premium is a result of rating, not a risk factor.", "premium");
  if (column.isNumeric && claims && followsClaims(column, claims)) {
    return leftOut("It is known only after a claim, so it cannot predict one.", "cost");
  }
  if (column.isNumeric && !claims && says(column, "cost")) return leftOut("It looks like a cost.", "cost");
  if (levels < 2) return leftOut(levels === 0 ? "It is empty." : "It has only one value.");
  if (!column.isNumeric) {
    const isTooFine = levels > MOST_LEVELS || (levels > 20 && levels > column.rows / 5);
    return isTooFine ? leftOut("It has too many different values for a factor.") : { role: "factor" };
  }
  if (says(column, "id") || says(column, "start")) return leftOut("It looks like a key or a date.");
  if (exposure && isLogOf(column, exposure)) return leftOut(`It is the logarithm of ${exposure.header}.`);
  const logs = columns.find((other) => isLogOf(other, column));
  if (logs) return leftOut(`Its logarithm, ${logs.header}, is used instead.`);
  if (column.share((value) => value === 0 || value === 1) === 1) return { role: "numeric" };
  const isCode = isWhole(column) && levels <= (says(column, "category") ? MOST_CODE_LEVELS : MOST_NUMBER_LEVELS);
  return { role: isCode ? "factor" : "numeric" };
}

/** A role for each column, from its header and from its values. */
export function guessRoles(columns: readonly ColumnFacts[]): RoleGuess[] {
  const guesses = new Map<ColumnFacts, RoleGuess>();
  const taken = new Map<Role, ColumnFacts>();
  const assign = (role: Role, test: (column: ColumnFacts) => boolean, reason?: string): void => {
    const column = taken.has(role)
      ? undefined
      : columns.find((candidate) => !guesses.has(candidate) && test(candidate));
    if (!column) return;
    taken.set(role, column);
    guesses.set(column, { role, reason });
  };
  const hasPast = columns.some((column) => says(column, "past"));
  for (const [role, byHeader] of SINGLE_ROLES) {
    // Without earlier claims to go with it, experience is a rating column like any other.
    if (role !== "experience" || hasPast) for (const test of byHeader) assign(role, test);
  }
  for (const [role, , byValues] of SINGLE_ROLES) assign(role, byValues, FROM_VALUES);
  return columns.map((column) => guesses.get(column) ?? ratingRole(column, columns, taken));
}
