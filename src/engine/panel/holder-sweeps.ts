import type { CountData } from "../counts/count-fit.js";
import type { Panel } from "../portfolio/portfolio.js";
import { CrossRowTerms } from "./cross-row-terms.js";
import type { Direction } from "./panel-coordinates.js";
import type { PanelParameters } from "./panel-parameters.js";
import { betaPredictive, gammaPredictive, Predictive } from "./predictive.js";

/** Positions in the gradient and Hessian by the natural parameters: a, b, the past premium, and nu. */
export const [A, B, PAST, NU] = [0, 1, 2, 3];

/** What the forward sweep keeps of a row for the backward one, as offsets in its record. */
const [LAMBDA, STEP, BY_L, BY_A, BY_LL, BY_LA, BY_AA, BY_LB, BY_AB, PRIOR, PAST_YEARS, A_BY_NU, B_BY_NU, PAIRING] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13,
];
const RECORD = 14;

/** Second derivatives by a cell's log rate, as information: minus the Hessian. */
export interface CellSums {
  score: Float64Array;
  weight: Float64Array;
  /** With each logarithmic coordinate, then with nu if the model discounts. */
  crossWeights: Float64Array[];
}

/**
 * One policyholder's likelihood, as a product of predictive laws, with exact derivatives. A row's lambda and claims add
 * to the effect's two parameters, and both are multiplied by nu at the end of a period. The forward sweep carries their
 * derivatives by the parameters. The backward sweep gathers, for each row, what its lambda does to later rows.
 */
export class HolderSweeps {
  value = 0.5;
  readonly gradient = new Float64Array(4);
  /** Row-major, upper triangle. */
  readonly hessian = new Float64Array(16);
  readonly crossRows: CrossRowTerms;
  private readonly panel: Panel;
  private readonly law = new Predictive();
  private records = new Float64Array(16 * RECORD);

  /** `counted` is 1 for the rows whose probability counts; without it, all do. */
  constructor(
    private readonly data: CountData,
    private readonly counted: Uint8Array | undefined,
    private readonly sums: CellSums,
  ) {
    this.panel = data.portfolio.panel!;
    this.crossRows = new CrossRowTerms(data.regression.design);
  }

  forward(
    holder: number,
    rates: Float64Array,
    { effect, a: priorA, b: priorB, nu, pastPremium }: PanelParameters,
  ): void {
    const { law, counted, gradient, hessian, data } = this;
    const { claims, past } = data.portfolio;
    const { period, holderStart } = this.panel;
    const from = holderStart[holder];
    const to = holderStart[holder + 1];
    if (this.records.length < (to - from) * RECORD) this.records = new Float64Array(2 * (to - from) * RECORD);
    const { records } = this;
    // a = priorA * prior + pastPremium * pastYears + discounted lambdas; b = priorB * prior + discounted claims.
    let a = priorA,
      aByNu = 0,
      aByNuNu = 0;
    let b = priorB,
      bByNu = 0,
      bByNuNu = 0;
    let prior = 1,
      priorByNu = 0;
    let pastYears = 0,
      pastYearsByNu = 0;
    const pastEnd = past ? past.start[holder + 1] : 0;
    for (let row = from - (past ? pastEnd - past.start[holder] : 0); row < to; row++) {
      if (row < from) {
        a += pastPremium;
        b += past!.claims[pastEnd + row - from];
        pastYears += 1;
      } else {
        const lambda = rates[data.regression.cellOf[row]] * data.ratedExposure[row];
        const at = (row - from) * RECORD;
        const endsPeriod = row + 1 === to || period[row + 1] !== period[row];
        if (lambda > 0 && (!counted || counted[row] === 1)) {
          if (effect === "gamma") gammaPredictive(claims[row], lambda, a, b, law);
          else betaPredictive(claims[row], lambda, a, b, law);
          const { byA, byB, byAA, byAB, byBB } = law;
          const byANu = byAA * aByNu + byAB * bByNu;
          const byBNu = byAB * aByNu + byBB * bByNu;
          this.value += law.value;
          gradient[A] += byA * prior;
          gradient[B] += byB * prior;
          gradient[PAST] += byA * pastYears;
          gradient[NU] += byA * aByNu + byB * bByNu;
          hessian[4 * A + A] += byAA * prior * prior;
          hessian[4 * A + B] += byAB * prior * prior;
          hessian[4 * A + PAST] += byAA * prior * pastYears;
          hessian[4 * A + NU] += byANu * prior + byA * priorByNu;
          hessian[4 * B + B] += byBB * prior * prior;
          hessian[4 * B + PAST] += byAB * prior * pastYears;
          hessian[4 * B + NU] += byBNu * prior + byB * priorByNu;
          hessian[4 * PAST + PAST] += byAA * pastYears * pastYears;
          hessian[4 * PAST + NU] += byANu * pastYears + byA * pastYearsByNu;
          hessian[4 * NU + NU] += byANu * aByNu + byBNu * bByNu + byA * aByNuNu + byB * bByNuNu;
          records[at + BY_L] = law.byL;
          records[at + BY_A] = byA;
          records[at + BY_LL] = law.byLL;
          records[at + BY_LA] = law.byLA;
          records[at + BY_AA] = byAA;
          records[at + BY_LB] = law.byLB;
          records[at + BY_AB] = byAB;
        } else records.fill(0, at + BY_L, at + BY_AB + 1);
        records[at + LAMBDA] = lambda;
        records[at + STEP] = endsPeriod ? 1 : 0;
        records[at + PRIOR] = prior;
        records[at + PAST_YEARS] = pastYears;
        records[at + A_BY_NU] = aByNu;
        records[at + B_BY_NU] = bByNu;
        a += lambda;
        // Claims at a level that the tariff cannot price have no premium to be set against.
        if (lambda > 0) b += claims[row];
        if (!endsPeriod) continue;
      }
      aByNuNu = 2 * aByNu + nu * aByNuNu;
      bByNuNu = 2 * bByNu + nu * bByNuNu;
      aByNu = a + nu * aByNu;
      bByNu = b + nu * bByNu;
      priorByNu = prior + nu * priorByNu;
      pastYearsByNu = pastYears + nu * pastYearsByNu;
      a *= nu;
      b *= nu;
      prior *= nu;
      pastYears *= nu;
    }
  }

