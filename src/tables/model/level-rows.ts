import type { LevelSummary } from "../../engine/score/fit-score.js";
import { matchKey } from "../cells.js";
import { settleOvertyping } from "../report/overtyping.js";
import { type Report, rowsOf } from "../report/report.js";
import type { ReportLine } from "../report/write-report.js";
import { Z_95 } from "./tariff-lines.js";

/** A scale's relativities by level. The interval is symmetric, so its middle records the fitted value. */
export function levelLines(byLevel: readonly LevelSummary[]): ReportLine[] {
  return byLevel.map(({ relativity, error, exposure, claims }, state) => ({
    section: "level",
    name: "relativity",
    level: state + 1,
    estimate: relativity,
    more: {
      "Std. error": error,
      Relativity: relativity,
      "Lower 95%": relativity - Z_95 * (error ?? 0),
      "Upper 95%": relativity + Z_95 * (error ?? 0),
      Exposure: exposure,
      Claims: claims,
    },
  }));
}

/** The relativities that the model's parameters imply, but for the levels whose own rows were overtyped. */
export function overtypedLevels(report: Report, implied: readonly number[]): number[] {
  const rows = new Map(rowsOf(report, "level", "relativity").map((row) => [matchKey(row.level), row]));
  return implied.map((fromParameters, state) => {
    const row = rows.get(String(state + 1));
    if (!row) return fromParameters;
    const [estimate, relativity] = ["Estimate", "Relativity"].map((column) => row.optionalNumber(column, { above: 0 }));
    const middle = ((row.optionalNumber("Lower 95%") ?? NaN) + (row.optionalNumber("Upper 95%") ?? NaN)) / 2;
    const fitted = middle > 0 ? middle : fromParameters;
    const shown = settleOvertyping(row, estimate, relativity, fitted);
    return Math.abs(shown / fitted - 1) < 1e-9 ? fromParameters : shown;
  });
}
