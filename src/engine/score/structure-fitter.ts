import type { CountData } from "../counts/count-fit.js";
import type { Family } from "../counts/count-models.js";
import { maximiseFamily, scoreUnits } from "../counts/fit-cross-section.js";
import { UnitLikelihood } from "../counts/unit-likelihood.js";
import { type Units, unitsOf } from "../counts/units.js";
import { type Bounds, maximise, type Maximum, requireConverged } from "../numerics/maximise.js";
import type { PanelPortfolio } from "../portfolio/portfolio.js";
import type { HoldoutScores } from "../validation/holdout-scores.js";
import { type HistoryTree, historyTree } from "./history-tree.js";
import { curveForUnits, type LevelCurve, stretched } from "./level-curve.js";
import { LevelUnits } from "./level-units.js";
import type { Shape, Structure } from "./structure.js";

export interface StructureFit {
  structure: Structure;
  curve: LevelCurve;
  maximum: Maximum;
}

const QUICK_ITERATIONS = 25;

/** Fits claim-score structures to one portfolio. Those that share levels and jump are quickest one after another. */
export class StructureFitter {
  readonly tree: HistoryTree;
  readonly likelihood: UnitLikelihood;
  /** The fitted rows by history. */
  readonly byHistory: Units;
  private readonly byLevel: LevelUnits;
  private heldOut?: LevelUnits;
  private readonly coldStart: number[];

  constructor(
    readonly data: CountData,
    readonly family: Family,
    readonly shape: Shape,
    mostLevels: number,
  ) {
    this.tree = historyTree(data.portfolio as PanelPortfolio, mostLevels);
    this.byHistory = this.unitsByHistory(family);
    this.byLevel = new LevelUnits(this.tree, this.byHistory);
    this.likelihood = new UnitLikelihood(data, family, this.byHistory.size);
    this.coldStart = family === "poisson" ? [...data.poisson.point, 0, 0] : [...maximiseFamily(data, family).point];
  }

  /** `start` is a neighbour's maximum, for a search, which needs no standard errors.
   * It only saves time: if it fails, the fit starts again from the model without a score. */
  fit(structure: Structure, start?: ArrayLike<number>): StructureFit {
    const { levels, jump, entry } = structure;
    const units = this.byLevel.of(structure);
    const curve = curveForUnits(this.shape, levels, units);
    const attempt = (form: LevelCurve, point: ArrayLike<number>, limits: Bounds): StructureFit => ({
      structure,
      curve: form,
      maximum: maximise(this.likelihood.objective(units, form), point, {
        ...this.likelihood.bounds(form),
        ...limits,
      }),
    });
    const quick = { mostIterations: QUICK_ITERATIONS };
    let fit = start && attempt(curve, this.offTheEdge(start, curve), { ...quick, valueOnly: true });
    if (!fit?.maximum.converged) fit = attempt(curve, this.coldStart, quick);
    if (!fit.maximum.converged) fit = attempt(this.shape === "linear" ? stretched(curve) : curve, this.coldStart, {});
    requireConverged(fit.maximum, `The claim score with ${levels} levels, jump ${jump} and entry ${entry}`);
    return fit;
  }

  /** Near an infinite delta the likelihood is too flat, or too steep, to start from. */
  private offTheEdge(start: ArrayLike<number>, curve: LevelCurve): Float64Array {
    const point = Float64Array.from(start);
    point[this.likelihood.curveIndex] = Math.min(
      point[this.likelihood.curveIndex],
      this.shape === "linear" ? 0.99 : curve.endless / 4,
    );
    return point;
  }

  holdoutScores({
    structure,
    curve,
    point,
  }: {
    structure: Structure;
    curve: LevelCurve;
    point: Float64Array;
  }): HoldoutScores {
    const units = (this.heldOut ??= new LevelUnits(this.tree, this.unitsByHistory("holdout"))).of(structure);
    return scoreUnits(
      this.data,
      this.family,
      units,
      point,
      curve.at(point[this.likelihood.curveIndex]).value.map(Math.exp),
    );
  }

  private unitsByHistory(use: Family | "holdout"): Units {
    return unitsOf(this.data, use, { stateOf: this.tree.historyOf, states: this.tree.parent.length });
  }
}
