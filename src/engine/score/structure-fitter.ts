import type { PanelData } from "../counts/count-data.js";
import type { Family } from "../counts/families.js";
import { fitFamily, scoreUnits } from "../counts/fit-cross-section.js";
import { UnitLikelihoods } from "../counts/unit-likelihood.js";
import { type RowStates, type Units, unitsOf } from "../counts/units.js";
import { requireConverged } from "../numerics/maximise.js";
import { type Estimates, type Fit, type FitOptions, fitRegression } from "../regression/fit.js";
import type { HoldoutScores } from "../validation/holdout-scores.js";
import { type HistoryTree, historyTree } from "./history-tree.js";
import { curveForUnits, type LevelCurve, stretched } from "./level-curve.js";
import { LevelUnits } from "./level-units.js";
import type { Shape, Structure } from "./structure.js";

export interface StructureFit {
  structure: Structure;
  curve: LevelCurve;
  fit: Fit;
}

const QUICK_ITERATIONS = 25;

/** Fits claim-score structures to one portfolio. Those that share levels and jump are quickest one after another. */
export class StructureFitter {
  readonly tree: HistoryTree;
  /** The fitted rows by history. */
  readonly byHistory: Units;
  private readonly likelihoods: UnitLikelihoods;
  private readonly byLevel: LevelUnits;
  private heldOut?: LevelUnits;
  private readonly coldStart: Estimates;

  constructor(
    readonly data: PanelData,
    readonly family: Family,
    readonly shape: Shape,
    mostLevels: number,
  ) {
    this.tree = historyTree(data.portfolio, mostLevels);
    this.byHistory = unitsOf(data, family.addsUp, { rowStates: this.rowStates() });
    this.byLevel = new LevelUnits(this.tree, this.byHistory);
    this.likelihoods = new UnitLikelihoods(data, family, this.byHistory.size);
    const { coefficients, theta } = fitFamily(data, family);
    this.coldStart = { coefficients, theta: { ...theta, curve: 0 } };
  }

  /**
   * `start` is a neighbour's maximum, for a search, which needs no standard errors. It only saves time: if it fails,
   * the fit starts again from the model without a score.
   */
  fit(structure: Structure, start?: Estimates): StructureFit {
    const { levels, jump, entry } = structure;
    const units = this.byLevel.of(structure);
    const curve = curveForUnits(this.shape, levels, units);
    const attempt = (form: LevelCurve, from: Estimates, options: FitOptions): StructureFit => ({
      structure,
      curve: form,
      fit: fitRegression(this.data.regression.design, this.likelihoods.of(units, form), from, options),
    });
    const quick = { mostIterations: QUICK_ITERATIONS };
    let result = start && attempt(curve, this.offTheEdge(start, curve), { ...quick, valueOnly: true });
    if (!result?.fit.converged) result = attempt(curve, this.coldStart, quick);
    if (!result.fit.converged) result = attempt(this.shape === "linear" ? stretched(curve) : curve, this.coldStart, {});
    requireConverged(result.fit, `The claim score with ${levels} levels, jump ${jump} and entry ${entry}`);
    return result;
  }

  holdoutScores(structure: Structure, curve: LevelCurve, estimates: Estimates): HoldoutScores {
    const { data, tree } = this;
    this.heldOut ??= new LevelUnits(tree, unitsOf(data, "equal rows", { rowStates: this.rowStates(), ofScored: true }));
    const relativities = curve.at(estimates.theta.curve).value.map(Math.exp);
    return scoreUnits(data, this.family, this.heldOut.of(structure), estimates, relativities);
  }

  /** Near an infinite delta the likelihood is too flat, or too steep, to start from. */
  private offTheEdge({ coefficients, theta }: Estimates, curve: LevelCurve): Estimates {
    const highest = this.shape === "linear" ? 0.99 : curve.endless / 4;
    return { coefficients, theta: { ...theta, curve: Math.min(theta.curve, highest) } };
  }

  private rowStates(): RowStates {
    return { stateOf: this.tree.historyOf, states: this.tree.parent.length };
  }
}
