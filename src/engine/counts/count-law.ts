import { InputError } from "../errors.js";
import { panelCovariances } from "../panel/panel-covariance.js";
import type { PanelParameters } from "../panel/panel-parameters.js";
import { scoreCovariances, type ScoreLaw } from "../score/score-chain.js";
import type { Family } from "./count-models.js";

/** How a count model's claims arise, given each row's lambda. */
export type CountLaw =
  | { kind: "cross-section"; family: Family; tau: number }
  | ({ kind: "panel" } & PanelParameters)
  | ({ kind: "score"; meanCoefficient: number } & ScoreLaw);

/** The covariance of counts at lags 1 to `lags`. `start` is a claim score's level, or a panel model's period. */
export function countCovariances(law: CountLaw, lambda: number, lags: number, start?: number): Float64Array {
  if (law.kind === "cross-section") return new Float64Array(lags);
  const covariances =
    law.kind === "panel"
      ? panelCovariances(law, lambda, start ?? 1, lags)
      : scoreCovariances(law, lambda, start ?? law.structure.entry, lags);
  if (covariances.every(Number.isFinite)) return covariances;
  throw new InputError(
    "model: its parameters are too extreme for the covariance to be computed. Check them, or use an earlier start.",
  );
}
