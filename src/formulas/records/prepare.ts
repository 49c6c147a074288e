import { reportProgress } from "../../engine/progress.js";
import { overlappingRows } from "../../engine/records/cover-rows.js";
import { type Argument, cellText, isOmitted } from "../../tables/cells.js";
import { isColumnStore } from "../../tables/data/column-store.js";
import { yearsCovered } from "../../tables/data/cover.js";
import { NO_END } from "../../tables/data/date-columns.js";
import { readClaims } from "../../tables/records/read-claims.js";
import { policyColumns, type PolicyRows, readPolicies } from "../../tables/records/read-policies.js";
import type { Settings } from "../../tables/settings.js";
import { type Grid, gridOf } from "../guidance/grid.js";
import { joinClaims, type JoinedClaims } from "./join-claims.js";

/** The policies and their claims as read, before any exposure is counted. */
export interface Extract extends PolicyRows {
  settings: Settings;
  /** Every column of the extract. Its rows are the store's. */
  grid: Grid;
  /** Absent without a table of claims. */
  claims?: JoinedClaims;
}

/** The arrays are by row of the store. */
export interface Experience extends Extract {
  exposure: Float64Array;
  overlaps: Uint8Array;
}

/** Rows with one id and the same dates are told apart by their other cells, so that their order decides nothing. */
function comesFirst({ headers, cell }: Grid, row: number, other: number): boolean {
  for (let column = 0; column < headers.length; column++) {
    const [mine, theirs] = [cellText(cell(row, column)), cellText(cell(other, column))];
    if (mine !== theirs) return mine < theirs;
  }
  return false;
}

/** Without a valuation date, nobody can say how long a row without an end has run. */
function refuseOpenEnds({ cover, ledger }: PolicyRows, settings: Settings): void {
  const row = ledger.keptRows().find((kept) => cover.lastDay[kept] === NO_END);
  if (row === undefined) return;
  const wayOut = "Give the date to which it runs, as in as at=2024-12-31.";
  throw ledger.errorAt(row, settings.text("end")!, `the cover has no end. ${wayOut}`);
}

export function readExtract(table: Argument, settings: Settings, claimsTable: Argument): Extract {
  const countsNilClaims = settings.choice("nil claims", ["skip", "count"]) === "count";
  reportProgress("Reading the policies");
  const policies = readPolicies(table, settings);
  const grid = gridOf(table, policyColumns(settings));
  if (!isColumnStore(claimsTable) && isOmitted(claimsTable)) return { ...policies, settings, grid };
  reportProgress("Matching the claims");
  const outranks = (row: number, other: number): boolean => comesFirst(grid, row, other);
  const claims = joinClaims(policies, readClaims(claimsTable, settings), countsNilClaims, outranks);
  return { ...policies, settings, grid, claims };
}

/** The work behind BMS.EXPERIENCE, the pane's step and `bonus-malus prepare`. */
export function prepareExperience(table: Argument, settings: Settings, claimsTable: Argument): Experience {
  const extract = readExtract(table, settings, claimsTable);
  const { cover, ledger } = extract;
  if (cover.asAt === undefined) refuseOpenEnds(extract, settings);
  const rows = ledger.keptRows();
  const exposure = new Float64Array(ledger.store.rowCount);
  for (const row of rows) exposure[row] = yearsCovered(cover, row);
  return { ...extract, exposure, overlaps: overlappingRows(cover, rows) };
}
