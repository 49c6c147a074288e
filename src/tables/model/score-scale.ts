import { COUNT_MODELS, isCountModel } from "../../engine/counts/count-models.js";
import { InputError } from "../../engine/errors.js";
import type { LevelSummary } from "../../engine/score/fit-score.js";
import { relativityAt, type Structure } from "../../engine/score/structure.js";
import { type Argument, matchKey } from "../cells.js";
import { settleOvertyping } from "../report/overtyping.js";
import { rowsOf } from "../report/report.js";
import type { ReportLine } from "../report/write-report.js";
import { checkEntry, PARAMETER_RULES, shapeOf } from "./count-parameters.js";
import { parameterOf, readModel, type StoredModel } from "./stored-model.js";
import { Z_95 } from "./tariff-lines.js";

export interface ScoreScale extends Structure {
  /** By level, from level 1. */
  relativities: number[];
}

/** A claim score's relativities by level. The interval is symmetric, so its middle records the fitted value. */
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

/** A level's relativity follows `delta`, unless its own row was overtyped. */
export function scoreScaleOf(model: StoredModel): ScoreScale {
  const [levels, jump, entry, delta] = (["levels", "jump", "entry", "delta"] as const).map((name) =>
    parameterOf(model, name, PARAMETER_RULES[name]),
  );
  const rows = new Map(rowsOf(model.report, "level", "relativity").map((row) => [matchKey(row.level), row]));
  const shape = shapeOf(model.settings);
  const relativities = Array.from({ length: levels }, (_, state) => {
    const fromDelta = relativityAt(state + 1, delta, shape);
    const row = rows.get(String(state + 1));
    if (!row) return fromDelta;
    const [estimate, relativity] = ["Estimate", "Relativity"].map((column) => row.optionalNumber(column, { above: 0 }));
    const middle = ((row.optionalNumber("Lower 95%") ?? NaN) + (row.optionalNumber("Upper 95%") ?? NaN)) / 2;
    const fitted = middle > 0 ? middle : fromDelta;
    const shown = settleOvertyping(row, estimate, relativity, fitted);
    return Math.abs(shown / fitted - 1) < 1e-9 ? fromDelta : shown;
  });
  if (!relativities.every(Number.isFinite))
    throw new InputError(`model: delta, ${delta}, makes the top relativities overflow. Lower it.`);
  return checkEntry({ levels, jump, entry, relativities });
}

/** A claim-score model's table as a scale. */
export function readScoreScale(argument: Argument): ScoreScale {
  const model = readModel(argument);
  if (isCountModel(model.name) && COUNT_MODELS[model.name].kind === "score") return scoreScaleOf(model);
  throw new InputError(
    `scale: a ${model.name} model has no levels. Give a scale, a design table or a claim-score model.`,
  );
}
