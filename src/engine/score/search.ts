import { reportProgress } from "../progress.js";
import type { HoldoutScores } from "../validation/holdout-scores.js";
import type { LevelCurve } from "./level-curve.js";
import type { Structure } from "./structure.js";
import type { StructureFitter } from "./structure-fitter.js";

export const RANKINGS = ["loglik", "holdout loglik", "holdout poisson loglik", "holdout mse"] as const;
export type Ranking = (typeof RANKINGS)[number];

export interface Candidate {
  structure: Structure;
  curve: LevelCurve;
  point: Float64Array;
  loglik: number;
  holdout?: HoldoutScores;
}

const TIE = 1e-6;

/** Larger is better. Squared errors are summed, so that a tie means the same for every score. */
function meritOf({ loglik, holdout }: Candidate, ranking: Ranking): number {
  if (ranking === "loglik") return loglik;
  if (ranking === "holdout mse") return -holdout!.mse * holdout!.rows;
  return ranking === "holdout loglik" ? holdout!.loglik! : holdout!.poissonLoglik;
}

/** Best first. Structures that tie go by fewer levels, then smaller jump, then lower entry. */
function rank(candidates: readonly Candidate[], ranking: Ranking): Candidate[] {
  const sorted = candidates
    .map((candidate) => ({ candidate, merit: meritOf(candidate, ranking) }))
    .sort((a, b) => b.merit - a.merit);
  sorted.forEach((entry, index) => {
    if (index > 0 && sorted[index - 1].merit - entry.merit <= TIE) entry.merit = sorted[index - 1].merit;
  });
  const simpler = (a: Structure, b: Structure): number => a.levels - b.levels || a.jump - b.jump || a.entry - b.entry;
  return sorted
    .sort((a, b) => b.merit - a.merit || simpler(a.candidate.structure, b.candidate.structure))
    .map(({ candidate }) => candidate);
}

export function fitCandidate(fitter: StructureFitter, structure: Structure, start?: ArrayLike<number>): Candidate {
  const { curve, maximum } = fitter.fit(structure, start);
  return { structure, curve, point: maximum.point, loglik: maximum.value };
}

/** Fits every structure, each from its neighbour: the previous entry level, or the last fit with the same one. */
function fitAll(fitter: StructureFitter, structures: readonly Structure[]): Candidate[] {
  const candidates: Candidate[] = [];
  let firstOfRule: Candidate | undefined;
  for (const [index, structure] of structures.entries()) {
    if (index % 16 === 0)
      reportProgress(`Fitting structure ${index + 1} of ${structures.length}`, index / structures.length);
    const previous = candidates.at(-1);
    const sameRule = previous?.structure.levels === structure.levels && previous.structure.jump === structure.jump;
    candidates.push(fitCandidate(fitter, structure, (sameRule ? previous : firstOfRule)?.point));
    if (!sameRule) firstOfRule = candidates.at(-1);
  }
  return candidates;
}

/** The best `top` of `structures`, each fitted to convergence. */
export function searchStructures(
  fitter: StructureFitter,
  structures: readonly Structure[],
  ranking: Ranking,
  top: number,
): Candidate[] {
  const candidates = fitAll(fitter, structures);
  const score = (list: Candidate[]): Candidate[] =>
    list.map((candidate, index) => {
      if (index % 64 === 63) reportProgress("Scoring the held-out rows", index / list.length);
      return { ...candidate, holdout: fitter.holdoutScores(candidate) };
    });
  if (ranking !== "loglik") return rank(score(candidates), ranking).slice(0, top);
  const best = rank(candidates, ranking).slice(0, top);
  return fitter.data.scored ? score(best) : best;
}