  backward(holder: number, nu: number, directions: readonly Direction[]): void {
    const { records } = this;
    const { score, weight, crossWeights } = this.sums;
    const { cellOf } = this.data.regression;
    const from = this.panel.holderStart[holder];
    // Sums over later rows, discounted to this one: of dl/da, of d2l/da2, and of dl/da's derivative by each parameter.
    let later = 0,
      laterBend = 0,
      laterByA = 0,
      laterByB = 0,
      laterByPast = 0,
      laterByNu = 0;
    for (let row = this.panel.holderStart[holder + 1] - 1; row >= from; row--) {
      const at = (row - from) * RECORD;
      if (records[at + STEP] === 1) {
        laterByNu = later + nu * laterByNu;
        later *= nu;
        laterBend *= nu * nu;
        laterByA *= nu;
        laterByB *= nu;
        laterByPast *= nu;
      }
      const lambda = records[at + LAMBDA],
        prior = records[at + PRIOR],
        pastYears = records[at + PAST_YEARS];
      const byLA = records[at + BY_LA],
        byLB = records[at + BY_LB],
        byAA = records[at + BY_AA],
        byAB = records[at + BY_AB];
      const cell = cellOf[row];
      const rowScore = lambda * (records[at + BY_L] + later);
      score[cell] += rowScore;
      weight[cell] -= rowScore + lambda * lambda * (records[at + BY_LL] + laterBend);
      records[at + PAIRING] = lambda * (byLA + laterBend);
      for (let index = 0; index < directions.length; index++) {
        const { a, b, past } = directions[index];
        crossWeights[index][cell] -=
          lambda *
          (a * (byLA * prior + laterByA) + b * (byLB * prior + laterByB) + past * (byLA * pastYears + laterByPast));
      }
      if (crossWeights.length > directions.length) {
        crossWeights[directions.length][cell] -=
          lambda * (byLA * records[at + A_BY_NU] + byLB * records[at + B_BY_NU] + laterByNu);
      }
      later += records[at + BY_A];
      laterBend += byAA;
      laterByA += byAA * prior;
      laterByB += byAB * prior;
      laterByPast += byAA * pastYears;
      laterByNu += byAA * records[at + A_BY_NU] + byAB * records[at + B_BY_NU];
    }
  }

  /** The second derivatives between different rows. Within a run of one cell they only add to that cell's weight. */
  pairRows(holder: number, nu: number): void {
    const { records, crossRows } = this;
    const { cellOf } = this.data.regression;
    const from = this.panel.holderStart[holder];
    const to = this.panel.holderStart[holder + 1];
    for (let row = from; row < to;) {
      const runStart = row;
      const cell = cellOf[row];
      let premium = 0,
        discount = 1,
        pairing = 0,
        withinRun = 0;
      for (; row < to && cellOf[row] === cell; row++) {
        const at = (row - from) * RECORD;
        const step = records[at + STEP] === 1 ? nu : 1;
        withinRun += records[at + PAIRING] * premium;
        pairing += records[at + PAIRING] * discount;
        premium = (premium + records[at + LAMBDA]) * step;
        discount *= step;
      }
      this.sums.weight[cell] -= 2 * withinRun;
      if (runStart > from || row < to) crossRows.addRun(cell, pairing, discount, premium);
    }
    crossRows.endHolder();
  }
}
