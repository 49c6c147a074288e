import { logFactorial } from "../numerics/special.js";

/**
 * The log probability of a row's claims given those before it, and its derivatives by the row's lambda (L) and by the
 * two parameters of the random effect: the one that premiums add to (A), and the one that claims add to (B).
 */
export class Predictive {
  value = 0.5;
  byL = 0.5;
  byA = 0.5;
  byB = 0.5;
  byLL = 0.5;
  byLA = 0.5;
  byLB = 0.5;
  byAA = 0.5;
  byAB = 0.5;
  byBB = 0.5;

  /** For a row whose probability does not count. */
  clear(): void {
    this.value = this.byL = this.byA = this.byB = 0;
    this.byLL = this.byLA = this.byLB = this.byAA = this.byAB = this.byBB = 0;
  }
}

export type PredictiveLaw = (claims: number, lambda: number, a: number, b: number, result: Predictive) => void;

/** MVNB: NB2 with shape B and mean lambda B / A (Boucher and Pigeon, section 2.2.1). */
export const gammaPredictive: PredictiveLaw = (claims, lambda, a, b, result) => {
  const overTotal = 1 / (a + lambda);
  const overA = 1 / a;
  const logRatio = Math.log1p(lambda * overA);
  const curvature = (b + claims) * overTotal * overTotal;
  result.value = -b * logRatio;
  result.byL = -(b + claims) * overTotal;
  result.byA = (b * lambda * overA - claims) * overTotal;
  result.byB = -logRatio;
  result.byLL = result.byLA = curvature;
  result.byLB = -overTotal;
  result.byAB = lambda * overA * overTotal;
  result.byAA = claims * overTotal * overTotal - b * result.byAB * (overA + overTotal);
  result.byBB = 0;
  if (claims === 0) return;
  result.value -= logFactorial(claims);
  result.byL += claims / lambda;
  result.byLL -= claims / (lambda * lambda);
  for (let earlier = 0; earlier < claims; earlier++) {
    const overB = 1 / (b + earlier);
    result.value += Math.log((b + earlier) * lambda * overTotal);
    result.byB += overB;
    result.byBB -= overB * overB;
  }
};

/** What Stirling's formula leaves of ln Gamma(x), of its derivative beyond ln x, and of its second beyond 1 / x. */
class StirlingRest {
  value = 0.5;
  first = 0.5;
  second = 0.5;

  at(x: number): this {
    const shift = x < 12 ? Math.ceil(12 - x) : 0;
    const y = x + shift;
    const u = 1 / y;
    const v = u * u;
    this.value = u * (1 / 12 - v * (1 / 360 - v * (1 / 1260 - v * (1 / 1680 - v * (1 / 1188)))));
    this.first = -0.5 * u - v * (1 / 12 - v * (1 / 120 - v * (1 / 252 - v * (1 / 240 - v * (1 / 132)))));
    this.second = v * (0.5 + u * (1 / 6 - v * (1 / 30 - v * (1 / 42 - v * (1 / 30 - v * (5 / 66))))));
    if (shift === 0) return this;
    // Gamma(x) = Gamma(y) / (x (x + 1) … (y - 1)).
    let product = 1;
    for (let step = 0; step < shift; step++) {
      const inverse = 1 / (x + step);
      product *= (x + step) * u;
      this.first -= inverse;
      this.second += inverse * inverse;
    }
    const logRatio = Math.log(y / x);
    this.value += (x - 0.5) * logRatio - shift - Math.log(product);
    this.first += logRatio;
    this.second += u - 1 / x;
    return this;
  }
}

const [restOfA, restOfAB, restOfAL, restOfAll] = [0, 1, 2, 3].map(() => new StirlingRest());

/**
 * NB-Beta (section 2.2.2). No claim has probability Gamma(A + B) Gamma(A + L) / (Gamma(A) Gamma(A + B + L)). Its four
 * logarithms are taken together, so that nothing cancels near the limits where A or B is huge.
 */
export const betaPredictive: PredictiveLaw = (claims, lambda, a, b, result) => {
  const all = a + b + lambda;
  const [ofA, ofAB, ofAL, ofAll] = [restOfA.at(a), restOfAB.at(a + b), restOfAL.at(a + lambda), restOfAll.at(all)];
  const overAll = 1 / all;
  const lambdaShare = lambda / (a + b);
  const bShare = b / (a + lambda);
  const byA = Math.log1p((b * lambda * overAll) / a);
  const byB = -Math.log1p(lambdaShare);
  const byL = -Math.log1p(bShare);
  result.value = (a - 0.5) * byA + b * byB + lambda * byL + (ofAB.value - ofAll.value) + (ofAL.value - ofA.value);
  result.byA = byA + (ofAB.first - ofAll.first) + (ofAL.first - ofA.first);
  result.byB = byB + (ofAB.first - ofAll.first);
  result.byL = byL + (ofAL.first - ofAll.first);
  result.byBB = result.byAB = lambdaShare * overAll + (ofAB.second - ofAll.second);
  result.byLL = result.byLA = bShare * overAll + (ofAL.second - ofAll.second);
  result.byAA =
    -(lambdaShare * bShare * (a + all) * overAll) / a + (ofAB.second - ofAll.second) + (ofAL.second - ofA.second);
  result.byLB = -overAll - ofAll.second;
  if (claims === 0) return;

  result.value -= logFactorial(claims);
  let shared = 0;
  for (let earlier = 0; earlier < claims; earlier++) {
    const [overB, overL, overSum] = [1 / (b + earlier), 1 / (lambda + earlier), 1 / (all + earlier)];
    result.value += Math.log((b + earlier) * (lambda + earlier) * overSum);
    result.byA -= overSum;
    result.byB += overB - overSum;
    result.byL += overL - overSum;
    result.byBB -= overB * overB;
    result.byLL -= overL * overL;
    shared += overSum * overSum;
  }
  result.byAA += shared;
  result.byAB += shared;
  result.byBB += shared;
  result.byLA += shared;
  result.byLB += shared;
  result.byLL += shared;
};
