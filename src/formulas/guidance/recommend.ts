import { ANY_MODEL, SIMPLEST_FIRST } from "../../models/index.js";
import { needsPanel } from "../../models/model.js";
import { type Cell, cellText, type Table } from "../../tables/cells.js";
import { resultColumn } from "./reports.js";

/** A gap in log-likelihood that is too small to prefer a model for: a likelihood ratio of about 7. */
export const SLIGHT_GAP = 2;

export interface ModelScore {
  model: string;
  /** Its holdout log-likelihood less the best one. Absent if the model failed. */
  behind?: number;
  /** Why it failed. */
  note: string;
}

export interface Recommendation {
  /** Absent if every model failed. */
  model?: string;
  reason: string;
  scores: ModelScore[];
}

const points = (gap: number): string =>
  `${gap.toLocaleString("en-US", { maximumFractionDigits: gap < 100 ? 1 : 0 })} points`;
const usesHistory = (model: string): boolean => needsPanel(ANY_MODEL.named(model));

/** From `BMS.COMPARE` with a holdout: the simplest model that predicts about as well as the best, and why. */
export function recommendModel(comparison: Table): Recommendation {
  const logliks = resultColumn(comparison, "Holdout loglik");
  const notes = resultColumn(comparison, "Note");
  const isScore = (cell: Cell): cell is number => typeof cell === "number";
  const highest = Math.max(...logliks.filter(isScore));
  const scores = resultColumn(comparison, "Model").map((model, row): ModelScore => {
    const loglik = logliks[row];
    return {
      model: cellText(model),
      behind: isScore(loglik) ? loglik - highest : undefined,
      note: cellText(notes[row]),
    };
  });
  const simplestFirst = SIMPLEST_FIRST.flatMap(({ name }) =>
    scores.filter((score): score is Required<ModelScore> => score.model === name && score.behind !== undefined),
  );
  const pick = simplestFirst.find(({ behind }) => behind > -SLIGHT_GAP);
  if (!pick) return { reason: `No model could be fitted. ${scores[0]?.note ?? ""}`.trim(), scores };
  const best = simplestFirst.find(({ behind }) => behind === 0)!;
  const sentences = [
    pick === best
      ? "It predicted the held-out claims best."
      : `It predicted the held-out claims within ${points(SLIGHT_GAP)} of the best, “${ANY_MODEL.named(best.model).label}”, and is simpler.`,
  ];
  const tariffs = simplestFirst.filter(({ model }) => !usesHistory(model)).map(({ behind }) => behind);
  if (usesHistory(pick.model) && tariffs.length > 0) {
    sentences.push(
      `Claims history matters here: it is ${points(pick.behind - Math.max(...tariffs))} of log-likelihood ahead of the best model that ignores it.`,
    );
  } else if (simplestFirst.some(({ model }) => usesHistory(model)) && tariffs.length > 0) {
    sentences.push("Claims history added too little to be worth rating on.");
  }
  return { model: pick.model, reason: sentences.join(" "), scores };
}
