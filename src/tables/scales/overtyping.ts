import { isBlank } from "../cells.js";
import type { ReportLine } from "../report/write-report.js";
import type { ReportRow } from "../report/report.js";

/** The column that repeats each figure as it was computed, and so shows which ones were overtyped. */
export const ORIGINAL = "Original";

export function agree(left: number, right: number, tolerance = 1e-12): boolean {
  return Math.abs(left - right) <= tolerance * Math.max(Math.abs(left), Math.abs(right));
}

export function withOriginal(line: ReportLine): ReportLine {
  return { ...line, more: { ...line.more, [ORIGINAL]: line.estimate } };
}

/** A blank counts as 0, which is how old builds of Excel pass it. A cleared Estimate is not overtyped. */
export function isOvertyped(row: ReportRow): boolean {
  return !isBlank(row.cell()) && !agree(row.number(), row.optionalNumber(ORIGINAL) ?? 0);
}
