import type { Correlogram } from "../../engine/credibility/correlogram.js";
import type { JointEffects } from "../../engine/credibility/pure-premium.js";
import { InputError } from "../../engine/errors.js";
import { isBlank, matchKey } from "../cells.js";
import { parameterOf, type StoredModel } from "../model/stored-model.js";
import { agree } from "../report/overtyping.js";
import { rowsOf } from "../report/report.js";
import { rounded } from "../wording.js";
import { checkedCorrelogram } from "./read-correlogram.js";
import { checkedEffects } from "./read-effects.js";

/** The row that holds the variance with which each model of the age of claims prices. */
export const VARIANCE_ROWS = { static: "variance by policyholder", dynamic: "variance by period" } as const;
export type AgeModelName = keyof typeof VARIANCE_ROWS;

/** The variance and `rho used`. A variance at or below 0 leaves nothing to rate on. */
export function storedCorrelogram(model: StoredModel): Correlogram {
  const variance = parameterOf(model, VARIANCE_ROWS[model.name as AgeModelName]);
  const rows = variance > 0 ? rowsOf(model.report, "parameter", "rho used") : [];
  const lagOf = (row: (typeof rows)[number]): number => Number(matchKey(row.level));
  rows.sort((left, right) => lagOf(left) - lagOf(right));
  const isCut = variance > 0 && rows.length < rowsOf(model.report, "statistic", "rho").length;
  if (isCut || rows.some((row, index) => lagOf(row) !== index + 1)) {
    throw new InputError("model: rho used needs one row for each lag from 1. Select the whole table, or refit.");
  }
  const correlations = rows.map((row) => row.number());
  return checkedCorrelogram(Math.max(variance, 0), correlations, "model: rho used");
}

/** Nothing for a fit that found no effect, whose delta is infinite and left blank. */
export function storedGamma(model: StoredModel): { d: number; delta: number; eta: number } | undefined {
  const [row] = rowsOf(model.report, "parameter", "delta");
  if (row && (isBlank(row.cell()) || (row.blanksAreZeros && row.cell() === 0))) return undefined;
  const [d, delta] = ["d", "delta"].map((name) => parameterOf(model, name, { above: 0 }));
  if (delta <= 1) {
    throw new InputError(
      `model: delta is ${rounded(delta)}. The mean cost exists only while delta exceeds 1, so there is no premium. Use cost-lognormal, or cap the largest costs.`,
    );
  }
  // eta follows d and delta, unless it has been overtyped itself.
  const [shown, fitted] = ["parameter", "detail"].map((section) =>
    rowsOf(model.report, section, "eta")[0]?.optionalNumber(),
  );
  const isOvertyped = shown !== undefined && !agree(shown, fitted ?? NaN);
  return { d, delta, eta: isOvertyped ? parameterOf(model, "eta", { above: 0 }) : (delta - 1) / d };
}

export function storedLognormal(model: StoredModel): { between: number; within: number } {
  return { between: parameterOf(model, "between", { min: 0 }), within: parameterOf(model, "within", { above: 0 }) };
}

/** A fit whose estimates were repaired prices with its rows `vnn used`, `vcn used` and `vcc used`. */
export function storedEffects(model: StoredModel): JointEffects {
  const suffix = rowsOf(model.report, "parameter", "vnn used").length > 0 ? " used" : "";
  return checkedEffects({
    vnn: parameterOf(model, `vnn${suffix}`, { min: 0 }),
    vcn: parameterOf(model, `vcn${suffix}`),
    vcc: parameterOf(model, `vcc${suffix}`, { min: 0 }),
    within: parameterOf(model, "within", { above: 0 }),
  });
}
