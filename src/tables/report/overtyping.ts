import { InputError } from "../../engine/errors.js";
import { cellText, isBlank } from "../cells.js";
import type { ReportLine } from "./write-report.js";
import type { ReportRow } from "./report.js";

/** The column that repeats each figure as it was computed, and so shows which ones were overtyped. */
export const ORIGINAL = "Original";

/** Figures this close differ only as 15 digits differ from 17. */
const UNTOUCHED = 1e-12;
/** Figures this close differ only as a table rounded to four decimals does. */
const ROUNDED = 1e-3;

export function agree(left: number, right: number, tolerance = UNTOUCHED): boolean {
  return Math.abs(left - right) <= tolerance * Math.max(Math.abs(left), Math.abs(right));
}

export function withOriginal(line: ReportLine): ReportLine {
  return { ...line, more: { ...line.more, [ORIGINAL]: line.estimate } };
}

/** A blank counts as 0, which is how old builds of Excel pass it. A cleared Estimate is not overtyped. */
export function isOvertyped(row: ReportRow): boolean {
  return !isBlank(row.cell()) && !agree(row.number(), row.optionalNumber(ORIGINAL) ?? 0);
}

/**
 * A row shows one value twice, as `Estimate` and as `Relativity`, and either may have been overtyped. The one that has
 * left `fitted` wins; if both have, they must agree. All three are on one scale.
 */
export function settleOvertyping(row: ReportRow, estimate?: number, relativity?: number, fitted = NaN): number {
  if (estimate === undefined || relativity === undefined) {
    const only = estimate ?? relativity;
    if (only === undefined)
      throw new InputError(`${row.where} (${row.name}): Estimate and Relativity are both blank. Enter one.`);
    return only;
  }
  for (const tolerance of [UNTOUCHED * (1 + Math.abs(estimate)), ROUNDED]) {
    const near = (left: number, right: number): boolean => Math.abs(left - right) <= tolerance;
    if (near(estimate, relativity)) return estimate;
    if (near(estimate, fitted) !== near(relativity, fitted)) return near(estimate, fitted) ? relativity : estimate;
  }
  throw new InputError(
    `${row.where} (${[row.name, cellText(row.level)].join(" ").trim()}): Estimate and Relativity do not agree. Change only one of them, or clear the other.`,
  );
}
