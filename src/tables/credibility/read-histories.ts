import { InputError } from "../../engine/errors.js";
import { readChoice, readMatrix, readVector, type Vector } from "../arguments.js";
import { type Argument, isOmitted } from "../cells.js";
import { checkLimit, LIMITS } from "../limits.js";
import { counted } from "../wording.js";

/** Claims and expected claims, a row a history, oldest period first. */
export interface Histories {
  claims: number[][];
  premiums: number[][];
  /** True if the user's histories are columns. */
  inColumns: boolean;
}

export function describeShape(rows: readonly (readonly unknown[])[]): string {
  return `${counted(rows.length, "row")} and ${counted(rows[0].length, "column")}`;
}

export function sameShape(left: number[][], right: number[][]): boolean {
  return left.length === right.length && left[0].length === right[0].length;
}

function transposed(rows: number[][]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

function requirePremiums(premiums: Argument): void {
  if (isOmitted(premiums)) throw new InputError("premiums is missing. Give the expected claims of each period.");
}

function checkPeriods(count: number): void {
  checkLimit(count, LIMITS.lags, "periods", "Select only the cells of the history.");
}

/** One history's expected claims. A blank, like 0, is an uninsured period. */
export function readPremiums(premiums: Argument): Vector {
  requirePremiums(premiums);
  const vector = readVector(premiums, "premiums", { min: 0 }, 0);
  checkPeriods(vector.values.length);
  return vector;
}

/** A row of premiums for each row of `claims`, from a range of the same shape, one history or one number. */
function spreadOver(claims: number[][], premiums: number[][]): number[][] | undefined {
  if (sameShape(claims, premiums)) return premiums;
  const periods = claims[0].length;
  const cells = premiums.flat();
  const shared = cells.length === 1 ? Array<number>(periods).fill(cells[0]) : cells;
  // Across a square block, a line of premiums may as well be one for each policyholder.
  const isOneHistory = premiums.length === 1 || (premiums[0].length === 1 && claims.length !== periods);
  return isOneHistory && shared.length === periods ? claims.map(() => shared) : undefined;
}

/** The arguments of `CRED.FACTOR`. */
export function readHistories(claimCells: Argument, premiumCells: Argument, by: Argument): Histories {
  const givenClaims = readMatrix(claimCells, "claims", { min: 0, whole: true }, NaN);
  requirePremiums(premiumCells);
  const givenPremiums = readMatrix(premiumCells, "premiums", { min: 0 }, 0);
  if (isOmitted(by) && givenClaims.length > 1 && givenClaims[0].length === 1) {
    throw new InputError(
      'claims: a single column may be one history, or one period of several policyholders. Set by to "columns" for the first, or "rows" for the second.',
    );
  }
  const inColumns = readChoice(by, "by", ["rows", "columns"], "rows") === "columns";
  const claims = inColumns ? transposed(givenClaims) : givenClaims;
  checkPeriods(claims[0].length);
  const premiums = spreadOver(claims, inColumns ? transposed(givenPremiums) : givenPremiums);
  if (!premiums) {
    throw new InputError(
      `premiums: the range has ${describeShape(givenPremiums)}, but claims has ${describeShape(givenClaims)}. Give the same shape, one ${inColumns ? "column" : "row"} for all histories, or one number.`,
    );
  }
  claims.forEach((counts, history) =>
    counts.forEach((count, period) => {
      const isInsured = premiums[history][period] > 0;
      if (isInsured ? count >= 0 : !(count > 0)) return;
      const [row, column] = inColumns ? [period, history] : [history, period];
      const fault = isInsured
        ? "a blank stands in an insured period. Enter 0 for no claims, or a premium of 0 for an uninsured period."
        : `${counted(count, "claim")} in an uninsured period, whose premium is 0. Give that period its premium, or remove the claims.`;
      throw new InputError(`claims, row ${row + 1}, column ${column + 1}: ${fault}`);
    }),
  );
  return { claims, premiums, inColumns };
}
