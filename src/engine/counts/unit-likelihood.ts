import { dot } from "../numerics/linear-algebra.js";
import type { Bounds, Evaluation, Objective } from "../numerics/maximise.js";
import type { Design } from "../regression/design.js";
import type { CountData } from "./count-fit.js";
import type { Family } from "./count-models.js";
import { type ClaimSummary, FAMILY_TERMS, type FamilyTerms, summariseClaims } from "./families.js";
import type { Units } from "./units.js";

/** The log relativity of each state as a function of one parameter, with its first two derivatives. */
export interface StateCurve {
  states: number;
  /** The parameter runs from 0 to this. */
  upper: number;
  at: (parameter: number) => { value: Float64Array; slope: Float64Array; bend: Float64Array };
}

const NO_CURVE = { value: new Float64Array(1), slope: new Float64Array(1), bend: new Float64Array(1) };

/** Adds up what multiplies the log rates in the likelihood: the claims, or for NB1 the rows that have any. */
function countLinearClaims(
  { size, cell, state, claims, rows }: Units,
  firstOnly: boolean,
  byCell: Float64Array,
  byState: Float64Array,
): void {
  for (let unit = 0; unit < size; unit++) {
    if (claims[unit] === 0) continue;
    const count = firstOnly && claims[unit] > rows[unit] ? rows[unit] : claims[unit];
    byCell[cell[unit]] += count;
    byState[state[unit]] += count;
  }
}

function findMeans(
  { size, cell, state, exposure }: Units,
  rate: Float64Array,
  relativity: Float64Array,
  mean: Float64Array,
): void {
  for (let unit = 0; unit < size; unit++) mean[unit] = exposure[unit] * rate[cell[unit]] * relativity[state[unit]];
}

/**
 * The likelihood of a Poisson, NB1 or NB2 regression over units, times a curve of their states for a claim score.
 * A point holds the design's coefficients, then the curve's parameter, then tau; either is held at 0 where unused.
 */
export class UnitLikelihood {
  readonly curveIndex: number;
  readonly tauIndex: number;
  private readonly design: Design;
  private readonly summary: ClaimSummary;
  private readonly terms: FamilyTerms;
  private readonly byCell: Record<"logRate" | "rate" | "score" | "weight" | "curveWeight" | "tauWeight", Float64Array>;

  /** `capacity` is the most units that will be given. */
  constructor(
    data: CountData,
    readonly family: Family,
    capacity: number,
  ) {
    this.design = data.regression.design;
    this.curveIndex = this.design.width;
    this.tauIndex = this.design.width + 1;
    this.summary = summariseClaims(data, family);
    const units = (): Float64Array => new Float64Array(capacity);
    const cells = (): Float64Array => new Float64Array(this.design.size);
    this.terms = {
      value: 0,
      tauScore: 0,
      tauInformation: 0,
      mean: units(),
      score: units(),
      weight: units(),
      tauWeight: units(),
    };
    this.byCell = {
      logRate: cells(),
      rate: cells(),
      score: cells(),
      weight: cells(),
      curveWeight: cells(),
      tauWeight: cells(),
    };
  }

  bounds(curve?: StateCurve): Bounds {
    const coefficients = (value: number): number[] => Array<number>(this.design.width).fill(value);
    return {
      lower: [...coefficients(-Infinity), 0, 0],
      upper: [...coefficients(Infinity), curve?.upper ?? 0, this.family === "poisson" ? 0 : Infinity],
      longestStep: [...coefficients(5), 2],
    };
  }

  objective(units: Units, curve?: StateCurve): Objective {
    const byState = new Float64Array(curve?.states ?? 1);
    const byCell = new Float64Array(this.design.size);
    countLinearClaims(units, this.family === "nb1", byCell, byState);
    return (point) => {
      const states = curve?.at(point[this.curveIndex]) ?? NO_CURVE;
      const { rate } = this.byCell;
      const logRate = this.design.times(point, this.byCell.logRate);
      for (let index = 0; index < rate.length; index++) rate[index] = Math.exp(logRate[index]);
      findMeans(units, rate, states.value.map(Math.exp), this.terms.mean);
      FAMILY_TERMS[this.family](units, point[this.tauIndex], this.summary, this.terms);
      this.terms.value += dot(byCell, logRate) + dot(byState, states.value);
      return this.collect(units, states.slope, states.bend);
    };
  }

  /** The chain rule, from each unit's log rate to the coefficients and the curve's parameter. */
  private collect({ size, cell, state }: Units, slopes: Float64Array, bends: Float64Array): Evaluation {
    const { design, terms, curveIndex, tauIndex } = this;
    const { score, weight, tauWeight } = terms;
    const cellScore = this.byCell.score.fill(0);
    const cellWeight = this.byCell.weight.fill(0);
    const cellCurveWeight = this.byCell.curveWeight.fill(0);
    const cellTauWeight = this.byCell.tauWeight.fill(0);
    let curveScore = 0;
    let curveInformation = 0;
    let curveTauInformation = 0;
    for (let unit = 0; unit < size;) {
      const own = cell[unit];
      let ownScore = 0,
        ownWeight = 0,
        ownCurveWeight = 0,
        ownTauWeight = 0;
      for (; unit < size && cell[unit] === own; unit++) {
        const slope = slopes[state[unit]];
        const curveWeight = weight[unit] * slope;
        ownScore += score[unit];
        ownWeight += weight[unit];
        ownCurveWeight += curveWeight;
        ownTauWeight += tauWeight[unit];
        curveScore += score[unit] * slope;
        curveInformation += curveWeight * slope - score[unit] * bends[state[unit]];
        curveTauInformation += tauWeight[unit] * slope;
      }
      cellScore[own] += ownScore;
      cellWeight[own] += ownWeight;
      cellCurveWeight[own] += ownCurveWeight;
      cellTauWeight[own] += ownTauWeight;
    }

    const stride = design.width + 2;
    const gradient = design.transposeTimes(cellScore, new Float64Array(stride));
    const information = design.crossProduct(cellWeight, stride);
    if (slopes.length > 1) design.fillColumn(information, stride, curveIndex, cellCurveWeight);
    if (this.family !== "poisson") design.fillColumn(information, stride, tauIndex, cellTauWeight);
    gradient[curveIndex] = curveScore;
    gradient[tauIndex] = terms.tauScore;
    information[curveIndex * stride + curveIndex] = curveInformation;
    information[curveIndex * stride + tauIndex] = curveTauInformation;
    information[tauIndex * stride + tauIndex] = terms.tauInformation;
    return { value: terms.value + this.summary.constant, gradient, information };
  }
}
