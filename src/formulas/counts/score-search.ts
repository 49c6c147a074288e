import type { Family } from "../../engine/counts/count-models.js";
import { InputError } from "../../engine/errors.js";
import { type Candidate, type Ranking, RANKINGS, searchStructures } from "../../engine/score/search.js";
import { lattice, type Structure } from "../../engine/score/structure.js";
import { StructureFitter } from "../../engine/score/structure-fitter.js";
import { checkLimit, LIMITS } from "../../tables/limits.js";
import { givenStructure, shapeOf } from "../../tables/model/count-parameters.js";
import type { Settings } from "../../tables/settings.js";
import type { CountStudy } from "./count-study.js";

const DEFAULT_MAX_LEVELS = 22;
/** Those of the largest lattice that `max levels` allows. */
const MOST_STRUCTURES = (LIMITS.maxLevels * (LIMITS.maxLevels + 1) * (2 * LIMITS.maxLevels + 1)) / 6;

export interface SearchPlan {
  structures: Structure[];
  ranking: Ranking;
}

/** The structures that the settings leave open, checked before any data are read. */
export function planSearch(settings: Settings): SearchPlan {
  const fixed = givenStructure(settings);
  const maxLevels = settings.number("max levels", { whole: true, min: 2, max: LIMITS.maxLevels }) ?? DEFAULT_MAX_LEVELS;
  if (fixed.levels && !fixed.jump && !fixed.entry)
    checkLimit(fixed.levels ** 2, MOST_STRUCTURES, "structures", "Give jump or entry too.");
  const structures = lattice(fixed, maxLevels);
  if (structures.length === 0)
    throw new InputError(`settings: jump or entry is above max levels, ${maxLevels}. Lower it, or raise max levels.`);
  const ranking = settings.choice("rank by", RANKINGS) ?? "loglik";
  if (ranking !== "loglik" && !settings.has("holdout"))
    throw new InputError(`rank by: ${ranking} needs a holdout. Add one, as in holdout=30%.`);
  return { structures, ranking };
}

export function fitterFor({ data, settings }: CountStudy, family: Family, { structures }: SearchPlan): StructureFitter {
  return new StructureFitter(data, family, shapeOf(settings), structures.at(-1)!.levels);
}

export function bestCandidates(fitter: StructureFitter, { structures, ranking }: SearchPlan, top: number): Candidate[] {
  return searchStructures(fitter, structures, ranking, top);
}
