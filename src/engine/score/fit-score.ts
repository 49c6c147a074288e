import type { CountFit } from "../counts/count-fit.js";
import { tauEstimate } from "../counts/fit-cross-section.js";
import { standardErrorAt } from "../numerics/maximise.js";
import { cellRates } from "../regression/regression.js";
import { tariffAt } from "../regression/tariff.js";
import { levelsOfHistories } from "./history-tree.js";
import { relativityAt, type Structure } from "./structure.js";
import type { StructureFitter } from "./structure-fitter.js";

export interface LevelSummary {
  relativity: number;
  error?: number;
  /** Of the fitted rows. */
  exposure?: number;
  claims?: number;
}

export interface ScoreFit extends CountFit {
  structure: Structure;
  byLevel: LevelSummary[];
  /** The fitted premiums' total over that of the best level's premiums. */
  meanCoefficient: number;
}

/** The claim score of one structure, in the paper's parameters. */
export function fitScore(fitter: StructureFitter, structure: Structure): ScoreFit {
  const { data, family, shape, likelihood, tree } = fitter;
  const { curve, maximum } = fitter.fit(structure);
  const { point } = maximum;
  const { curveIndex } = likelihood;
  const standardError = standardErrorAt(maximum);
  const parameter = point[curveIndex];
  const delta = curve.delta(parameter);
  const error = standardError([[curveIndex, delta.slope]]);
  const best = curve.bestLevel(parameter);

  const byLevel = Array.from({ length: structure.levels }, (_, state) => {
    const relativity = relativityAt(state + 1, delta.value, shape);
    return {
      relativity,
      error: error && error * state * (shape === "linear" ? 1 : relativity),
      exposure: 0,
      claims: 0,
    };
  });
  const levels = levelsOfHistories(tree, structure);
  const rates = cellRates(data.regression, point);
  const { exposure, claims, heldOut, size } = data.portfolio;
  let aPriori = 0;
  let premiums = 0;
  for (let row = 0; row < size; row++) {
    if (heldOut?.[row]) continue;
    const level = byLevel[levels[tree.historyOf[row]] - 1];
    const mean = rates[data.regression.cellOf[row]] * data.ratedExposure[row];
    level.exposure += exposure[row];
    level.claims += claims[row];
    aPriori += mean;
    premiums += mean * level.relativity;
  }

  const bound = parameter === 0 ? "lower" : parameter >= curve.endless ? "upper" : undefined;
  return {
    structure,
    tariff: tariffAt(data.regression, point, standardError, { value: best.value, slopes: [[curveIndex, best.slope]] }),
    parameters: [{ name: "delta", value: delta.value, error, bound }, ...tauEstimate(family, point, standardError)],
    loglik: maximum.value,
    holdout: data.scored && fitter.holdoutScores({ structure, curve, point }),
    byLevel,
    meanCoefficient: premiums / aPriori,
  };
}
