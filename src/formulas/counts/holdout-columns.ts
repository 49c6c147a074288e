import type { HoldoutScores } from "../../engine/validation/holdout-scores.js";
import { type Cell, numberOrBlank } from "../../tables/cells.js";

export const HOLDOUT_HEADERS = ["Holdout loglik", "Holdout poisson loglik", "Holdout mse"];

export function holdoutCells(scores: HoldoutScores | undefined): Cell[] {
  return [scores?.loglik, scores?.poissonLoglik, scores?.mse].map(numberOrBlank);
}
